// Where husky keeps a project's scripts, and which calls of git-footer those scripts make.

import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { GitHookName } from '../../../hooks/hook-names.js';
import type { HooksPlace } from '../hooks-place.js';
import { hookText } from '../shim.js';
import { type Call, callsWith, hooksOf } from './calls.js';

const RUNS_HUSKY = /"(?:prepare|postinstall)"\s*:.*\bhusky\b/;

/** An install script that does nothing but give husky its folder. */
const NAMES_FOLDER =
  /"(?:prepare|postinstall)"\s*:\s*"husky (?:install )?(?!install"|init")([\w.][\w./-]*)"/;

export function isInInstallScript(manifest: string): boolean {
  return RUNS_HUSKY.test(manifest);
}

/** Returns the folder of husky's scripts, if `core.hooksPath` leads to such a folder. */
export function homeInHooksPath({ folder }: HooksPlace, manifest: string): string | undefined {
  // husky 9 points git at `_` in its folder, and husky 8 at the folder itself.
  if (basename(folder) === '_' && existsSync(join(folder, 'h'))) return dirname(folder);
  if (manifest.includes('husky') && existsSync(join(folder, '_/husky.sh'))) return folder;
  return /^.*[\\/]\.husky(?=$|[\\/])/.exec(folder)?.[0];
}

/** Returns the folder that the install script will give to husky, in a clone where it has not run. */
export function homeInInstallScript({ top }: HooksPlace, manifest: string): string {
  return resolve(top, NAMES_FOLDER.exec(manifest)?.[1] ?? '.husky');
}

/** Returns the texts of the shell scripts that a script names: beside it, or from the top of the work tree. */
function helpersOf(script: string, home: string, top: string): string[] {
  const code = script.replace(/^\s*#.*/gm, '');
  const words = new Set(code.match(/[\w./-]{1,200}/g));
  const paths = [...words]
    .filter((word) => !word.includes('node_modules'))
    .flatMap((word) => [join(home, word), join(top, word)]);
  const mayBeScript = (path: string): boolean => /^(?:\.(?:ba)?sh)?$/.test(extname(path));
  return paths.filter((path) => mayBeScript(path) && existsSync(path)).map(hookText);
}

/** Returns the calls that one of husky's scripts makes, by itself or through a helper file. */
export function callsOfHook(
  hook: GitHookName,
  home: string,
  { top }: HooksPlace,
  modules: readonly string[],
): Call[] {
  const script = hookText(join(home, hook));
  const own = callsWith(script, modules);
  if (own.length > 0) return own;
  // Several scripts may share a helper, in which a call is meant for one hook only.
  const isForHook = ({ words }: Call): boolean =>
    hooksOf(words).length === 0 || hooksOf(words).includes(hook);
  return helpersOf(script, home, top)
    .flatMap((helper) => callsWith(helper, modules))
    .filter(isForHook);
}
