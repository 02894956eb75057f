// Git LFS uploads its files from a pre-push hook, and says nothing if our shim stands in that
// place. A shim of format 4 runs the upload. This file sees to the rest of what Git LFS needs.

import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hookInput } from '../../hooks/input.js';
import { replaceFile } from '../../repo/files/replace-file.js';
import { gitPath, ifInRepository } from '../../repo/git/folders.js';
import { usesLfs } from '../../repo/git/lfs.js';
import { reportAs } from '../../terminal/report.js';
import { findManager } from './hook-managers/managers.js';
import { findHooksPlace, whyNotOurs } from './hooks-place.js';
import { readShim, shimPath, UPLOADS } from './shim.js';

/** The hooks with which Git LFS keeps lockable files read-only. */
const LOCKING_HOOKS = ['post-checkout', 'post-commit', 'post-merge'];

/**
 * Writes Git LFS's own script to each path. `paths` maps a hook's name to its path. Git LFS stops
 * at the first hook of another tool, so it writes its scripts to an empty folder first.
 */
function writeLfsHooks(paths: ReadonlyMap<string, string>): void {
  const scripts = mkdtempSync(join(tmpdir(), 'git-footer-lfs-'));
  try {
    spawnSync('git', ['-c', `core.hooksPath=${scripts}`, 'lfs', 'update']);
    for (const [hook, path] of paths) {
      const script = join(scripts, hook);
      if (existsSync(script)) replaceFile(path, readFileSync(script), 0o777);
    }
  } finally {
    rmSync(scripts, { recursive: true, force: true });
  }
}

function missingLockingHooks(folder: string): string[] {
  return LOCKING_HOOKS.filter((hook) => !lstatSync(join(folder, hook), { throwIfNoEntry: false }));
}

/** Writes the hooks that Git LFS would have written itself, had it not stopped at our pre-push. */
export function completeLfsHooks(folder: string): void {
  const holdsPrePush = typeof readShim(shimPath(folder, 'pre-push'), 'pre-push') === 'object';
  if (!holdsPrePush) return;
  const missing = missingLockingHooks(folder);
  if (missing.length === 0 || !usesLfs()) return;
  try {
    writeLfsHooks(new Map(missing.map((hook) => [hook, join(folder, hook)])));
  } catch {
    // A folder that cannot be written must not stop a push.
    reportAs(
      'warning',
      `Git LFS lacks its hooks ${missing.join(', ')}. To see them, run: git lfs update --manual`,
    );
  }
}

/** Gives Git LFS its pre-push back, at the path from which our shim was removed. */
export function restoreLfsHook(path: string): void {
  if (!usesLfs()) return;
  writeLfsHooks(new Map([['pre-push', path]]));
  if (existsSync(path)) return;
  reportAs(
    'warning',
    'Git LFS has no hook now, so a push would upload no file. Run: git lfs update',
  );
}

/**
 * Whether the clone's pre-push is a shim from before format 4, which leaves the upload to the
 * command.
 */
function hasEarlierShim(folder: string): boolean {
  const shim = readShim(shimPath(folder, 'pre-push'), 'pre-push');
  return typeof shim === 'object' && shim.format < 4;
}

/**
 * Whether husky or simple-git-hooks runs git-footer in pre-push. Those managers take the place of
 * Git LFS's hook, and upload nothing. lefthook runs the upload itself.
 */
function hasManagerWithoutUpload(): boolean {
  const manager = findManager(findHooksPlace(), []);
  return manager?.ownsAll === true && manager.hooksThatCallUs.includes('pre-push');
}

/**
 * Runs in pre-push, before the checks. Returns whether the command has to upload after the checks.
 */
export function prepareLfsPush(): boolean {
  const shimUploads = process.env[UPLOADS] !== undefined;
  // A push that a rule or an external hook starts has files of its own to upload.
  delete process.env[UPLOADS];
  const folder = ifInRepository(() => gitPath('hooks'));
  if (folder === undefined) return false;
  const commandUploads =
    !shimUploads && usesLfs() && (hasEarlierShim(folder) || hasManagerWithoutUpload());
  // Git LFS may have come after the last install.
  const lacksHooks = (shimUploads || commandUploads) && missingLockingHooks(folder).length > 0;
  if (lacksHooks && whyNotOurs(findHooksPlace()) === undefined) completeLfsHooks(folder);
  return commandUploads;
}

/** Uploads the files of a push. Returns whether the push may go on. */
export function upload(args: readonly string[]): boolean {
  const { status } = spawnSync('git', ['lfs', 'pre-push', ...args], {
    input: hookInput(),
    stdio: ['pipe', 'inherit', 'inherit'],
  });
  return status === 0;
}
