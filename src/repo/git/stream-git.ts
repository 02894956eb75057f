import { spawn } from 'node:child_process';
import { decodeUtf8OrLatin1 } from '../encoding/stray-bytes.js';
import { gitEnvironment } from './environment.js';
import { couldNotStart, type GitCall, gitFailed } from './run-git.js';

export interface StreamCall extends GitCall {
  readonly signal?: AbortSignal | undefined;
}

const KEPT_STDERR = 16_384;

/**
 * Streams git's output. git waits while the caller is busy, and is stopped when the caller leaves.
 */
export async function* streamGit(
  args: readonly string[],
  call: StreamCall,
): AsyncGenerator<Buffer> {
  const { cwd, signal, input } = call;
  signal?.throwIfAborted();
  const git = spawn('git', args, { cwd, env: gitEnvironment(call), windowsHide: true });
  const ended = new Promise<Error | number | string | null>((resolve) => {
    git.once('error', resolve).once('close', (status, killedBy) => resolve(status ?? killedBy));
  });
  if (git.pid === undefined) throw couldNotStart(await ended, call);
  const stop = (): void => {
    git.kill();
    git.stdout.destroy();
    git.stderr.destroy();
  };
  signal?.addEventListener('abort', stop);
  let stderr = '';
  git.stderr.setEncoding('utf8').on('data', (text: string) => {
    stderr = (stderr + text).slice(-KEPT_STDERR);
  });
  // If git ends before it has read its input, its exit code tells why.
  git.stdin.on('error', () => {}).end(input);

  try {
    yield* git.stdout as AsyncIterable<Buffer>;
    const ending = await ended;
    if (ending !== 0) throw gitFailed(args, stderr, String(ending));
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
    await ended;
  }
}

/** Cuts a list of fields into rows of `width`. The fields of an unfinished row are left out. */
export function toRows(fields: readonly string[], width: number): string[][] {
  return Array.from({ length: fields.length / width }, (_, index) =>
    fields.slice(index * width, (index + 1) * width),
  );
}

/** Streams output in which each field ends in a NUL, as batches of rows with `width` fields. */
export async function* streamRows(
  args: readonly string[],
  width: number,
  call: StreamCall,
): AsyncGenerator<string[][]> {
  let unended: Buffer[] = [];
  let fields: string[] = [];
  for await (const chunk of streamGit(args, call)) {
    const last = chunk.lastIndexOf(0);
    if (last === -1) {
      unended.push(chunk);
      continue;
    }
    const ended = Buffer.concat([...unended, chunk.subarray(0, last)]);
    fields = fields.concat(decodeUtf8OrLatin1(ended).split('\0'));
    unended = [chunk.subarray(last + 1)];
    const rows = toRows(fields, width);
    fields = fields.slice(rows.length * width);
    if (rows.length > 0) yield rows;
  }
}
