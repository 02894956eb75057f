// The step of a hook that runs functions of a message: on git's file, or on each pushed commit.

import { describeFindings } from '../check/report.js';
import { isError } from '../rule/findings.js';
import type { HookName, Rule } from '../rule/rule.js';
import { columnsOf } from '../terminal/streams.js';
import { runMessageHook } from './commit/message-hook.js';
import { isHookName, isMessageHook } from './hook-names.js';
import { hookInput } from './input.js';
import type { HookFunction } from './protocol.js';
import type { RepairCommand } from './push/push-hook.js';
import { runPushHook } from './push/push-hook.js';
import { readPush } from './push/ref-updates.js';
import type { HookCall, HookWork, Step, StepReport } from './runner.js';
import { PASSED } from './runner.js';

/** The rules of `git-footer hook`. */
export interface RuleSource {
  load(): Promise<readonly Rule[]>;
  readonly repairCommand?: RepairCommand;
}

export async function runFunctions(
  { hook, args, config, push }: HookCall<HookName>,
  functions: readonly HookFunction[],
  repairCommand?: RepairCommand,
): Promise<StepReport> {
  if (!isMessageHook(hook)) {
    const pushed = push ?? readPush(hook, args, () => hookInput().toString(), config);
    return runPushHook(hook, functions, pushed, config, repairCommand);
  }
  const findings = await runMessageHook(hook, functions, args, config);
  return { lines: describeFindings('The commit message', findings, columnsOf(2)), refuses: findings.some(isError) };
}

/** git writes the messages of notes commits itself, so nobody could make them pass. */
export function exceptOnNotes(run: HookFunction): HookFunction {
  return (message, context) =>
    'refs' in context && context.refs.every((ref) => ref.startsWith('refs/notes/')) ? undefined : run(message, context);
}

/** All the work of a hook in which only rules run. */
export function rulesWork(call: HookCall, { load, repairCommand }: RuleSource): HookWork {
  const { hook } = call;
  if (!isHookName(hook) || hook === 'prepare-commit-msg') return { steps: [] };
  const runRules: Step = async () => {
    const rules = await load();
    return rules.length === 0 ? PASSED : runFunctions({ ...call, hook }, rules.map(exceptOnNotes), repairCommand);
  };
  return { steps: [runRules] };
}
