// Finds the commit that `git rebase --autosquash` would fold a fixup into.

import { type GitOptions, withRealHistory } from '../repo/git/environment.js';
import { findCommit } from '../repo/git/refs.js';
import { gitLines, runGit } from '../repo/git/run-git.js';
import { toRows } from '../repo/git/stream-git.js';
import { logArguments } from '../repo/history/commit.js';
import { readGraph } from '../repo/history/range.js';
import type { FixupTarget } from '../rule/services.js';

const MARKS = /^(?:(?:fixup|squash|amend)! +)+/;

/** As in git, the name is a whole title, or else an id, or else the start of a title. */
function findNamed(name: string, fixup: string, git: GitOptions): string | undefined {
  // The target's title may run over several lines, and git searches one line at a time.
  const [firstWord] = name.split(' ', 1);
  const search = ['--fixed-strings', `--grep=${firstWord}`, `${fixup}^@`, '--'];
  const output = runGit([...logArguments(['%H', '%s']), ...search], git);
  const commits = toRows(output.split('\0'), 2);
  const [whole] = commits.find(([, title]) => title === name) ?? [];
  const byId = (): string | undefined =>
    /^[0-9a-f]{4,}$/.test(name) ? findCommit(name, git) : undefined;
  return whole ?? byId() ?? commits.find(([, title]) => title?.startsWith(name))?.[0];
}

export function findFixupTarget(
  fixup: string,
  title: string,
  options: GitOptions,
): FixupTarget | undefined {
  const git = withRealHistory(options);
  const name = title.replaceAll('\n', ' ').replace(MARKS, '');
  const id = name === '' ? undefined : findNamed(name, fixup, git);
  if (id === undefined) return undefined;
  const parent = findCommit(`${id}^`, git);
  const rebased = readGraph({ tips: [fixup], bases: parent ? [parent] : [], git });
  if (!rebased.has(id)) return undefined;
  const hasMerge = [...rebased.values()].some((parents) => parents.length > 1);
  const defaults = gitLines(['for-each-ref', `--contains=${id}`, 'refs/remotes/*/HEAD'], git);
  return {
    id,
    rebaseArguments: [...(hasMerge ? ['--rebase-merges'] : []), parent?.slice(0, 12) ?? '--root'],
    isOnDefaultBranch: defaults.length > 0,
  };
}
