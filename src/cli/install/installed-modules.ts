// Which rules modules a clone runs. The shims are the only record of that.

import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { HOOKS } from '../../hooks/hook-names.js';
import type { HooksPlace } from './hooks-place.js';
import { locatePackage } from './package-location.js';
import type { Shim } from './shim.js';
import { readShim, shimPath } from './shim.js';

/** Returns a shim's modules, with paths as the current format records them. */
export function recordedModules(shim: Shim, place: HooksPlace): string[] {
  if (shim.format >= 3 || shim.rules === '') return shim.rules.split('\n').filter(Boolean);
  // Format 2 names its module from a project folder. If that folder is gone, the project has moved
  // here.
  const project = existsSync(shim.project) ? shim.project : locatePackage().project;
  return [place.toRecorded(resolve(project, shim.rules))];
}

/**
 * Returns the absolute paths of one hook's modules in this work tree, or `undefined` if the hook is
 * not ours.
 */
export function modulesOfHook(hook: string, place: HooksPlace): string[] | undefined {
  const paths = [shimPath(place.folder, hook)];
  if (place.ownFolder !== undefined) paths.unshift(join(place.ownFolder, hook));
  for (const path of paths) {
    const shim = readShim(path, hook);
    if (typeof shim === 'object') {
      return recordedModules(shim, place).map((module) => resolve(place.top, module));
    }
  }
  return undefined;
}

/**
 * Returns the absolute paths of the rules modules that this clone runs.
 * Where the hooks differ, the first hook that has modules decides, starting with commit-msg.
 */
export function cloneModules(place: HooksPlace): string[] {
  for (const hook of HOOKS) {
    const modules = modulesOfHook(hook, place) ?? [];
    if (modules.length > 0) return modules;
  }
  return [];
}
