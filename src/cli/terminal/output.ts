import { writeFailed } from '../../repo/errors.js';
import { errorCode } from '../../support/errors.js';
import { writeAll } from '../../terminal/streams.js';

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
