// The refs around a rewording: which must not move, which stay behind, and the one step that moves them.

import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '../../support/printable.js';
import { RepoError } from '../errors.js';
import type { GitOptions } from '../git/environment.js';
import { gitFolder } from '../git/folders.js';
import type { RefUpdate } from '../git/refs.js';
import { askGit, gitLines, REAL_OBJECTS, runGit } from '../git/run-git.js';
import { readState, rebasedRef } from '../git/state-files.js';
import { RewordError } from './errors.js';

function isBeingRebased(ref: string, options: GitOptions): boolean {
  if (ref === 'HEAD') return rebasedRef(gitFolder(options)) !== undefined;
  const common = gitFolder(options, true);
  const worktrees = join(common, 'worktrees');
  const linked = existsSync(worktrees) ? readdirSync(worktrees).map((name) => join(worktrees, name)) : [];
  return [common, ...linked].some(
    (folder) =>
      rebasedRef(folder) === ref || `\n${readState(folder, 'rebase-merge/update-refs')}`.includes(`\n${ref}\n`),
  );
}

export function refuseRebased(ref: string, options: GitOptions): void {
  if (!isBeingRebased(ref, options)) return;
  throw new RewordError('being-rebased', `${quote(ref)} is being rebased; finish or abort the rebase first`);
}

const MOST_NAMED = 500;

/** The branches, tags and remote-tracking refs, other than `own`, that have any of these commits. */
export function otherRefsWith(ids: readonly string[], own: string, options: GitOptions): string[] {
  const kinds = ['refs/heads/', 'refs/tags/', 'refs/remotes/'];
  const list = (args: readonly string[]): string[] =>
    gitLines(
      [REAL_OBJECTS, 'for-each-ref', '--format=%(if)%(symref)%(then)%(else)%(refname)%(end)', ...args],
      options,
    ).filter((ref) => ref !== '' && ref !== own);
  // Naming the others spares git a walk down the whole range.
  const others = ids.length === 0 ? [] : list(kinds);
  if (others.length === 0) return [];
  return list([...ids.map((id) => `--contains=${id}`), ...(others.length > MOST_NAMED ? kinds : others)]);
}

/** Moves all of the refs or none, and only if each is where it was. */
export function moveRefs(updates: readonly RefUpdate[], reason: string, options: GitOptions): void {
  const input = updates.map(({ ref, oldId, newId }) => `update ${ref} ${newId} ${oldId}\n`).join('');
  try {
    runGit(['update-ref', '--no-deref', '--create-reflog', '-m', reason, '--stdin'], { ...options, input });
  } catch (cause) {
    const moved = updates.find(
      ({ ref, oldId }) => askGit(['rev-parse', '-q', '--verify', ref], options)?.trim() !== oldId,
    );
    if (!(cause instanceof RepoError) || moved === undefined) throw cause;
    throw new RewordError('ref-moved', `${quote(moved.ref)} moved in the meantime, so nothing was changed`, { cause });
  }
}
