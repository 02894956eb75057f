// The lines that people put into hooks and CI jobs. They run unattended, in sh, from the top of the
// work tree.

import { join, relative } from 'node:path';
import { readsInput } from '../../../hooks/hook-names.js';
import { printable } from '../../../support/printable.js';
import { shellWord } from '../../../support/shell-quote.js';
import { withSlashes } from '../../../terminal/system.js';
import type { HooksPlace } from '../hooks-place.js';
import { isInside } from '../hooks-place.js';
import { locatePackage, NPX, startWords } from '../package-location.js';
import { roleOf } from '../shim.js';
import { type HookManager, lackingHooks, sharingInput } from './managers.js';

/**
 * Returns a call of the command with these rules modules. A hook never uses npx, which is slow to
 * start. A check is written as the manual writes it.
 */
export function unattendedCall(
  subcommand: 'hook' | 'check',
  modules: readonly string[],
  place: HooksPlace,
): string {
  const { project, pnp } = locatePackage();
  // Under Plug'n'Play, Yarn runs the command in the project's folder.
  const base = pnp === '' ? place.top : project;
  const fromBase = (path: string): string =>
    withSlashes(isInside(path, place.top) ? relative(base, path) : path);
  const start = startWords({
    folder: place.top,
    spell: place.toRecorded,
    startInProject: (folder) =>
      subcommand === 'check' && folder === place.top
        ? [...NPX]
        : [fromBase(join(folder, 'node_modules/.bin/git-footer'))],
  });
  const ruleOptions = modules.flatMap((path) => ['--rules', fromBase(path)]);
  return printable([...start, subcommand, ...ruleOptions].map(shellWord).join(' '));
}

/** Returns the advice that makes a hook manager run these modules. */
export function managerAdvice(
  manager: HookManager,
  modules: readonly string[],
  place: HooksPlace,
): string {
  const lacking = lackingHooks(manager);
  const state =
    manager.hooksThatCallUs.length === 0
      ? 'owns the hooks here'
      : `does not run git-footer in ${lacking.join(' or ')}, so no rule runs there`;
  return `${manager.name} ${state}. ${manager.advice(unattendedCall('hook', modules, place), lacking)}\n`;
}

/** Returns the advice that makes another tool's shell script run these modules. */
export function lineAdvice(hook: string, modules: readonly string[], place: HooksPlace): string {
  const call = `${unattendedCall('hook', modules, place)} ${hook} "$@"`;
  // Where --no-verify does not skip the hook, a missing command (status 127) must not lock people
  // out.
  const onFailure = roleOf(hook) === 'other' ? '|| test $? = 127 || exit' : '|| exit';
  if (readsInput(hook)) {
    return `Add this right below its #! line: ${sharingInput(call)} ${onFailure}`;
  }
  return `The line goes right below its #! line. Make it run: ${call} ${onFailure}`;
}
