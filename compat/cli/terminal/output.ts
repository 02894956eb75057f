import { isatty } from 'node:tty';
import { errorCode, writeFailed } from '../../../src/repo/errors.js';
import { writeAll } from '../../../src/repo/files/standard-streams.js';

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

function isTerminal(descriptor: number): boolean {
  return isatty(descriptor) && process.env.TERM !== 'dumb';
}

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

/** Colours text for standard output, if that is a terminal and `NO_COLOR` is not set. */
export function painter(): Paint {
  if (process.env.NO_COLOR || !isTerminal(1)) return (_, text) => text;
  return (colour, text) => `\x1b[${COLOURS[colour]}m${text}\x1b[m`;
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
