import type { ParseOptions } from '../../message/index.js';
import { lines } from '../../message/internal.js';
import { RepoError } from '../../repo/errors.js';
import type { GitOptions } from '../../repo/git/environment.js';
import { checkRevision, isNullId, type RefUpdate } from '../../repo/git/refs.js';
import { gitLines, REAL_OBJECTS, runGit } from '../../repo/git/run-git.js';
import { streamRows } from '../../repo/git/stream-git.js';
import { COMMIT_FIELDS, type Commit, logArguments, toCommit } from '../../repo/history/commit.js';
import { readCommitsNow } from '../../repo/history/log.js';

/** What the receiving side has, besides the old values of the pushed refs. */
export interface Known {
  /** Objects, of which this side may lack some. */
  readonly ids: readonly string[];
  /** `git log` options that name refs. */
  readonly refs: readonly string[];
}

export interface Push {
  readonly updates: readonly RefUpdate[];
  /** Only asked if the push brings something, as it may need the network. */
  known(): Known;
}

export interface NewCommit extends Commit {
  readonly refs: readonly string[];
}

/** What each id leads to, through any tags. A missing object has no type. */
function peel(ids: readonly string[]): { id: string; type: string | undefined }[] {
  const input = ids.map((id) => `${id}^{}\n`).join('');
  const output = runGit([REAL_OBJECTS, 'cat-file', '--batch-check=%(objectname) %(objecttype)'], { input });
  return Array.from(lines(output), (line) => {
    const [id = '', type] = line.text.split(' ');
    return { id, type: type === 'missing' ? undefined : type };
  });
}

/** The commits that these objects lead to. Unlike `peel`, it makes no partial clone fetch a missing one. */
export function presentCommits(ids: readonly string[], options: GitOptions = {}): string[] {
  if (ids.length === 0) return [];
  const args = [REAL_OBJECTS, 'rev-list', '--no-walk', '--ignore-missing', '--missing=allow-any', '--stdin'];
  return gitLines(args, { ...options, input: `${ids.join('\n')}\n` });
}

/** What makes `git log` list the commits behind these tips that the receiving side lacks. */
function selectNew(
  tips: readonly string[],
  { updates, known }: Push,
  options?: GitOptions,
): { selection: string[]; input: string } {
  const { ids, refs } = known();
  const old = presentCommits(
    [...updates.map((update) => update.oldId), ...ids].filter((id) => !isNullId(id)),
    options,
  );
  const input = [...tips, ...old.map((id) => `^${id}`)].map((line) => `${line}\n`).join('');
  return { selection: ['--topo-order', '--stdin', '--not', ...refs], input };
}

/** The commits that one pushed object brings, all at once, newest first. */
export function commitsBroughtBy(id: string, push: Push, parse: ParseOptions, options: GitOptions): Commit[] {
  const tips = isNullId(id) ? [] : presentCommits([checkRevision(id)], options);
  if (tips.length === 0) return [];
  const { selection, input } = selectNew(tips, push, options);
  return readCommitsNow(selection, parse, { ...options, input });
}

/** The commits that a push brings, each once and before its parents, from one git process. */
export async function* newCommits(push: Push, options: ParseOptions): AsyncGenerator<NewCommit> {
  const isBranch = (update: RefUpdate): number => Number(update.ref.startsWith('refs/heads/'));
  const pushed = push.updates
    .filter((update) => !isNullId(update.newId))
    .sort((left, right) => isBranch(right) - isBranch(left));
  if (pushed.length === 0) return;
  const objects = peel(pushed.map((update) => update.newId));

  // Each commit hands its refs down to its parents, as indexes into `pushed`.
  const reachedBy = new Map<string, readonly number[]>();
  const handDown = (id: string, indexes: readonly number[]): void => {
    const earlier = reachedBy.get(id) ?? indexes;
    reachedBy.set(
      id,
      earlier === indexes ? indexes : [...new Set([...earlier, ...indexes])].sort((left, right) => left - right),
    );
  };
  pushed.forEach(({ ref, newId }, index) => {
    const object = objects[index];
    if (object?.type === undefined)
      throw new RepoError('bad-revision', `${ref} is set to ${newId}, which git does not have`);
    if (object.type === 'commit') handDown(object.id, [index]);
  });
  if (reachedBy.size === 0) return;

  const { selection, input } = selectNew([...reachedBy.keys()], push);
  const args = [REAL_OBJECTS, ...logArguments(COMMIT_FIELDS), ...selection, '--'];
  for await (const rows of streamRows(args, COMMIT_FIELDS.length, { input })) {
    for (const commit of rows.map((row) => toCommit(row, options))) {
      const indexes = reachedBy.get(commit.id) ?? [];
      reachedBy.delete(commit.id);
      for (const parent of commit.parents) handDown(parent, indexes);
      yield { ...commit, refs: indexes.map((index) => pushed[index]?.ref ?? '') };
    }
  }
}
