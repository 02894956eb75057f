import { GERRIT_HOOKS, GIT_HOOKS, isGerritHook } from '../../../src/hooks/hook-names.js';
import { hookWork } from '../../../src/hooks/pipeline.js';
import { serveHook } from '../../../src/hooks/runner.js';
import type { Call } from '../arguments.js';
import { toHookName, UsageError } from '../arguments.js';
import { defineCommand, RULES } from '../command.js';
import { githooksIfAsked } from '../githooks.js';

const OPTIONS = {
  rules: RULES,
} as const;

async function run({
  flags: { rules: modules = [] },
  words: [name, ...hookArgs],
}: Call<typeof OPTIONS>): Promise<number> {
  if (name === undefined) throw new UsageError('no hook was named');
  const hook = isGerritHook(name) ? name : toHookName(name);
  // A commit waits for all that is loaded, so each part is loaded only where it has work.
  const lfs = hook === 'pre-push' ? await import('../install/git-lfs.js') : undefined;
  const upload = lfs?.mustUpload() ? lfs.upload : undefined;
  const rulesModule = modules.length > 0 ? await import('../rules-module.js') : undefined;
  const passes = await serveHook(hook, hookArgs, async (call) => {
    const githooks = await githooksIfAsked(call.config, hook);
    return hookWork(call, rulesModule?.ruleSource(modules), githooks?.githooksAdditions(call, 'command'));
  });
  return passes && (upload?.(hookArgs) ?? true) ? 0 : 1;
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
