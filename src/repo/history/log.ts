import type { ParseOptions } from '../../message/parse-options.js';
import { decodeUtf8OrLatin1 } from '../encoding/stray-bytes.js';
import { RepoError } from '../errors.js';
import type { GitConfig } from '../git/config.js';
import type { GitOptions } from '../git/git-options.js';
import { readConfig, storedMessageOptions } from '../git/read-config.js';
import { checkRevision, type GitCall, gitLines, REAL_OBJECTS, resolveCommit, runGitBytes } from '../git/run-git.js';
import { type StreamCall, streamRecords } from '../git/stream-git.js';
import { COMMIT_FIELDS, type Commit, NO_NOTES, toCommit } from './commit.js';

/** Options of {@link log}. */
export interface LogOptions extends GitOptions {
  /** Only commits that touch these paths. */
  readonly paths?: readonly string[] | undefined;
  /** The notes to read: `labels` or `refs/notes/labels`. A ref that does not exist holds none. */
  readonly notes?: readonly string[] | undefined;
  /** Only commits whose author matches this pattern, as with `git log --author`. */
  readonly author?: string | undefined;
  /** Leaves out merges. */
  readonly noMerges?: boolean | undefined;
  /** Follows only the first parent of a merge. */
  readonly firstParent?: boolean | undefined;
  /** Gives the oldest first. As in git, `maxCount` picks the newest before that. */
  readonly reverse?: boolean | undefined;
  /** Only commits made at or after this time: a date, or any text that `git log --since` takes. */
  readonly since?: Date | string | undefined;
  /** Only commits made at or before this time. */
  readonly until?: Date | string | undefined;
  /** At most this many commits. */
  readonly maxCount?: number | undefined;
  /** git's settings, if you have them already. The default is to read them. */
  readonly config?: GitConfig | undefined;
  /** Stops git and ends the loop with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** A `git log` with NUL-ended fields, on which no setting of the user's leaves a mark. */
export function logArguments(fields: readonly string[]): string[] {
  const plain = ['--no-show-signature', '--no-color', '--no-decorate', '--no-patch', '--no-notes', '--no-follow'];
  return ['log', ...plain, '--encoding=UTF-8', '-z', `--format=tformat:${fields.join('%x00')}`];
}

export function notesRefs(options: GitOptions): string[] {
  return gitLines(['for-each-ref', '--format=%(refname)', 'refs/notes/'], options);
}

function existingNotes(names: readonly string[], options: GitOptions): { name: string; ref: string }[] {
  if (names.length === 0) return [];
  const refs = new Set(notesRefs(options));
  const wanted = [...new Set(names)].map((name) => ({
    name,
    ref: name.startsWith('refs/notes/') ? name : `refs/notes/${name}`,
  }));
  return wanted.filter(({ ref }) => refs.has(ref));
}

/**
 * git runs the notes of several refs together in its output. So each further ref gets a walk of
 * its own, which is read in step with the first: memory stays flat however many notes there are.
 */
class NotesWalk {
  readonly #records: AsyncGenerator<string[]>;
  #fields: string[] = [];

  constructor(ref: string, selection: readonly string[], call: StreamCall) {
    this.#records = streamRecords([...logArguments(['%H', '%N']), `--notes=${ref}`, ...selection], 2, call);
  }

  async take(ids: readonly string[]): Promise<string[]> {
    while (this.#fields.length < ids.length * 2) {
      const next = await this.#records.next();
      if (next.done) break;
      this.#fields = this.#fields.concat(next.value);
    }
    const fields = this.#fields.splice(0, ids.length * 2);
    return ids.map((id, index) => {
      if (fields[index * 2] !== id) throw new RepoError('git-failed', 'the history changed while its notes were read');
      return fields[index * 2 + 1] as string;
    });
  }

  async close(): Promise<void> {
    await this.#records.return(undefined);
  }
}

function timeOption(name: string, time: Date | string | undefined): string[] {
  if (time === undefined) return [];
  return [`--${name}=${typeof time === 'string' ? time : `@${Math.floor(time.getTime() / 1000)} +0000`}`];
}

/** {@link log}, a batch at a time, for callers to whom an `await` a commit is too much. */
export async function* logBatches(
  revisions: string | readonly string[],
  options: LogOptions,
): AsyncGenerator<Commit[]> {
  const { paths = [], author, maxCount } = options;
  const selection = [
    ...(maxCount === undefined ? [] : [`--max-count=${maxCount}`]),
    ...(author === undefined ? [] : ['--basic-regexp', `--author=${author}`]),
    ...(options.noMerges ? ['--no-merges'] : []),
    ...(options.firstParent ? ['--first-parent'] : []),
    ...(options.reverse ? ['--reverse'] : []),
    ...timeOption('since', options.since),
    ...timeOption('until', options.until),
    ...[revisions].flat().map(checkRevision),
    '--',
    ...paths,
  ];
  const parseOptions = storedMessageOptions(options.config ?? readConfig(options));
  const notes = existingNotes(options.notes ?? [], options);
  const [first, ...others] = notes;
  const walks = others.map(({ ref }) => new NotesWalk(ref, selection, options));
  const args = first
    ? [...logArguments([...COMMIT_FIELDS, '%N']), `--notes=${first.ref}`]
    : logArguments(COMMIT_FIELDS);
  const width = COMMIT_FIELDS.length + (first ? 1 : 0);
  try {
    for await (const fields of streamRecords([...args, ...selection], width, options)) {
      const column = (offset: number): string[] =>
        Array.from({ length: fields.length / width }, (_, index) => fields[index * width + offset] as string);
      const ids = column(0);
      const noteColumns = first ? [column(width - 1), ...(await Promise.all(walks.map((walk) => walk.take(ids))))] : [];
      yield ids.map((_, index) => {
        let found = NO_NOTES;
        notes.forEach(({ name }, position) => {
          const note = noteColumns[position]?.[index];
          if (note) found = Object.assign(Object.create(null), found, { [name]: note });
        });
        return toCommit(fields, index * width, parseOptions, found);
      });
    }
  } finally {
    await Promise.all(walks.map((walk) => walk.close()));
  }
}

/** @internal The commits that these arguments select, for a caller who cannot wait. */
export function readCommitsNow(selection: readonly string[], parse: ParseOptions, call: GitCall): Commit[] {
  const output = runGitBytes([REAL_OBJECTS, ...logArguments(COMMIT_FIELDS), ...selection, '--'], call);
  const fields = decodeUtf8OrLatin1(output).split('\0');
  return Array.from({ length: fields.length / COMMIT_FIELDS.length }, (_, index) =>
    toCommit(fields, index * COMMIT_FIELDS.length, parse),
  );
}

export async function readCommit(revision: string, options: LogOptions): Promise<Commit> {
  for await (const commit of log(resolveCommit(revision, options), { ...options, maxCount: 1 })) return commit;
  throw new RepoError('git-failed', 'git log printed no commit');
}

/**
 * Streams the commits of a history, newest first. git waits while the loop's body runs, and is
 * stopped when the loop is left. Failures are a {@link RepoError}.
 *
 * @param revisions - Revisions and ranges, as `git log` takes them, but never options. The default is HEAD.
 * @example
 * ```ts
 * import { log } from 'git-footer/repo';
 *
 * for await (const { id, message } of log(['v1..v2'])) {
 *   if (!message.footer.has('Reviewed-by')) console.log(id, message.title);
 * }
 * ```
 */
export async function* log(
  revisions: string | readonly string[] = [],
  options: LogOptions = {},
): AsyncGenerator<Commit, void> {
  for await (const commits of logBatches(revisions, options)) {
    for (const commit of commits) {
      options.signal?.throwIfAborted();
      yield commit;
    }
  }
}
