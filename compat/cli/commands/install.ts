import { chmodSync, existsSync, mkdirSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { GIT_HOOKS, type GitHookName } from '../../../src/hooks/git-hooks.js';
import { MESSAGE_HOOKS } from '../../../src/hooks/protocol.js';
import { quotePath, writeFailed } from '../../../src/repo/errors.js';
import { replaceFile } from '../../../src/repo/files/replace-file.js';
import { report } from '../../../src/repo/files/standard-streams.js';
import { type GitConfig, readConfig } from '../../../src/repo/git/config.js';
import { pathToTop } from '../../../src/repo/git/folders.js';
import { runGit } from '../../../src/repo/git/run-git.js';
import { printable } from '../../../src/support/printable.js';
import { shellQuote } from '../../../src/support/shell-quote.js';
import { externalFolders, findExternals } from '../../githooks/externals.js';
import { perlConfig } from '../../githooks/settings.js';
import { notCarriedOver } from '../../githooks/unsupported.js';
import { parseArguments, type Syntax, toHookName } from '../arguments.js';
import { locatePackage } from '../install/package-location.js';
import { hooksFolder, readShim, type ShimPaths, shimText } from '../install/shim.js';
import { loadRule } from '../rules-module.js';
import { print } from '../terminal/output.js';

/** The hooks that the plugins use, and those that have external programs. */
function defaultHooks(config: GitConfig): GitHookName[] {
  const isBare = runGit(['rev-parse', '--is-bare-repository']).startsWith('true');
  const usual: GitHookName[] = isBare ? ['pre-receive'] : [...MESSAGE_HOOKS, 'pre-push'];
  const folders = externalFolders(config, pathToTop());
  return [...new Set([...usual, ...GIT_HOOKS.filter((hook) => findExternals(hook, folders).length > 0)])];
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    throw writeFailed(`make the hooks folder ${quotePath(folder)}`, cause);
  }
}

/** The module that a shim runs, or `''`. If the shim's project has moved, it is now at `project`. */
function rulesOf(shim: ShimPaths | 'absent', project: string): string {
  if (shim === 'absent' || shim.rules === '') return '';
  return resolve(existsSync(shim.project) ? shim.project : project, shim.rules);
}

export async function run(args: readonly string[]): Promise<number> {
  let rules: string | undefined;
  const syntax: Syntax = {
    usage: ['install [--rules <module>] [<hook>...]'],
    options: [
      {
        name: 'rules',
        value: '<module>',
        help: "make the hooks run this module's default export too",
        set: (path) => {
          rules = resolve(path);
        },
        unset: () => {
          rules = '';
        },
      },
    ],
  };
  const named = parseArguments(syntax, args).map((name) => toHookName(syntax, name));
  const folder = hooksFolder();
  // A module that cannot run would block every commit, so it is tried first.
  if (rules) await loadRule(rules);
  makeFolder(folder);
  const config = perlConfig(readConfig());
  const place = locatePackage();
  let status = 0;
  let runsRules = false;
  for (const hook of named.length > 0 ? named : defaultHooks(config)) {
    const path = join(folder, hook);
    const old = readShim(path, hook);
    if (old === 'foreign') {
      const call = ['git-footer hook', ...(rules ? [`--rules ${shellQuote(rules)}`] : []), hook, '"$@"'].join(' ');
      report(`error: ${quotePath(path)} is not git-footer's, so it was left alone. Make it run: ${call}`);
      status = 1;
      continue;
    }
    // Installing again keeps the rules, so that no check is dropped unasked.
    const module = rules ?? rulesOf(old, place.project);
    const recorded = { ...place, rules: module && relative(place.project, module) };
    replaceFile(path, Buffer.from(shimText(hook, recorded)), 0o777);
    if ((statSync(path).mode & 0o100) === 0) chmodSync(path, 0o755);
    print(`Installed ${printable(path)}${module ? `, with the rules of ${printable(recorded.rules)}` : ''}\n`);
    runsRules ||= module !== '';
  }
  for (const problem of notCarriedOver(config)) report(`warning: ${problem}`);
  if (!runsRules && config.get('githooks.plugin') === undefined)
    print('No plugin is on yet. Try: git config githooks.plugin CheckLog\n');
  return status;
}
