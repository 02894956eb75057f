import { existsSync, readdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { GIT_HOOKS } from '../../hooks/hook-names.js';
import { quotePath, writeFailed } from '../../repo/errors.js';
import { gitFolder } from '../../repo/git/folders.js';
import { workTreeFolders } from '../../repo/git/state-files.js';
import { printable } from '../../support/printable.js';
import { reportAs } from '../../terminal/report.js';
import type { Call } from '../arguments.js';
import { toHookName } from '../arguments.js';
import { defineCommand } from '../command.js';
import { restoreLfsHook } from '../install/git-lfs.js';
import type { HooksPlace } from '../install/hooks-place.js';
import { findHooksPlace, findProject } from '../install/hooks-place.js';
import { installingScripts } from '../install/install-script.js';
import { readManifest } from '../install/package-json.js';
import { hookText, OWN_SHIMS, readShim, shimPath } from '../install/shim.js';
import { print } from '../terminal/output.js';

function removeShim(path: string): void {
  try {
    unlinkSync(path);
  } catch (cause) {
    throw writeFailed(`remove ${quotePath(path)}`, cause);
  }
  print(`Removed ${printable(path)}\n`);
}

/**
 * `install` may have advised moving another tool's hook into hooks.d, where only our shim ran it.
 */
function warnOfMovedHooks(hook: string, path: string): void {
  const folder = join(gitFolder({}, true), 'hooks.d', hook);
  if (!existsSync(folder) || readdirSync(folder).length === 0) return;
  reportAs(
    'warning',
    `nothing runs the programs in ${quotePath(folder)} now. To keep one, move it to ${quotePath(path)}`,
  );
}

function warnOfInstallScripts(place: HooksPlace): void {
  const project = findProject(place);
  // A package.json that does not name the command is not parsed, so a broken one stops nothing.
  if (
    project === undefined ||
    !hookText(join(project, 'package.json')).includes('footer install')
  ) {
    return;
  }
  const scripts = installingScripts(readManifest(project));
  if (scripts.length === 0) return;
  reportAs(
    'hint',
    `npm install will bring the hooks back, until you take git-footer out of the ${scripts.join(' and ')} script in package.json`,
  );
}

function run({ words }: Call): number {
  const named = words.map(toHookName);
  const place = findHooksPlace();
  const ownFolders = workTreeFolders({}).map((folder) => join(folder, OWN_SHIMS));
  let status = 0;
  for (const hook of named.length > 0 ? named : GIT_HOOKS) {
    for (const folder of [place.folder, ...ownFolders]) {
      const path = shimPath(folder, hook);
      const shim = readShim(path, hook);
      if (shim === 'foreign' && named.length > 0) {
        reportAs('error', `${quotePath(path)} is not git-footer's, so it was left alone`);
        status = 1;
      }
      if (typeof shim !== 'object') continue;
      removeShim(path);
      if (folder !== place.folder) continue;
      if (hook === 'pre-push') restoreLfsHook(path);
      warnOfMovedHooks(hook, path);
    }
  }
  warnOfInstallScripts(place);
  return status;
}

export const uninstallCommand = defineCommand({
  name: 'uninstall',
  summary: 'remove those hooks',
  example: 'pre-push',
  usage: ['uninstall [<hook>...]'],
  words: GIT_HOOKS,
  run,
});
