import { unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { GIT_HOOKS } from '../../../src/hooks/hook-names.js';
import { quotePath, writeFailed } from '../../../src/repo/errors.js';
import { workTreeFolders } from '../../../src/repo/git/state-files.js';
import { printable } from '../../../src/support/printable.js';
import { reportAs } from '../../../src/terminal/report.js';
import type { Call } from '../arguments.js';
import { toHookName } from '../arguments.js';
import { defineCommand } from '../command.js';
import { restoreLfsHook } from '../install/git-lfs.js';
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

function run({ words }: Call): number {
  const named = words.map(toHookName);
  const place = findHooksPlace();
  const folders = [place.folder, ...workTreeFolders({}).map((folder) => join(folder, OWN_SHIMS))];
  let status = 0;
  for (const hook of named.length > 0 ? named : GIT_HOOKS) {
    for (const path of folders.map((folder) => shimPath(folder, hook))) {
      const state = readShim(path, hook);
      if (typeof state === 'object') {
        removeShim(path);
        if (path === join(place.folder, 'pre-push')) restoreLfsHook(path);
      } else if (state === 'foreign' && named.length > 0) {
        reportAs('error', `${quotePath(path)} is not git-footer's, so it was left alone`);
        status = 1;
      }
    }
  }
  const project = findProject(place);
  const scripts =
    project !== undefined && hookText(join(project, 'package.json')).includes('footer install')
      ? installingScripts(readManifest(project))
      : [];
  if (scripts.length > 0)
    reportAs(
      'hint',
      `npm install will bring the hooks back, until you take git-footer out of the ${scripts.join(' and ')} script in package.json`,
    );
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
