// What a range of commits starts and ends at.

import { RepoError } from '../errors.js';
import type { GitOptions } from '../git/environment.js';
import { checkRevision } from '../git/refs.js';
import { askGit, gitLines, runGit } from '../git/run-git.js';
import { headersOf, parentsOf } from './commit-headers.js';

function parse(flags: readonly string[], revisions: readonly string[], options: GitOptions): string[] {
  return gitLines(['rev-parse', ...flags, ...revisions.map(checkRevision), '--'], options).filter(
    (line) => line !== '--',
  );
}

export interface Range {
  /** The objects that it ends at. */
  readonly tips: readonly string[];
  /** The objects whose history it leaves out, each after a `^`. */
  readonly bases: readonly string[];
  /** The one branch that it ends at, in full, or `HEAD` if that is detached. */
  readonly ref: string | undefined;
}

export function resolveRange(revisions: readonly string[], options: GitOptions): Range {
  const ids = parse([], revisions, options);
  const tips = ids.filter((id) => !id.startsWith('^'));
  const name =
    tips.length === 1
      ? parse(['--symbolic-full-name'], revisions, options).find((line) => !line.startsWith('^'))
      : undefined;
  const ref = name === 'HEAD' || name?.startsWith('refs/heads/') ? name : undefined;
  return { tips, bases: ids.filter((id) => id.startsWith('^')), ref };
}

export function isShallow(options: GitOptions): boolean {
  return runGit(['rev-parse', '--is-shallow-repository'], options).startsWith('true');
}

export function tooShallow(detail: string): RepoError {
  return new RepoError(
    'bad-revision',
    `${detail}: this is a shallow clone, which lacks the base of the range. Fetch the history with git fetch --unshallow, or in CI with fetch-depth: 0`,
  );
}

/** Whether a commit that shows no parents has some, which a shallow clone cuts off and the range needs. */
export function isCutOff(id: string, { bases }: Range, options: GitOptions): boolean {
  const parents = bases.length === 0 ? [] : parentsOf(headersOf(id, options));
  if (parents.length === 0) return false;
  if (parents.some((parent) => askGit(['cat-file', '-e', parent], options) === undefined)) return true;
  return runGit(['rev-list', '-1', ...parents, ...bases], options) !== '';
}
