import { resolve } from 'node:path';
import { GIT_HOOKS } from '../../../src/hooks/hook-names.js';
import { hasRepository } from '../../../src/repo/git/folders.js';
import { errorCode } from '../../../src/support/errors.js';
import type { Call } from '../arguments.js';
import { toHookName } from '../arguments.js';
import { defineCommand, RULES } from '../command.js';
import { findHooksPlace } from '../install/hooks-place.js';
import type { InstallRequest } from '../install/install-hooks.js';
import { installHooks, staysOut } from '../install/install-hooks.js';
import { refuseDeno } from '../install/package-location.js';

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
  ifRepository: {
    isNewer: true,
    onlyOn: true,
    help: 'outside a repository, do nothing and succeed; in one, be quiet and only warn of other tools',
  },
} as const;

/** A package manager runs this in other people's clones, and may be printing a result of its own. */
async function installUnattended(request: InstallRequest): Promise<void> {
  if (!hasGitAndRepository()) return;
  const place = findHooksPlace();
  if (staysOut(place)) return;
  // The rules module may print as it loads, and its cache may lie outside the repository.
  process.stdout.write = process.stderr.write.bind(process.stderr);
  process.env.JITI_FS_CACHE = 'false';
  await installHooks({ ...request, isUnattended: true }, place);
}

async function run({ flags, words }: Call<typeof OPTIONS>): Promise<number> {
  const request = { hooks: words.map(toHookName), rules: flags.rules?.map((path) => resolve(path)) };
  refuseDeno();
  if (!flags.ifRepository) return (await installHooks(request, findHooksPlace())).length > 0 ? 1 : 0;
  await installUnattended(request);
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
