import { GERRIT_HOOKS, GIT_HOOKS, isGerritHook } from '../../hooks/hook-names.js';
import { hookWork } from '../../hooks/pipeline.js';
import { serveHook } from '../../hooks/runner.js';
import type { Call } from '../arguments.js';
import { toHookName, UsageError } from '../arguments.js';
import { defineCommand, RULES } from '../command.js';
import { githooksIfAsked } from '../githooks.js';

const OPTIONS = {
  rules: RULES,
} as const;

async function run({ flags, words }: Call<typeof OPTIONS>): Promise<number> {
  const modules = flags.rules ?? [];
  const [name, ...hookArgs] = words;
  if (name === undefined) throw new UsageError('no hook was named');
  const hook = isGerritHook(name) ? name : toHookName(name);
  // A commit waits for all that is loaded, so each part is loaded only where it has work.
  const lfs = hook === 'pre-push' ? await import('../install/git-lfs.js') : undefined;
  const mustUpload = lfs?.prepareLfsPush() ?? false;
  const rulesModule = modules.length > 0 ? await import('../rules-module.js') : undefined;
  const passes = await serveHook(hook, hookArgs, async (call) => {
    const githooks = await githooksIfAsked(call.config, hook);
    return hookWork(
      call,
      rulesModule?.ruleSource(modules),
      githooks?.githooksAdditions(call, 'command'),
    );
  });
  if (!passes) return 1;
  if (mustUpload && !lfs?.upload(hookArgs)) return 1;
  return 0;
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
