// Where compiled code is kept between runs. The code in a cache is run, so no other user may write
// there.

import { mkdirSync, statSync } from 'node:fs';
import Module from 'node:module';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findUp } from '../repo/files/find-up.js';

const OTHERS_WRITE = 0o002;
const GROUP_WRITES = 0o020;

/** Whether the folder is this user's, and has none of the `forbidden` permissions. */
function isOwn(folder: string, forbidden: number): boolean {
  // Windows has neither user ids nor these permissions.
  if (process.getuid === undefined) return true;
  const { uid, mode } = statSync(folder);
  return uid === process.getuid() && (mode & forbidden) === 0;
}

/**
 * Makes a folder below `base`, a level at a time. Returns `undefined` if that is unsafe or fails.
 */
function makeOwnFolder(base: string, names: readonly string[]): string | undefined {
  try {
    let folder = base;
    for (const name of ['', ...names]) {
      folder = join(folder, name);
      mkdirSync(folder, { recursive: true, mode: 0o755 });
      // Many systems give each user a group of their own, and let that group write by default.
      if (!isOwn(folder, OTHERS_WRITE)) return undefined;
    }
    return folder;
  } catch {
    return undefined;
  }
}

function userCache(): string | undefined {
  try {
    return process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  } catch {
    // A container may run as a user who has no home.
    return undefined;
  }
}

/**
 * Returns the cache for the project at a folder: in its `node_modules`, or else in the user's
 * cache. Left alone, jiti and Node would use the temporary folder, where other users can plant
 * code.
 */
export function cacheFolder(start: string): string | undefined {
  if (process.env.JITI_FS_CACHE === 'false') return undefined;
  const project = findUp('node_modules', start);
  const inProject =
    project && makeOwnFolder(join(project, 'node_modules'), ['.cache', 'git-footer']);
  const forUser = userCache();
  return inProject ?? (forUser && makeOwnFolder(forUser, ['git-footer']));
}

/** From now on, Node 22.8 and later keep what they compile in a folder beside jiti's files. */
export function enableCompileCache(cache: string): void {
  const { enableCompileCache: enable } = Module as { enableCompileCache?(folder: string): unknown };
  if (enable === undefined) return;
  const folder = makeOwnFolder(cache, ['node']);
  if (folder !== undefined && isOwn(folder, GROUP_WRITES)) enable(folder);
}
