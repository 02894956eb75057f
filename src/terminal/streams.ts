// Synchronous output: it needs no stream, holds no queue, and is complete when the process exits.

import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { errorCode } from '../support/errors.js';
import { writeToConsole } from './system.js';

/** Blocks for a moment. A pipe that another process has made non-blocking needs such a wait. */
export function pause(milliseconds = 1): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function writeAll(descriptor: 1 | 2, data: string | Buffer): void {
  if (writeToConsole(descriptor, data)) return;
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

/**
 * Returns the width to fit lines into. As with git, `COLUMNS` overrules the terminal. A pipe has no
 * limit.
 */
export function columnsOf(descriptor: 1 | 2): number {
  const stream = isatty(descriptor) ? process[descriptor === 1 ? 'stdout' : 'stderr'] : undefined;
  return Number(process.env.COLUMNS) || stream?.columns || Number.POSITIVE_INFINITY;
}

/** Waits until what was printed through `console` and the streams has left this process. */
export async function flushStreams(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  }
}
