import { isTerminal, writeAll } from './streams.js';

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
