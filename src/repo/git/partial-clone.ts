import type { GitOptions } from './environment.js';
import { askGit } from './run-git.js';

/** Whether the repository may lack objects, which git then fetches from a remote when it needs them. */
export function isPartialClone(git: GitOptions = {}): boolean {
  const pattern = '^(remote\\..*\\.promisor|extensions\\.partialclone)$';
  return askGit(['config', '--get-regexp', pattern], git) !== undefined;
}
