// The commits that a push brings: those that no branch or tag of the receiving side reaches.

import type { ParseOptions } from '../../message/index.js';
import { RepoError } from '../../repo/errors.js';
import { type GitOptions, withRealHistory } from '../../repo/git/environment.js';
import { checkRevision, isNullId, type RefUpdate } from '../../repo/git/refs.js';
import { asLines, gitLines } from '../../repo/git/run-git.js';
import type { Commit } from '../../repo/history/commit.js';
import { type CommitRange, rangeOf, readRange, streamRange } from '../../repo/history/range.js';

/** A commit of a push, with the refs that bring it. */
export interface PushedCommit extends Pick<Commit, 'id' | 'parents' | 'committer'> {
  readonly refs: readonly string[];
}

/** What the sender of a push knows of other people's commits. It asks git only when it must. */
export interface Upstream {
  /**
   * Whether somebody else committed a commit, and the commit is on another remote or pushed for
   * review.
   */
  has(commit: PushedCommit): boolean;
  /** Whether another remote has a commit of the push, or an ancestor of one. */
  isPublished(id: string): boolean;
  /** Returns the names of the other remotes that have one of these commits. */
  remotesWith(ids: readonly string[]): string[];
}

export interface Push {
  readonly updates: readonly RefUpdate[];
  /**
   * Returns objects that the receiver has. The sender may lack some of them. The call may need the
   * network.
   */
  known(): readonly string[];
  /** In pre-push, the local ref that each ref is pushed from. */
  readonly sources?: ReadonlyMap<string, string>;
  /** In pre-push, tells which commits are somebody else's. */
  readonly upstream?: Upstream;
}

interface NewCommit extends Commit {
  readonly refs: readonly string[];
}

/** Returns the object that each id leads to, through any tags. A missing object has no type. */
function peel(ids: readonly string[]): { id: string; type: string | undefined }[] {
  const call = { ...withRealHistory({}), input: asLines(ids.map((id) => `${id}^{}`)) };
  return gitLines(['cat-file', '--batch-check=%(objectname) %(objecttype)'], call).map((line) => {
    const [id = '', type] = line.split(' ');
    return { id, type: type === 'missing' ? undefined : type };
  });
}

/**
 * Returns the commits that these objects lead to. A missing object is left out, even in a partial
 * clone.
 */
export function presentCommits(ids: readonly string[], options: GitOptions = {}): string[] {
  const real = ids.filter((id) => !isNullId(id));
  if (real.length === 0) return [];
  const args = ['rev-list', '--no-walk', '--ignore-missing', '--missing=allow-any', '--stdin'];
  return gitLines(args, { ...withRealHistory(options), input: asLines(real) });
}

/** Returns the range of the commits behind these tips that the receiver lacks. */
function newRange(
  tips: readonly string[],
  { updates, known }: Push,
  options: GitOptions = {},
): CommitRange {
  const oldIds = updates.map((update) => update.oldId);
  const bases = presentCommits([...oldIds, ...known()], options);
  return rangeOf(tips, bases, options);
}

/**
 * Returns the commits that one pushed object brings, newest first. `filter` holds options of
 * `git log`.
 */
export function commitsBroughtBy(
  id: string,
  push: Push,
  parse: ParseOptions,
  options: GitOptions,
  filter: readonly string[] = [],
  paths: readonly string[] = [],
): Commit[] {
  const tips = presentCommits([checkRevision(id)], options);
  return tips.length === 0
    ? []
    : readRange(newRange(tips, push, options), parse, ['--topo-order', ...filter], paths);
}

/**
 * Streams the commits that a push brings, in batches. Each commit comes once, and before its
 * parents.
 */
export async function* newCommits(push: Push, options: ParseOptions): AsyncGenerator<NewCommit[]> {
  const isBranch = (update: RefUpdate): number => Number(update.ref.startsWith('refs/heads/'));
  const pushed = push.updates
    .filter((update) => !isNullId(update.newId))
    .sort((left, right) => isBranch(right) - isBranch(left));
  if (pushed.length === 0) return;
  const objects = peel(pushed.map((update) => update.newId));

  // Each commit hands its refs down to its parents, as indexes into `pushed`.
  const reachedBy = new Map<string, readonly number[]>();
  const handDown = (id: string, indexes: readonly number[]): void => {
    const earlier = reachedBy.get(id);
    if (earlier === undefined || earlier === indexes) {
      reachedBy.set(id, indexes);
      return;
    }
    const both = [...new Set([...earlier, ...indexes])].sort((left, right) => left - right);
    reachedBy.set(id, both);
  };
  pushed.forEach(({ ref, newId }, index) => {
    const object = objects[index];
    if (object?.type === undefined) {
      throw new RepoError('bad-revision', `${ref} is set to ${newId}, which git does not have`);
    }
    if (object.type === 'commit') handDown(object.id, [index]);
  });
  if (reachedBy.size === 0) return;

  const withRefs = (commit: Commit): NewCommit => {
    const indexes = reachedBy.get(commit.id) ?? [];
    reachedBy.delete(commit.id);
    for (const parent of commit.parents) handDown(parent, indexes);
    return { ...commit, refs: indexes.map((index) => pushed[index]?.ref ?? '') };
  };
  const range = newRange([...reachedBy.keys()], push);
  for await (const commits of streamRange(range, options, ['--topo-order'])) {
    yield commits.map(withRefs);
  }
}
