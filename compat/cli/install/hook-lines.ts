// The lines that people put into hooks and CI jobs. These run unattended, from the top of the work tree, in sh.

import { lstatSync } from 'node:fs';
import { join, relative } from 'node:path';
import { readsInput } from '../../../src/hooks/hook-names.js';
import { printable } from '../../../src/support/printable.js';
import { shellWord } from '../../../src/support/shell-quote.js';
import { withSlashes } from '../../../src/terminal/system.js';
import type { HookManager } from './hook-managers.js';
import { CALLS_US } from './hook-managers.js';
import type { HooksPlace } from './hooks-place.js';
import { isInside } from './hooks-place.js';
import { IN_PROJECT, isOnPath, locatePackage } from './package-location.js';
import { hookText } from './shim.js';

/** A call of the command with these modules. It is never a bare npx, which would fetch and run a stranger's package. */
export function unattendedCall(subcommand: string, modules: readonly string[], place: HooksPlace): string {
  const { command, project, pnp } = locatePackage();
  const base = pnp === '' ? place.top : project;
  const fromBase = (path: string): string => withSlashes(isInside(path, place.top) ? relative(base, path) : path);
  const start = (): string[] => {
    if (pnp !== '')
      return project === place.top
        ? ['yarn', 'git-footer']
        : ['yarn', '--cwd', place.toRecorded(project), 'git-footer'];
    if (command === join(project, IN_PROJECT)) return [fromBase(join(project, 'node_modules/.bin/git-footer'))];
    return isOnPath() ? ['git-footer'] : ['node', withSlashes(command)];
  };
  const words = [...start(), subcommand, ...modules.flatMap((path) => ['--rules', fromBase(path)])];
  return printable(words.map(shellWord).join(' '));
}

export function managerAdvice({ name, advice }: HookManager, modules: readonly string[], place: HooksPlace): string {
  return `${name} owns the hooks here. ${advice(`${unattendedCall('hook', modules, place)} commit-msg`)}\n`;
}

/** How to make somebody else's hook run ours too. */
export function sharingAdvice(path: string, hook: string, modules: readonly string[], place: HooksPlace): string {
  const text = hookText(path);
  if (CALLS_US.test(text)) return 'It runs git-footer already.';
  if (/^#!.*\n.*\ngit lfs pre-push "\$@"\s*$/.test(text))
    return "It is Git LFS's own, and ours uploads too: delete it, and install again.";
  if (!/^#!.*\b(?:ba|da|k|z)?sh\b/.test(text) || lstatSync(path).isSymbolicLink())
    return `Move it into hooks.d/${hook}/ in the git folder, and install again: ours runs it from there.`;
  const call = `${unattendedCall('hook', modules, place)} ${hook} "$@"`;
  if (!readsInput(hook)) return `The line goes right below its #! line. Make it run: ${call} || exit`;
  // git writes its input once, so the line keeps a copy for each reader.
  return `Add this right below its #! line: f=$(mktemp); cat >"$f"; exec <"$f" 3<"$f"; rm "$f"; ${call} <&3 || exit`;
}
