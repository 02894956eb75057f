import { RepoError } from '../errors.js';
import { type GitConfig, readConfig, storedMessageOptions } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import { checkRevision, resolveCommit } from '../git/refs.js';
import { streamRows } from '../git/stream-git.js';
import { COMMIT_FIELDS, type Commit, logArguments, toCommit } from './commit.js';
import { existingNotes, NotesWalk, notesByName } from './notes.js';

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
  /** Yields the oldest commit first. As in git, `maxCount` still picks the newest commits. */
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

function toGitTime(time: Date | string): string {
  return typeof time === 'string' ? time : `@${Math.floor(time.getTime() / 1000)} +0000`;
}

/** Returns the arguments of `git log` that choose the commits. */
function selectionOf(revisions: string | readonly string[], options: LogOptions): string[] {
  const { paths = [], author, maxCount, since, until } = options;
  const args: string[] = [];
  if (maxCount !== undefined) args.push(`--max-count=${maxCount}`);
  if (author !== undefined) args.push('--basic-regexp', `--author=${author}`);
  if (options.noMerges) args.push('--no-merges');
  if (options.firstParent) args.push('--first-parent');
  if (options.reverse) args.push('--reverse');
  if (since !== undefined) args.push(`--since=${toGitTime(since)}`);
  if (until !== undefined) args.push(`--until=${toGitTime(until)}`);
  return [...args, ...[revisions].flat().map(checkRevision), '--', ...paths];
}

/** Like {@link log}, but yields the commits in batches, as they arrive from git. */
export async function* logBatches(
  revisions: string | readonly string[],
  options: LogOptions,
): AsyncGenerator<Commit[]> {
  const selection = selectionOf(revisions, options);
  const parseOptions = storedMessageOptions(options.config ?? readConfig(options));
  const notes = existingNotes(options.notes ?? [], options);
  const [first, ...others] = notes;
  const walks = others.map(({ ref }) => new NotesWalk(ref, selection, options));
  const args = first
    ? [...logArguments([...COMMIT_FIELDS, '%N']), `--notes=${first.ref}`]
    : logArguments(COMMIT_FIELDS);
  const width = COMMIT_FIELDS.length + (first ? 1 : 0);
  try {
    for await (const rows of streamRows([...args, ...selection], width, options)) {
      const ids = rows.map(([id = '']) => id);
      const walked = await Promise.all(walks.map((walk) => walk.take(ids)));
      yield rows.map((row, index) => {
        const texts = [row[COMMIT_FIELDS.length], ...walked.map((column) => column[index])];
        return toCommit(row, parseOptions, notesByName(notes, texts));
      });
    }
  } finally {
    await Promise.all(walks.map((walk) => walk.close()));
  }
}

export async function readCommit(revision: string, options: LogOptions): Promise<Commit> {
  for await (const commit of log(resolveCommit(revision, options), { ...options, maxCount: 1 })) {
    return commit;
  }
  throw new RepoError('git-failed', 'git log printed no commit');
}

/**
 * Streams the commits of a history, newest first. git waits while the body of your loop runs, and
 * is stopped when you leave the loop, or abort the option `signal`.
 *
 * One git process walks the history. If you ask for several notes refs, each further ref starts one
 * more git process. For labels, pass `notes: ['labels']`, and give the note to `readLabels`.
 *
 * The user's display settings have no effect. Old commits are converted from their declared
 * encoding, and a byte that is still invalid reads as Latin-1. The option `cwd` names the
 * repository, even inside a hook of another repository.
 *
 * @param revisions - Revisions and ranges, as `git log` takes them, but never options. The default
 *   is HEAD.
 * @throws A {@link RepoError} with the code `bad-revision`, `not-a-repository`, `git-not-found` or
 *   `git-failed`.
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
