import { resolve } from 'node:path';
import { hasRepository } from '../../../src/repo/git/folders.js';
import { errorCode } from '../../../src/support/errors.js';
import { GIT_HOOKS } from '../../githooks/hook-names.js';
import type { Call } from '../arguments.js';
import { toHookName } from '../arguments.js';
import { defineCommand, RULES } from '../command.js';
import { installHooks } from '../install/install-hooks.js';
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

const OPTIONS = {
  rules: { ...RULES, help: "make the hooks run this module's rules; may repeat" },
  ifRepository: { isNewer: true, onlyOn: true, help: 'outside a repository, do nothing and succeed' },
} as const;

async function run({ flags, words }: Call<typeof OPTIONS>): Promise<number> {
  const hooks = words.map(toHookName);
  if (!flags.ifRepository || hasGitAndRepository())
    return installHooks({ hooks, rules: flags.rules?.map((path) => resolve(path)) });
  print('There is no git repository here, so no hooks were installed.\n');
  return 0;
}

export const installCommand = defineCommand({
  name: 'install',
  summary: 'write the hooks that run rules and plugins',
  example: '--rules commit-rules.ts',
  usage: ['install [--rules <module>]... [<hook>...]'],
  words: GIT_HOOKS,
  options: OPTIONS,
  run,
});
