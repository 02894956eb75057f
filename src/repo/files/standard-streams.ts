// Synchronous output: it needs no stream, holds no queue, and is complete when the process exits.

import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { printableLines } from '../../support/printable.js';
import { errorCode } from '../errors.js';

/** Waits a moment for a pipe that another process has made non-blocking. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

export function writeAll(descriptor: number, data: string | Buffer): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      pause();
    }
  }
}

export function isTerminal(descriptor: number): boolean {
  return isatty(descriptor) && process.env.TERM !== 'dumb';
}

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Colour = keyof typeof COLOURS;
export type Paint = (colour: Colour, text: string) => string;

/** Colours text for a stream, if that is a terminal and `NO_COLOR` is not set. */
export function painter(descriptor = 1): Paint {
  if (process.env.NO_COLOR || !isTerminal(descriptor)) return (_, text) => text;
  return (colour, text) => `\x1b[${COLOURS[colour]}m${text}\x1b[m`;
}

function colourByPrefix(line: string): Colour | undefined {
  if (/^(?:fatal|error): /.test(line)) return 'red';
  return /^(?:warning|hint): /.test(line) ? 'yellow' : undefined;
}

/** Prints to standard error, with control characters escaped. `colourOf` picks each line's colour on a terminal. */
export function report(text: string, colourOf: (line: string) => Colour | undefined = colourByPrefix): void {
  const paint = painter(2);
  const painted = printableLines(text).replace(/[^\n]+/g, (line) => {
    const colour = colourOf(line);
    return colour ? paint(colour, line) : line;
  });
  try {
    writeAll(2, `${painted}\n`);
  } catch {
    // With standard error closed there is nobody left to tell; the exit code still speaks.
  }
}

/** Waits until what was printed through `console` and the streams has left this process. */
export async function flushStreams(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  }
}
