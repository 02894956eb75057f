// Writes the shim of one hook, for the main work tree or for a linked one.

import { existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isHookName } from '../../hooks/hook-names.js';
import { canRun } from '../../repo/system.js';
import { printable } from '../../support/printable.js';
import type { HooksPlace } from './hooks-place.js';
import { recordedModules } from './installed-modules.js';
import { IN_PROJECT, locatePackage } from './package-location.js';
import type { Shim, ShimPaths } from './shim.js';
import { readShim, shimPath, shimText, writeShim } from './shim.js';

export interface Installed {
  /** The line that tells the user what was written. */
  readonly description: string;
  readonly changed: boolean;
}

function pathsToRecord(modules: readonly string[], place: HooksPlace): ShimPaths {
  const { node, command, project, pnp } = locatePackage();
  return {
    node,
    command: place.toRecorded(command),
    project: pnp === '' ? '' : place.toRecorded(project),
    pnp: place.toRecorded(pnp),
    rules: [...new Set(modules.map(place.toRecorded))].join('\n'),
  };
}

function describeShim(hook: string, path: string, { rules }: ShimPaths): string {
  const runsRules = rules !== '' && isHookName(hook) && hook !== 'prepare-commit-msg';
  const withRules = runsRules ? `, with the rules of ${rules.replaceAll('\n', ' and ')}` : '';
  return printable(`Installed ${path}${withRules}`);
}

/**
 * Whether a shim finds a copy of the command. Any shim finds Node on the PATH if the recorded Node
 * is gone.
 */
function findsCommand({ pnp, command }: Shim, place: HooksPlace): boolean {
  return [pnp, command, IN_PROJECT].some(
    (path) => path !== '' && existsSync(resolve(place.top, path)),
  );
}

/**
 * Returns what the shared shim records when a linked work tree installs: what the other work trees
 * had.
 */
function pathsForOtherTrees(shared: Shim, wanted: ShimPaths, place: HooksPlace): ShimPaths {
  if (shared.format >= 3) return { ...shared, node: wanted.node };
  return { ...wanted, rules: recordedModules(shared, place).join('\n') };
}

/**
 * Makes a hook run these modules. The hook must be absent or ours.
 *
 * With `keepsFormat3`, a shim of format 3 stays in that format. Version 0.2 takes a shim of format
 * 4 for another tool's hook, so an upgrade would fail `npm ci` on every branch that still has 0.2.
 */
export function installOne(
  hook: string,
  modules: readonly string[],
  place: HooksPlace,
  keepsFormat3: boolean,
): Installed {
  const sharedPath = shimPath(place.folder, hook);
  const found = readShim(sharedPath, hook);
  const shared = typeof found === 'object' ? found : undefined;
  const wanted = pathsToRecord(modules, place);
  const format = keepsFormat3 && shared?.format === 3 ? 3 : 4;
  const textOf = (paths: ShimPaths): string => shimText(hook, paths, format);

  const ownPath = place.ownFolder === undefined ? undefined : join(place.ownFolder, hook);
  const hasOwnShim = ownPath !== undefined && existsSync(ownPath);
  const works = shared?.rules === wanted.rules && canRun(sharedPath) && findsCommand(shared, place);
  if (format === 3 && works && !hasOwnShim) {
    return { description: describeShim(hook, sharedPath, wanted), changed: false };
  }

  const forAll =
    ownPath !== undefined && shared ? pathsForOtherTrees(shared, wanted, place) : wanted;
  const sharedChanged = writeShim(sharedPath, textOf(forAll));
  if (ownPath !== undefined && textOf(forAll) !== textOf(wanted)) {
    const ownChanged = writeShim(ownPath, textOf(wanted));
    return {
      description: describeShim(hook, ownPath, wanted),
      changed: sharedChanged || ownChanged,
    };
  }
  if (hasOwnShim) rmSync(ownPath);
  return {
    description: describeShim(hook, sharedPath, wanted),
    changed: sharedChanged || hasOwnShim,
  };
}
