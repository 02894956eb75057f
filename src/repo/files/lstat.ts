import { existsSync, lstatSync, type Stats, statSync } from 'node:fs';
import { dirname } from 'node:path';

/**
 * Returns what is at a path, without following a link there, or `undefined` if nothing is there.
 * `lstatSync` alone may throw if the path leads through a file, as `/dev/null/pre-push` does.
 */
export function lstatIfAny(path: string): Stats | undefined {
  const folder = dirname(path);
  const hasFolder = existsSync(folder) && statSync(folder).isDirectory();
  return hasFolder ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
}
