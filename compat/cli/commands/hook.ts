import type { RuleSource } from '../../../src/hooks/rules-step.js';
import { rulesWork } from '../../../src/hooks/rules-step.js';
import { serveHook } from '../../../src/hooks/runner.js';
import { GERRIT_HOOKS, GIT_HOOKS, isGerritHook } from '../../githooks/hook-names.js';
import type { Call } from '../arguments.js';
import { toHookName, UsageError } from '../arguments.js';
import { defineCommand, RULES } from '../command.js';
import { githooksIfAsked } from '../githooks.js';
import { mustUpload, upload } from '../install/git-lfs.js';
import { loadModules, repairCommand } from '../rules-module.js';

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
  const source: RuleSource = {
    load: () => loadModules(modules),
    repairCommand: (range) => repairCommand(modules, range),
  };
  const passes = await serveHook(hook, hookArgs, async (call) =>
    ((await githooksIfAsked(call.config, hook))?.githooksWork ?? rulesWork)(call, source),
  );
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
