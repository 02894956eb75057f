// Git LFS uploads its files from a pre-push hook, and says nothing if ours is there in its place.
// The shim sees to the upload. This file is for the times when there is no current shim.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { hookInput } from '../../../src/hooks/input.js';
import { readConfig } from '../../../src/repo/git/config.js';
import { gitFolder, gitPath, ifInRepository } from '../../../src/repo/git/folders.js';
import { reportAs } from '../../../src/terminal/report.js';
import { readShim, shimPath, UPLOADS } from './shim.js';

/** The same test as the shim's. */
function usesLfs(): boolean {
  const config = readConfig();
  if (config.get('lfs.storage') === undefined && !existsSync(join(gitFolder({}, true), 'lfs'))) return false;
  return config.get('filter.lfs.clean') !== undefined || spawnSync('git', ['lfs', 'version']).status === 0;
}

/** Whether the upload is the command's job, as it is under a shim from before format 4. Ask once, before the checks. */
export function mustUpload(): boolean {
  const shimUploads = process.env[UPLOADS] !== undefined;
  // A push that a rule or a program starts has files of its own.
  delete process.env[UPLOADS];
  const path = shimUploads ? undefined : ifInRepository(() => shimPath(gitPath('hooks'), 'pre-push'));
  const shim = path === undefined ? 'absent' : readShim(path, 'pre-push');
  return typeof shim === 'object' && shim.format < 4 && usesLfs();
}

/** Gives whether the push may go on. */
export function upload(args: readonly string[]): boolean {
  const input = hookInput();
  return spawnSync('git', ['lfs', 'pre-push', ...args], { input, stdio: ['pipe', 'inherit', 'inherit'] }).status === 0;
}

/** Once our pre-push is gone, Git LFS needs its own back before the next push. */
export function restoreLfsHook(path: string): void {
  if (!usesLfs()) return;
  // It fails if another tool holds one of its other hooks, but it writes this one first.
  spawnSync('git', ['lfs', 'update']);
  if (!existsSync(path))
    reportAs('warning', 'Git LFS has no hook now, so a push would upload no file. Run: git lfs update');
}
