// The paths that a commit changes against its first parent. git's plumbing reads none of the
// `diff.*` settings that would reorder or hide a path.

import { once } from '../../support/once.js';
import { type GitOptions, withRealHistory } from '../git/environment.js';
import { isPartialClone } from '../git/partial-clone.js';
import { asLines, runGit, withoutNewline } from '../git/run-git.js';
import { shallowEdges } from './shallow.js';

/** Prints a letter and a path for each change, each ended by a NUL. A rename is two changes. */
const EACH_CHANGE = ['-r', '-z', '--name-status', '--no-renames', '--ignore-submodules=none'];

/** Returns the paths of each commit in git's output. Paths above the first id have the key `''`. */
function readChanges(output: string): Map<string, string[]> {
  let paths: string[] = [];
  const byCommit = new Map([['', paths]]);
  // A file may be named like a commit, so only its place tells a path from an id.
  let expectsPath = false;
  for (const field of output.split('\0').slice(0, -1)) {
    if (expectsPath) {
      paths.push(field);
      expectsPath = false;
    } else if (field.length === 1) {
      expectsPath = true;
    } else {
      paths = [];
      byCommit.set(field, paths);
    }
  }
  return byCommit;
}

/**
 * Returns the function that gives the paths of a stored commit, or `undefined` at the edge of a
 * shallow clone and where a partial clone cannot fetch. A git process for each commit would be slow,
 * so the function reads the commit's whole batch, and remembers that batch.
 */
export function pathsReader(
  options: GitOptions,
): (id: string, batch: () => Iterable<string>) => readonly string[] | undefined {
  const git = once(() => withRealHistory(options));
  const edges = once(() => shallowEdges(git()));
  const args = ['diff-tree', '--stdin', '--always', '--root', '--diff-merges=first-parent'];
  let known = new Map<string, string[] | undefined>();
  return (id, batch) => {
    if (edges().has(id)) return undefined;
    if (!known.has(id)) {
      const ids = new Set([id, ...batch()]);
      const input = asLines([...ids].filter((one) => !edges().has(one)));
      try {
        known = readChanges(runGit([...args, ...EACH_CHANGE], { ...git(), input }));
      } catch (error) {
        if (!isPartialClone(git())) throw error;
        // git could not fetch the trees, and would fail again for each commit of the batch.
        known = new Map([...ids].map((one) => [one, undefined]));
      }
    }
    return Object.freeze(known.get(id));
  };
}

/** Returns the paths in which the index differs from a commit. A first commit has no `parent`. */
export function stagedPaths(parent: string | undefined): readonly string[] | undefined {
  const git = withRealHistory({});
  const emptyTree = (): string =>
    withoutNewline(runGit(['hash-object', '-t', 'tree', '--stdin'], { input: '' }));
  // A file from `git add --intent-to-add` is in the index, but will not be in the commit.
  const args = ['diff-index', '--cached', '--ita-invisible-in-index', ...EACH_CHANGE];
  return Object.freeze(readChanges(runGit([...args, parent ?? emptyTree(), '--'], git)).get(''));
}
