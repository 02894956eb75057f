// The paths that a change touches, as `--diff-filter` selects them.

import type { GitOptions } from '../git/environment.js';
import { checkRevision, findCommit, resolveCommit } from '../git/refs.js';
import { gitLines, runGit } from '../git/run-git.js';

function emptyTree(options: GitOptions): string {
  return runGit(['hash-object', '-t', 'tree', '--stdin'], { ...options, input: '' }).trim();
}

function list(command: readonly string[], filter: string, trees: readonly string[], options: GitOptions): string[] {
  // Without looking for them, a rename is a deletion and an addition.
  const renames = /[RC]/.test(filter) ? ['--find-renames'] : [];
  const flags = ['-r', '-z', '--name-only', '--ignore-submodules', ...renames, `--diff-filter=${filter}`];
  return runGit([...command, ...flags, ...trees.map(checkRevision), '--'], options)
    .split('\0')
    .slice(0, -1);
}

export function filesInIndex(filter: string, options: GitOptions): string[] {
  return list(['diff-index', '--cached'], filter, [findCommit('HEAD', options) ?? emptyTree(options)], options);
}

/** Without `from`, every file of `to` is new. */
export function filesBetween(filter: string, from: string | undefined, to: string, options: GitOptions): string[] {
  return list(['diff-tree'], filter, [from ?? emptyTree(options), to], options);
}

/** Of a merge, only the paths that differ from every parent. */
export function filesInCommit(filter: string, revision: string, options: GitOptions): string[] {
  const id = resolveCommit(revision, options);
  const [first, ...others] = gitLines(['rev-parse', `${id}^@`], options);
  const sets = others.map((parent) => new Set(filesBetween(filter, parent, id, options)));
  return filesBetween(filter, first, id, options).filter((path) => sets.every((set) => set.has(path)));
}
