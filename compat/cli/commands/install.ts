// install and uninstall.

import { unlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { quotePath, writeFailed } from '../../../src/repo/errors.js';
import { hasRepository } from '../../../src/repo/git/folders.js';
import { workTreeFolders } from '../../../src/repo/git/state-files.js';
import { errorCode } from '../../../src/support/errors.js';
import { printable } from '../../../src/support/printable.js';
import { report } from '../../../src/terminal/report.js';
import { GIT_HOOKS } from '../../githooks/hook-names.js';
import { added, parseArguments, type Syntax, switchOn, toHookName } from '../arguments.js';
import { restoreLfsHook } from '../install/git-lfs.js';
import { findHooksPlace } from '../install/hooks-place.js';
import { installHooks } from '../install/install-hooks.js';
import { OWN_SHIMS, readShim } from '../install/shim.js';
import { print } from '../terminal/output.js';

/** A Docker build often has neither a repository nor git. */
function hasGitAndRepository(): boolean {
  try {
    return hasRepository();
  } catch (error) {
    if (errorCode(error) === 'git-not-found') return false;
    throw error;
  }
}

export async function install(args: readonly string[]): Promise<number> {
  const flags: { rules?: string[]; ifRepository?: boolean } = {};
  const syntax: Syntax = {
    usage: ['install [--rules <module>]... [<hook>...]'],
    words: GIT_HOOKS,
    options: [
      {
        name: 'rules',
        value: '<module>',
        help: "make the hooks run this module's rules; may repeat",
        set: (path) => Object.assign(flags, { rules: [...(flags.rules ?? []), resolve(path)] }),
        unset: () => Object.assign(flags, { rules: [] }),
      },
      ...added(switchOn(flags, 'ifRepository', 'if-repository', 'outside a repository, do nothing and succeed')),
    ],
  };
  const hooks = parseArguments(syntax, args).map((name) => toHookName(syntax, name));
  if (!flags.ifRepository || hasGitAndRepository()) return installHooks({ hooks, rules: flags.rules });
  print('There is no git repository here, so no hooks were installed.\n');
  return 0;
}

function removeShim(path: string): void {
  try {
    unlinkSync(path);
  } catch (cause) {
    throw writeFailed(`remove ${quotePath(path)}`, cause);
  }
  print(`Removed ${printable(path)}\n`);
}

export function uninstall(args: readonly string[]): number {
  const syntax: Syntax = { usage: ['uninstall [<hook>...]'], words: GIT_HOOKS };
  const named = parseArguments(syntax, args).map((name) => toHookName(syntax, name));
  const place = findHooksPlace();
  const folders = [place.folder, ...workTreeFolders({}).map((folder) => join(folder, OWN_SHIMS))];
  let status = 0;
  for (const hook of named.length > 0 ? named : GIT_HOOKS) {
    for (const path of folders.map((folder) => join(folder, hook))) {
      const state = readShim(path, hook);
      if (typeof state === 'object') {
        removeShim(path);
        if (path === join(place.folder, 'pre-push')) restoreLfsHook(path);
      } else if (state === 'foreign' && named.length > 0) {
        report(`error: ${quotePath(path)} is not git-footer's, so it was left alone`);
        status = 1;
      }
    }
  }
  return status;
}
