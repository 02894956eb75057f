import {
  closeSync,
  fchmodSync,
  fchownSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { errorCode } from '../../support/errors.js';
import { quotePath, writeFailed } from '../errors.js';
import { renameWhenFree } from '../system.js';

/** Returns where the path's symbolic links lead, even if no file is there yet. */
function finalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
    return finalPath(resolve(realpathSync.native(dirname(path)), readlinkSync(path)));
  }
}

function keepOwner(descriptor: number, { uid, gid }: { uid: number; gid: number }): void {
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may change a file's owner. Any other user then owns the file, as after git's own
    // rewrites.
  }
}

/**
 * Replaces a file whole or not at all, by writing beside it and renaming. The mode stays, and a
 * symbolic link stays a link. `mode` is for a file that is new.
 */
export function replaceFile(path: string, bytes: Buffer, mode = 0o666): void {
  let temporary: string | undefined;
  try {
    const target = finalPath(path);
    const old = statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error('not a regular file');
    const name = join(
      dirname(target),
      `.git-footer-${process.pid}-${Math.random().toString(36).slice(2)}`,
    );
    const descriptor = openSync(name, 'wx', old ? 0o600 : mode);
    temporary = name;
    try {
      writeFileSync(descriptor, bytes);
      if (old) {
        keepOwner(descriptor, old);
        fchmodSync(descriptor, old.mode & 0o7777);
      }
    } finally {
      closeSync(descriptor);
    }
    renameWhenFree(temporary, target);
  } catch (cause) {
    if (temporary !== undefined) rmSync(temporary, { force: true });
    throw writeFailed(`write ${quotePath(path)}`, cause);
  }
}
