import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { isatty } from 'node:tty';
import { errorCode } from '../../support/errors.js';
import { reportAs } from '../../terminal/report.js';
import { pause } from '../../terminal/streams.js';
import { endOfInputKeys } from '../../terminal/system.js';
import { quotePath, RepoError, systemReason } from '../errors.js';

const MEBIBYTE = 1024 * 1024;
export const INPUT_LIMIT = 64 * MEBIBYTE;

/** A file's path, or 0 for standard input. */
export type Source = string | 0;

export function placeOf(source: Source): string {
  return source === 0 ? 'standard input' : quotePath(source);
}

export function tooLarge(source: Source, limit: number): RepoError {
  return new RepoError(
    'too-large',
    `${placeOf(source)} is larger than the limit of ${limit / MEBIBYTE} MiB`,
  );
}

function readChunk(descriptor: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if (errorCode(error) === 'EOF') return 0;
      if (errorCode(error) !== 'EAGAIN') throw error;
      pause();
    }
  }
}

function readDescriptor(descriptor: number, most: number): Buffer {
  // stdin seldom has a size, and on Windows `fstat` may fail on it.
  const expected = descriptor === 0 ? 0 : fstatSync(descriptor).size;
  let buffer = Buffer.allocUnsafe(Math.min(most, Math.max(expected + 1, 4096)));
  let size = 0;
  while (size < most) {
    if (size === buffer.length) buffer = Buffer.concat([buffer], Math.min(most, size * 4));
    const count = readChunk(descriptor, buffer, size);
    if (count === 0) break;
    size += count;
  }
  return buffer.subarray(0, size);
}

/** Returns the first bytes of a source, up to `most`. The source may be endless. */
export function readHead(source: Source, most: number): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = source === 0 ? 0 : openSync(source, 'r');
    return readDescriptor(descriptor, most);
  } catch (cause) {
    const what = source === 0 ? 'standard input' : `input file ${quotePath(source)}`;
    throw new RepoError('unreadable-file', `could not read ${what}: ${systemReason(cause)}`, {
      cause,
    });
  } finally {
    if (descriptor !== undefined && source !== 0) closeSync(descriptor);
  }
}

export function readBytes(source: Source, limit: number = INPUT_LIMIT): Buffer {
  if (source === 0 && isatty(0)) {
    reportAs('hint', `reading standard input from the terminal; end it with ${endOfInputKeys()}`);
  }
  const bytes = readHead(source, limit + 1);
  if (bytes.length > limit) throw tooLarge(source, limit);
  return bytes;
}
