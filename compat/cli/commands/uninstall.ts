import { unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { GIT_HOOKS } from '../../../src/hooks/git-hooks.js';
import { quotePath, writeFailed } from '../../../src/repo/errors.js';
import { report } from '../../../src/repo/files/standard-streams.js';
import { printable } from '../../../src/support/printable.js';
import { parseArguments, type Syntax, toHookName } from '../arguments.js';
import { hooksFolder, readShim } from '../install/shim.js';
import { print } from '../terminal/output.js';

function remove(path: string): void {
  try {
    unlinkSync(path);
  } catch (cause) {
    throw writeFailed(`remove ${quotePath(path)}`, cause);
  }
  print(`Removed ${printable(path)}\n`);
}

export function run(args: readonly string[]): number {
  const syntax: Syntax = { usage: ['uninstall [<hook>...]'] };
  const named = parseArguments(syntax, args).map((name) => toHookName(syntax, name));
  const folder = hooksFolder();
  let status = 0;
  for (const hook of named.length > 0 ? named : GIT_HOOKS) {
    const path = join(folder, hook);
    const state = readShim(path, hook);
    if (typeof state === 'object') remove(path);
    else if (state === 'foreign' && named.length > 0) {
      report(`error: ${quotePath(path)} is not git-footer's, so it was left alone`);
      status = 1;
    }
  }
  return status;
}
