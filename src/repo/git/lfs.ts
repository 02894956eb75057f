import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readConfig } from './config.js';
import { gitFolder } from './folders.js';
import { askGit } from './run-git.js';

/** Whether this clone stores files with Git LFS. The pre-push shim makes the same test. */
export function usesLfs(): boolean {
  const config = readConfig();
  const hasStorage =
    config.get('lfs.storage') !== undefined || existsSync(join(gitFolder({}, true), 'lfs'));
  if (!hasStorage) return false;
  if (config.get('filter.lfs.clean') !== undefined) return true;
  return spawnSync('git', ['lfs', 'version']).status === 0;
}

/**
 * Whether this clone has a file that Git LFS could upload. Git LFS makes its folder whenever it
 * runs, and lefthook runs it in every repository.
 */
export function hasLfsFiles(): boolean {
  if (!usesLfs()) return false;
  const objects = resolve(gitFolder({}, true), readConfig().get('lfs.storage') || 'lfs', 'objects');
  if (existsSync(objects) && readdirSync(objects).length > 0) return true;
  // A clone may borrow its objects from another clone.
  return Boolean(askGit(['ls-files', '--', ':(top,attr:filter=lfs)']));
}
