import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { HOOKS } from '../../../src/hooks/hook-names.js';
import { hasRepository } from '../../../src/repo/git/folders.js';
import type { HooksPlace } from './hooks-place.js';
import { findHooksPlace } from './hooks-place.js';
import { locatePackage } from './package-location.js';
import type { Shim } from './shim.js';
import { readShim, shimPath } from './shim.js';

/** The rules modules that `install` recorded for this work tree. The first of our hooks that has some decides. */
export function installedModules(): string[] {
  if (!hasRepository()) return [];
  const place = findHooksPlace();
  for (const hook of HOOKS) {
    const own = place.ownFolder && recordedModules(readShim(join(place.ownFolder, hook), hook), place);
    const modules = own || recordedModules(readShim(shimPath(place.folder, hook), hook), place);
    if (modules?.length) return modules.map((path) => resolve(place.top, path));
  }
  return [];
}

/** A shim's modules, as the current format records them. */
export function recordedModules(shim: Shim | 'absent' | 'foreign', place: HooksPlace): string[] | undefined {
  if (typeof shim === 'string') return undefined;
  if (shim.format >= 3 || shim.rules === '') return shim.rules.split('\n').filter(Boolean);
  // If the old shim's project is gone, it has moved to where we are.
  return [place.toRecorded(resolve(existsSync(shim.project) ? shim.project : locatePackage().project, shim.rules))];
}
