// Synchronous output: it needs no stream, holds no queue, and is complete when the process exits.

import { writeSync } from 'node:fs';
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

/** Prints to standard error, with control characters escaped. */
export function report(text: string): void {
  try {
    writeAll(2, `${printableLines(text)}\n`);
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
