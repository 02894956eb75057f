// Finds the refs that have the old commits of a rewording, and moves refs in one transaction.

import { quote } from '../../support/printable.js';
import { RepoError } from '../errors.js';
import type { GitOptions } from '../git/environment.js';
import { findCommit, listRefs, type Ref, type RefUpdate } from '../git/refs.js';
import { asLines, runGit } from '../git/run-git.js';
import { type NamedRange, readGraph } from '../history/range.js';
import { RewordError } from './errors.js';
import type { Rewrites } from './objects.js';

/**
 * Returns the branches, tags and remote-tracking refs, other than the range's own, that reach a
 * rewritten commit.
 */
export function refsHolding(rewrites: Rewrites, { ref, bases, git }: NamedRange): Ref[] {
  if (rewrites.size === 0) return [];
  const others = listRefs(['refs/heads/', 'refs/tags/', 'refs/remotes/'], git).filter(
    ({ name, target }) => name !== ref && target === undefined,
  );
  // One walk answers for all refs. `for-each-ref --contains` walks again for each ref and each
  // commit.
  const holding = new Set(rewrites.keys());
  const tips = others.map(({ commit }) => commit).filter((id) => !holding.has(id));
  for (const [id, parents] of readGraph({ tips, bases, git })) {
    if (parents.some((parent) => holding.has(parent))) holding.add(id);
  }
  return others.filter(({ commit }) => holding.has(commit));
}

/** Moves all of the refs or none. The refs move only if each is still at its `oldId`. */
export function moveRefs(updates: readonly RefUpdate[], reason: string, options: GitOptions): void {
  const input = asLines(updates.map(({ ref, oldId, newId }) => `update ${ref} ${newId} ${oldId}`));
  try {
    runGit(['update-ref', '--no-deref', '--create-reflog', '-m', reason, '--stdin'], {
      ...options,
      input,
    });
  } catch (cause) {
    // git can be killed after it has moved the refs, as while it runs a hook.
    if (updates.every(({ ref, newId }) => findCommit(ref, options) === newId)) return;
    const moved = updates.find(({ ref, oldId }) => findCommit(ref, options) !== oldId);
    if (!(cause instanceof RepoError) || moved === undefined) throw cause;
    throw new RewordError(
      'ref-moved',
      `${quote(moved.ref)} moved in the meantime, so nothing was changed`,
      { cause },
    );
  }
}
