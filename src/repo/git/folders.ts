// Where a repository's folders are.

import { errorCode } from '../../support/errors.js';
import { DistrustedError } from '../errors.js';
import type { GitOptions } from './environment.js';
import { runGit, withoutNewline } from './run-git.js';

/**
 * Returns the way up to the top of the work tree (`''` at the top), or `undefined` in a bare
 * repository.
 */
export function pathToTop(options: GitOptions = {}): string | undefined {
  const answer = withoutNewline(
    runGit(['rev-parse', '--is-inside-work-tree', '--show-cdup'], options),
  );
  return answer.startsWith('true') ? answer.slice('true\n'.length) : undefined;
}

/** Returns what `ask` returns, or `undefined` outside a repository. */
export function ifInRepository<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch (error) {
    if (errorCode(error) === 'not-a-repository') return undefined;
    throw error;
  }
}

/**
 * Returns the git folder of the current work tree, or with `common`, the one that all work trees
 * share.
 */
export function gitFolder(options: GitOptions = {}, common = false): string {
  const args = ['rev-parse', '--path-format=absolute', common ? '--git-common-dir' : '--git-dir'];
  return withoutNewline(runGit(args, options));
}

/**
 * Returns where git keeps a file such as `shallow` or `hooks`, whatever the settings and the work
 * tree.
 */
export function gitPath(name: string, options: GitOptions = {}): string {
  return withoutNewline(
    runGit(['rev-parse', '--path-format=absolute', '--git-path', name], options),
  );
}

/**
 * Whether git finds a repository. Throws for a repository that git distrusts, because git would
 * silently leave out its settings.
 */
export function hasRepository(options: GitOptions = {}): boolean {
  try {
    return gitFolder(options) !== '';
  } catch (error) {
    if (errorCode(error) !== 'not-a-repository' || error instanceof DistrustedError) throw error;
    return false;
  }
}
