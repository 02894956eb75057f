import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readConfig } from './config.js';
import { gitFolder } from './folders.js';

/** Whether this clone stores files with Git LFS. The pre-push shim makes the same test. */
export function usesLfs(): boolean {
  const config = readConfig();
  const hasStorage =
    config.get('lfs.storage') !== undefined || existsSync(join(gitFolder({}, true), 'lfs'));
  if (!hasStorage) return false;
  if (config.get('filter.lfs.clean') !== undefined) return true;
  return spawnSync('git', ['lfs', 'version']).status === 0;
}
