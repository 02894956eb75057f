// The paths that a change touches, as `--diff-filter` selects them. Renames are not looked for, so
// a moved file shows under both names: as deleted, and as added.

import type { GitOptions } from '../../../src/repo/git/environment.js';
import { checkRevision, findCommit, resolveCommit } from '../../../src/repo/git/refs.js';
import { gitLines, runGit } from '../../../src/repo/git/run-git.js';
import { toRows } from '../../../src/repo/git/stream-git.js';

/** Each path with its status letter. */
export type Changes = Map<string, string>;

export function emptyTree(options: GitOptions): string {
  return runGit(['hash-object', '-t', 'tree', '--stdin'], { ...options, input: '' }).trim();
}

function list(
  command: readonly string[],
  filter: string,
  trees: readonly string[],
  options: GitOptions,
): Changes {
  const flags = [
    '-r',
    '-z',
    '--name-status',
    '--ignore-submodules',
    '--no-renames',
    `--diff-filter=${filter}`,
  ];
  const fields = runGit([...command, ...flags, ...trees.map(checkRevision), '--'], options).split(
    '\0',
  );
  return new Map(toRows(fields, 2).map(([status = '', path = '']) => [path, status]));
}

export function changesInIndex(filter: string, options: GitOptions): Changes {
  return list(
    ['diff-index', '--cached'],
    filter,
    [findCommit('HEAD', options) ?? emptyTree(options)],
    options,
  );
}

/** Returns the changes between two commits. Without `from`, every file of `to` is new. */
export function changesBetween(
  filter: string,
  from: string | undefined,
  to: string,
  options: GitOptions,
): Changes {
  return list(['diff-tree'], filter, [from ?? emptyTree(options), to], options);
}

/**
 * Returns the changes of one commit. For a merge, returns only the paths that differ from every
 * parent, with a status letter for each parent.
 */
export function changesInCommit(filter: string, revision: string, options: GitOptions): Changes {
  const id = resolveCommit(revision, options);
  const [first, ...others] = gitLines(['rev-parse', `${id}^@`], options);
  const rest = others.map((parent) => changesBetween(filter, parent, id, options));
  const shared = [...changesBetween(filter, first, id, options)].filter(([path]) =>
    rest.every((changes) => changes.has(path)),
  );
  return new Map(
    shared.map(([path, status]) => [
      path,
      status + rest.map((changes) => changes.get(path)).join(''),
    ]),
  );
}
