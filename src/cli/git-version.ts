import { runGit } from '../repo/git/run-git.js';
import { once } from '../support/once.js';

const installedVersion = once(() => runGit(['version']));

/**
 * Returns the installed git's version, if it matters for these texts. The versions differ only on a
 * URL, so git is seldom asked.
 */
export function gitVersionFor(texts: readonly string[]): string | undefined {
  return texts.some((text) => text.includes('://')) ? installedVersion() : undefined;
}
