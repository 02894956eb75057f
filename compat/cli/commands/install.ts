import fs from 'node:fs';
import paths from 'node:path';
import { type HookName, MESSAGE_HOOKS } from '../../../src/hooks/protocol.js';
import { printable } from '../../../src/message/printable.js';
import { readConfig } from '../../../src/repo/config.js';
import { quotePath, writeFailed } from '../../../src/repo/errors.js';
import { runGit } from '../../../src/repo/git.js';
import { report } from '../../../src/repo/output.js';
import { replaceFile } from '../../../src/repo/replace-file.js';
import { parseArguments, type Syntax } from '../arguments.js';
import { toHookName } from '../hook-names.js';
import { hooksFolder, readShim, shimText } from '../shim.js';
import { print } from '../terminal.js';
import { whereabouts } from '../whereabouts.js';

function defaultHooks(): readonly HookName[] {
  return runGit(['rev-parse', '--is-bare-repository']).startsWith('true')
    ? ['pre-receive']
    : [...MESSAGE_HOOKS, 'pre-push'];
}

function makeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (cause) {
    throw writeFailed(`make the hooks folder ${quotePath(folder)}`, cause);
  }
}

export function run(args: readonly string[]): number {
  const syntax: Syntax = { usage: ['install [<hook>...]'] };
  const named = parseArguments(syntax, args).map((name) => toHookName(syntax, name));
  const folder = hooksFolder();
  makeFolder(folder);
  const recorded = { ...whereabouts(), rules: '' };
  let status = 0;
  for (const hook of named.length > 0 ? named : defaultHooks()) {
    const path = paths.join(folder, hook);
    if (readShim(path, hook) === 'foreign') {
      report(
        `error: ${quotePath(path)} is not git-footer's, so it was left alone. Make it run: git-footer hook ${hook} "$@"`,
      );
      status = 1;
      continue;
    }
    replaceFile(path, Buffer.from(shimText(hook, recorded)), 0o777);
    if ((fs.statSync(path).mode & 0o100) === 0) fs.chmodSync(path, 0o755);
    print(`Installed ${printable(path)}\n`);
  }
  if (readConfig().get('githooks.plugin') === undefined)
    print('No plugin is on yet. Try: git config githooks.plugin CheckLog\n');
  return status;
}
