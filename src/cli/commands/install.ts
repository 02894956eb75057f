import { dirname, resolve } from 'node:path';
import { GIT_HOOKS } from '../../hooks/hook-names.js';
import { hasRepository } from '../../repo/git/folders.js';
import { errorCode } from '../../support/errors.js';
import { reportAs } from '../../terminal/report.js';
import type { Call } from '../arguments.js';
import { toHookName } from '../arguments.js';
import { defineCommand, RULES } from '../command.js';
import { findHooksPlace, findProject, isInIgnoredFolder } from '../install/hooks-place.js';
import type { InstallRequest } from '../install/install-hooks.js';
import { installHooks, staysOut } from '../install/install-hooks.js';
import { refuseDeno } from '../install/package-location.js';

/** Whether there is a repository, and git to use it with. A Docker build often has neither. */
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

/**
 * The install of a `prepare` script. A package manager runs the script in other people's clones.
 */
async function installUnattended(request: InstallRequest): Promise<void> {
  if (!hasGitAndRepository()) return;
  const place = findHooksPlace();
  if (isInIgnoredFolder(place)) {
    reportAs(
      'warning',
      'git-footer installed no hooks, because the repository around this folder ignores it',
    );
    return;
  }
  if (staysOut(place)) return;
  // The package manager may be printing a result of its own, and a rules module may print as it
  // loads.
  process.stdout.write = process.stderr.write.bind(process.stderr);
  // jiti's cache may lie outside the repository.
  process.env.JITI_FS_CACHE = 'false';
  // A script speaks only for its own package. `--no-rules` removes the modules of every package.
  const project = findProject(place);
  const removesAll = request.rules?.length === 0;
  const keepsModule = (path: string): boolean =>
    !removesAll && findProject(place, dirname(path)) !== project;
  await installHooks({ ...request, keepsModule, isUnattended: true }, place);
}

async function run({ flags, words }: Call<typeof OPTIONS>): Promise<number> {
  const request = {
    hooks: words.map(toHookName),
    rules: flags.rules?.map((path) => resolve(path)),
  };
  refuseDeno();
  if (flags.ifRepository) {
    await installUnattended(request);
    return 0;
  }
  const leftAlone = await installHooks(request, findHooksPlace());
  return leftAlone.length > 0 ? 1 : 0;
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
