import { errorCode, writeFailed } from '../../../src/repo/errors.js';
import { isTerminal, writeAll } from '../../../src/repo/files/standard-streams.js';

/** Whoever read our output has gone, as `head` does. */
export class ClosedPipe extends Error {}

export function print(data: string | Buffer): void {
  try {
    writeAll(1, data);
  } catch (cause) {
    if (errorCode(cause) === 'EPIPE' || errorCode(cause) === 'ECONNRESET') throw new ClosedPipe();
    throw writeFailed('write to standard output', cause);
  }
}

/** A line on a terminal's standard error that tells how far a run is, once it has taken a moment. */
export class Progress {
  readonly #enabled: boolean = isTerminal(2);
  #due: number = Date.now() + 500;
  #shown = false;

  show(text: string): void {
    if (!this.#enabled || Date.now() < this.#due) return;
    this.#due = Date.now() + 100;
    this.#shown = true;
    writeAll(2, `\r${text}\x1b[K`);
  }

  /** Call before printing, and at the end. */
  clear(): void {
    if (this.#shown) writeAll(2, '\r\x1b[K');
    this.#shown = false;
  }
}

/** A number with its noun: `1 commit`, `2 commits`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
