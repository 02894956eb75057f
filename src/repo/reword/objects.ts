// Commit objects, byte for byte: reading them, and changing their headers.

import { lineEnd } from '../../message/internal.js';
import { RepoError } from '../errors.js';
import type { GitOptions } from '../git/environment.js';
import { asLines } from '../git/run-git.js';
import { streamGit } from '../git/stream-git.js';

/** A commit object. Both parts are strings with one character for each byte. */
export interface CommitObject {
  /** The headers, including the newline of the last header. */
  readonly headers: string;
  readonly message: string;
}

/**
 * The commits that get a new id, in the order of writing, each with the message that it will have.
 */
export type Rewrites = ReadonlyMap<string, CommitObject>;

/** A `gpgsig` header, with the indented lines that continue it. */
const SIGNATURE = /(?<=\n)gpgsig(?:-sha256)? [^\n]*\n(?: [^\n]*\n)*/g;
/** A `mergetag` header, with its indented lines. The group is the id of the tagged commit. */
const MERGE_TAG = /(?<=\n)mergetag object (\w+)\n(?: [^\n]*\n)*/g;

function splitObject(binary: string): CommitObject {
  const end = binary.indexOf('\n\n') + 1 || binary.length;
  return { headers: binary.slice(0, end), message: binary.slice(end + 1) };
}

export function joinObject({ headers, message }: CommitObject): Buffer {
  return Buffer.from(`${headers}\n${message}`, 'latin1');
}

export function withoutSignature(headers: string): string {
  return headers.replace(SIGNATURE, '');
}

/**
 * Drops each `mergetag` header whose commit is rewritten. The header is a signed tag of one parent,
 * and is wrong once that parent has a new id.
 */
export function withoutMergeTags(headers: string, rewrites: Rewrites): string {
  return headers.replace(MERGE_TAG, (tag, id: string) => (rewrites.has(id) ? '' : tag));
}

/** Yields the objects of these commits in order, in batches. */
export async function* readObjects(
  ids: readonly string[],
  options: GitOptions,
): AsyncGenerator<CommitObject[]> {
  const args = ['cat-file', '--buffer', '--batch=%(objectsize)'];
  let unread = '';
  let needed = 0;
  for await (const chunk of streamGit(args, { ...options, input: asLines(ids) })) {
    unread += chunk.toString('latin1');
    const objects: CommitObject[] = [];
    while (unread.length > needed && unread.includes('\n')) {
      const start = lineEnd(unread, 0);
      needed = start + Number(unread.slice(0, start));
      if (Number.isNaN(needed)) {
        throw new RepoError(
          'git-failed',
          `git cannot read the commit ${unread.slice(0, start - 1)}`,
        );
      }
      if (unread.length <= needed) break;
      objects.push(splitObject(unread.slice(start, needed)));
      unread = unread.slice(needed + 1);
      needed = 0;
    }
    yield objects;
  }
}
