// Reading the notes of the commits that a log lists.

import { RepoError } from '../errors.js';
import type { GitOptions } from '../git/environment.js';
import { listRefs } from '../git/refs.js';
import { type StreamCall, streamRows } from '../git/stream-git.js';
import { type Commit, logArguments, NO_NOTES } from './commit.js';

interface NotesRef {
  /** The name that the caller asked by. */
  readonly name: string;
  readonly ref: string;
}

export function existingNotes(names: readonly string[], options: GitOptions): NotesRef[] {
  if (names.length === 0) return [];
  const refs = new Set(listRefs(['refs/notes/'], options).map(({ name }) => name));
  const wanted = [...new Set(names)].map((name) => ({
    name,
    ref: name.startsWith('refs/notes/') ? name : `refs/notes/${name}`,
  }));
  return wanted.filter(({ ref }) => refs.has(ref));
}

/**
 * Returns one commit's notes. `texts` has an item for each ref. An item is empty if its ref has no
 * note on the commit.
 */
export function notesByName(
  refs: readonly NotesRef[],
  texts: readonly (string | undefined)[],
): Commit['notes'] {
  const found = refs.flatMap(({ name }, index) => (texts[index] ? [[name, texts[index]]] : []));
  return found.length === 0
    ? NO_NOTES
    : Object.assign(Object.create(null), Object.fromEntries(found));
}

/**
 * Reads the notes of one more ref. In one `git log`, the notes of several refs cannot be told
 * apart. So each further ref gets a `git log` of its own, which is read in step with the first.
 * Memory use does not grow with the number of notes.
 */
export class NotesWalk {
  readonly #batches: AsyncGenerator<string[][]>;
  #rows: string[][] = [];

  constructor(ref: string, selection: readonly string[], call: StreamCall) {
    this.#batches = streamRows(
      [...logArguments(['%H', '%N']), `--notes=${ref}`, ...selection],
      2,
      call,
    );
  }

  /** Returns the notes of the next commits, which must have these ids. */
  async take(ids: readonly string[]): Promise<string[]> {
    while (this.#rows.length < ids.length) {
      const next = await this.#batches.next();
      if (next.done) break;
      this.#rows = this.#rows.concat(next.value);
    }
    const rows = this.#rows.splice(0, ids.length);
    return ids.map((id, index) => {
      const [found, note = ''] = rows[index] ?? [];
      if (found !== id) {
        throw new RepoError('git-failed', 'the history changed while its notes were read');
      }
      return note;
    });
  }

  async close(): Promise<void> {
    await this.#batches.return(undefined);
  }
}
