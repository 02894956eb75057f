// husky and lefthook write the hooks themselves. Where one of them does, it has to call us.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { HooksPlace } from './hooks-place.js';

const LEFTHOOK_FILE = /^\.?lefthook(?:-local)?\.(?:ya?ml|toml|jsonc?)$/;

/**
 * What to add to the hook manager that owns the hooks, or `undefined` if there is none. `call` is
 * the command up to its file, and `prepare` is the project's script of that name.
 */
export function managerAdvice(call: string, prepare: string, { folder, top }: HooksPlace): string | undefined {
  const hook = join(folder, 'commit-msg');
  const lefthook = readdirSync(top).find((name) => LEFTHOOK_FILE.test(name));
  if (lefthook !== undefined || (existsSync(hook) && readFileSync(hook, 'latin1').includes('lefthook'))) {
    return `lefthook owns the hooks here. Add this to ${lefthook ?? 'lefthook.yml'}:\n\n  commit-msg:\n    jobs:\n      - run: ${call} "{1}"\n`;
  }
  if (!folder.includes('.husky') && !/\bhusky\b/.test(prepare)) return undefined;
  return (
    `husky owns the hooks here. Add this line to .husky/commit-msg:\n\n  ${call} "$1"\n\n` +
    'To leave husky, take it out of the prepare script, run git config --unset core.hooksPath, and run init again.\n'
  );
}
