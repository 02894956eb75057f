// The programs and plugins that are in place, and that no installed hook would run. `install` names
// each, so that a move from Perl turns no check off in silence.

import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { GIT_HOOKS, isScriptHook, serverJobOf } from '../../src/hooks/hook-names.js';
import { quotePath } from '../../src/repo/errors.js';
import type { GitConfig } from '../../src/repo/git/config.js';
import { canRun } from '../../src/repo/system.js';
import { groupBy } from '../../src/support/group-by.js';
import { quote } from '../../src/support/printable.js';
import { areExternalsOff, configuredFolders, entriesOf, hooksD, startOf } from './externals.js';
import type { HookUse } from './perl/perl-plugins.js';

/** Says whether a hook runs the plugins and the external programs. */
export type HookTest = (hook: string) => boolean;

function notInstalled(hooks: readonly string[]): string {
  const which = hooks.length === 1 ? 'the hook' : 'any of the hooks';
  return `git-footer is not installed as ${which} ${hooks.join(', ')}`;
}

function isProgram(path: string): boolean {
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  return canRun(path) || (isFile && startOf(path).startsWith('#!'));
}

/** Returns the programs in hooks.d that lie in no hook's folder. */
function misplacedPrograms(): string[] {
  const top = hooksD();
  if (top === undefined || !statSync(top, { throwIfNoEntry: false })?.isDirectory()) return [];
  const otherNames = readdirSync(top).filter((name) => !isScriptHook(name));
  const inOtherFolders = otherNames.flatMap((name) => entriesOf(name, [top]));
  const atTop = readdirSync(top).map((name) => join(top, name));
  return [...atTop, ...inOtherFolders].filter(canRun);
}

export function idlePrograms(config: GitConfig, top: string, isRun: HookTest): string[] {
  const folders = configuredFolders(config, top);
  const placed = GIT_HOOKS.flatMap((hook) =>
    entriesOf(hook, folders)
      .filter(isProgram)
      .map((path) => ({ hook, path })),
  );
  const whyIdle = (hook: string, path: string): string | undefined => {
    if (areExternalsOff(config)) return 'githooks.externals is false';
    if (!canRun(path)) return 'it is not executable';
    return isRun(hook) ? undefined : notInstalled([hook]);
  };
  const describe = (path: string, reason: string | undefined): string[] =>
    reason === undefined ? [] : [`the program ${quotePath(path)} does not run, because ${reason}`];

  // One script may be linked into the folders of several hooks.
  const linked = new Set(placed.map(({ path }) => realpathSync(path)));
  const misplaced = misplacedPrograms().filter((path) => !linked.has(realpathSync(path)));
  return [
    ...placed.flatMap(({ hook, path }) => describe(path, whyIdle(hook, path))),
    ...misplaced.flatMap((path) =>
      describe(path, 'it is not in a folder that is named after a hook'),
    ),
  ];
}

/** Returns a warning for each function of a plugin that runs in none of its hooks. */
export function idleFunctions(
  plugin: string,
  uses: readonly HookUse[],
  isBare: boolean,
  isRun: HookTest,
): string[] {
  const isCalledHere = ({ hook }: HookUse): boolean =>
    isBare ? serverJobOf(hook) !== undefined : GIT_HOOKS.some((known) => known === hook);
  const name = `the plugin ${quote(plugin)}`;
  const functions = [...groupBy(uses.filter(isCalledHere), ({ run }) => run).values()];
  if (functions.length === 0) {
    const place = isBare ? 'in a bare repository' : 'here';
    return [`${name} does not run, because it uses no hook that git calls ${place}`];
  }
  const hooksOfEach = functions.map((entries) => entries.map(({ hook }) => hook));
  const idle = hooksOfEach.filter((hooks) => !hooks.some(isRun));
  const subject = idle.length === functions.length ? name : `a part of ${name}`;
  const warnings = idle.map((hooks) => `${subject} does not run, because ${notInstalled(hooks)}`);
  return [...new Set(warnings)];
}
