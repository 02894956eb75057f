// The lines that people put into hooks and CI jobs. They run unattended, in sh, from the top of the
// work tree.

import { join, relative } from 'node:path';
import { readsInput } from '../../../src/hooks/hook-names.js';
import { printable } from '../../../src/support/printable.js';
import { shellWord } from '../../../src/support/shell-quote.js';
import { withSlashes } from '../../../src/terminal/system.js';
import type { HookManager } from './hook-managers.js';
import type { HooksPlace } from './hooks-place.js';
import { isInside } from './hooks-place.js';
import { locatePackage, startWords } from './package-location.js';
import { roleOf } from './shim.js';

/**
 * git writes a hook's input once. These commands save the input, and open it as descriptors 0 and
 * 3.
 */
const COPY_INPUT = 'f=$(mktemp); cat >"$f"; exec <"$f" 3<"$f"; rm "$f"';

/**
 * Returns a call of the command with these rules modules. It never uses npx, which is slow to
 * start.
 */
export function unattendedCall(
  subcommand: string,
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
    startInProject: (folder) => [fromBase(join(folder, 'node_modules/.bin/git-footer'))],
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
  const call = `${unattendedCall('hook', modules, place)} commit-msg`;
  return `${manager.name} owns the hooks here. ${manager.advice(call)}\n`;
}

/** Returns the advice that makes another tool's shell script run these modules. */
export function lineAdvice(hook: string, modules: readonly string[], place: HooksPlace): string {
  const call = `${unattendedCall('hook', modules, place)} ${hook} "$@"`;
  // Where --no-verify does not skip the hook, a missing command (status 127) must not lock people
  // out.
  const onFailure = roleOf(hook) === 'other' ? '|| test $? = 127 || exit' : '|| exit';
  if (readsInput(hook)) {
    return `Add this right below its #! line: ${COPY_INPUT}; ${call} <&3 ${onFailure}`;
  }
  return `The line goes right below its #! line. Make it run: ${call} ${onFailure}`;
}
