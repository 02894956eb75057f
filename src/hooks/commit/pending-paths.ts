// The paths of the commit that git is making. The index holds the commit's tree, so all that has to
// be found out is the commit's first parent.

import { withRealHistory } from '../../repo/git/environment.js';
import { findCommit } from '../../repo/git/refs.js';
import { gitLines } from '../../repo/git/run-git.js';
import { readState } from '../../repo/git/state-files.js';
import { stagedPaths } from '../../repo/history/changed-paths.js';
import { headersOf, parentsOf } from '../../repo/history/commit-headers.js';
import { shallowEdges } from '../../repo/history/shallow.js';
import { replacesHead } from './pending-commit.js';

/** git drops a merge's parent that another parent contains, unless `--no-ff` was given. */
function firstParentOfMerge(head: string, merged: string, folder: string): string {
  if (readState(folder, 'MERGE_MODE')?.startsWith('no-ff')) return head;
  // A merged name may be a tag.
  const others = merged.split('\n').filter(Boolean);
  const parents = [head, ...gitLines(['rev-parse', ...others.map((id) => `${id}^{commit}`)])];
  const kept = gitLines(['merge-base', '--independent', ...parents]);
  return parents.find((id) => kept.includes(id)) ?? head;
}

/** Returns the paths, or `undefined` if they cannot be known. `folder` returns the git folder. */
export function pendingPaths(folder: () => string): readonly string[] | undefined {
  // git names the index of each commit that it makes. Without that name, a text is being checked.
  if (process.env.GIT_INDEX_FILE === undefined) return undefined;
  const head = findCommit('HEAD');
  if (head === undefined) return stagedPaths(undefined);
  const merged = readState(folder(), 'MERGE_HEAD');
  if (merged !== undefined) return stagedPaths(firstParentOfMerge(head, merged, folder()));

  const isAmend = replacesHead(folder());
  if (isAmend === undefined) return undefined;
  if (!isAmend) return stagedPaths(head);
  const git = withRealHistory({});
  if (shallowEdges(git).has(head)) return undefined;
  return stagedPaths(parentsOf(headersOf(head, git))[0]);
}
