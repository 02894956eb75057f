import { isTerminal, writeAll } from './streams.js';

/** A progress line on stderr. The line appears only on a terminal, and only after half a second. */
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

  /** Erases the progress line. Call this before printing anything else, and at the end. */
  clear(): void {
    if (this.#shown) writeAll(2, '\r\x1b[K');
    this.#shown = false;
  }
}
