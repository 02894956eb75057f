// The commands that give new messages to the refused commits of a push.

import { branchOf } from '../../repo/git/refs.js';
import { askGit, withoutNewline } from '../../repo/git/run-git.js';
import { commandLine } from '../../terminal/system.js';
import type { Push, PushedCommit } from './new-commits.js';

/** The commits of a push that their author may rewrite. */
export interface OwnCommits {
  readonly commits: readonly PushedCommit[];
  /** The local branch that brings them, as a full ref or as `HEAD`. */
  readonly source: string;
}

/** Returns the parents of these commits that are not among the commits. */
export function basesOf(commits: readonly PushedCommit[]): string[] {
  const ids = new Set(commits.map(({ id }) => id));
  const parents = new Set(commits.flatMap((commit) => commit.parents));
  return [...parents].filter((id) => !ids.has(id));
}

/** Returns a range as arguments of `check`. */
export function rangeWords(bases: readonly string[], tips: readonly string[]): string[] {
  if (bases.length === 1 && tips.length === 1) return [`${bases[0]}..${tips[0]}`];
  return [...bases.map((id) => `^${id}`), ...tips];
}

/** Returns the author's own commits, if one local branch brings all refused commits. */
export function ownCommits(
  checked: readonly PushedCommit[],
  refused: ReadonlySet<string>,
  push: Push,
): OwnCommits | undefined {
  const commits = checked.filter(
    (commit) => !push.upstream?.has(commit) && !push.upstream?.isPublished(commit.id),
  );
  if (!commits.some(({ id }) => refused.has(id))) return undefined;
  const refusedCommits = checked.filter(({ id }) => refused.has(id));
  const [source, otherSource] = new Set(
    refusedCommits.map(({ refs }) => push.sources?.get(refs[0] ?? '')),
  );
  const isBranch = source === 'HEAD' || source?.startsWith('refs/heads/');
  if (source === undefined || !isBranch || otherSource !== undefined) return undefined;
  return { commits, source };
}

/** Returns the argument of `git rebase` that stands below all of these commits. */
function rebaseBase(commits: readonly PushedCommit[]): string | undefined {
  if (commits.some(({ parents }) => parents.length === 0)) return '--root';
  const common = askGit(['merge-base', '--octopus', ...basesOf(commits)]);
  return common && withoutNewline(common).slice(0, 12);
}

/** Returns the rebase that lists the author's own commits, and keeps the merges among them. */
export function rewordCommand({ commits, source }: OwnCommits): string | undefined {
  const base = rebaseBase(commits);
  if (base === undefined) return undefined;
  const hasMerge = commits.some(({ parents }) => parents.length > 1);
  const branch = branchOf(source);
  return commandLine([
    ...['git', 'rebase', '-i'],
    ...(hasMerge ? ['--rebase-merges'] : []),
    base,
    ...(branch === undefined ? [] : [branch]),
  ]);
}
