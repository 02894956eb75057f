import { GERRIT_HOOKS, GIT_HOOKS, isGerritHook } from '../../githooks/hook-names.js';
import { serveGitHook } from '../../githooks/serve.js';
import type { Call } from '../arguments.js';
import { toHookName, UsageError } from '../arguments.js';
import { defineCommand, RULES } from '../command.js';
import { mustUpload, upload } from '../install/git-lfs.js';
import { loadModules } from '../rules-module.js';

const OPTIONS = {
  rules: RULES,
} as const;

async function run({
  flags: { rules: modules = [] },
  words: [name, ...hookArgs],
}: Call<typeof OPTIONS>): Promise<number> {
  if (name === undefined) throw new UsageError('no hook was named');
  const hook = isGerritHook(name) ? name : toHookName(name);
  const uploads = hook === 'pre-push' && mustUpload();
  const passes = await serveGitHook(hook, hookArgs, { loadRules: () => loadModules(modules) });
  return passes && (!uploads || upload(hookArgs)) ? 0 : 1;
}

export const hookCommand = defineCommand({
  name: 'hook',
  summary: "run one hook's rules and plugins",
  example: '--rules rules.ts commit-msg "$1"',
  usage: ['hook [--rules <module>]... <name> [<args>]'],
  words: [...GIT_HOOKS, ...GERRIT_HOOKS],
  stopsAtWord: true,
  options: OPTIONS,
  run,
});
