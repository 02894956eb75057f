// Runs functions of a message in a hook: on git's message file, or on each pushed commit.

import { describeFindings } from '../check/report.js';
import { isError } from '../rule/findings.js';
import { standingFor } from '../rule/ready-mark.js';
import type { HookName } from '../rule/rule.js';
import { columnsOf } from '../terminal/streams.js';
import { runMessageHook } from './commit/message-hook.js';
import { isMessageHook } from './hook-names.js';
import { hookInput } from './input.js';
import type { HookFunction } from './protocol.js';
import type { Push } from './push/new-commits.js';
import type { CheckCommand } from './push/push-hook.js';
import { runPushHook } from './push/push-hook.js';
import { readPush } from './push/ref-updates.js';
import type { HookCall, StepReport } from './steps.js';

interface PushOptions {
  /** The push that Gerrit has passed. By default, the push is read from git's call of the hook. */
  readonly push?: Push | undefined;
  readonly checkCommand?: CheckCommand | undefined;
}

export async function runFunctions(
  { hook, args, config }: HookCall<HookName>,
  functions: readonly HookFunction[],
  options: PushOptions = {},
): Promise<StepReport> {
  if (isMessageHook(hook)) {
    const findings = await runMessageHook(hook, functions, args, config);
    const lines = describeFindings('The commit message', findings, columnsOf(2));
    return { lines, refuses: findings.some(isError) };
  }
  const push = options.push ?? readPush(hook, args, () => hookInput().toString(), config);
  return runPushHook(hook, functions, push, config, options.checkCommand);
}

/** Makes a function skip notes commits. git writes their messages, so nobody could mend them. */
export function exceptOnNotes(run: HookFunction): HookFunction {
  return standingFor<HookFunction>([run], (...call) => {
    const [, context] = call;
    const isNote = 'refs' in context && context.refs.every((ref) => ref.startsWith('refs/notes/'));
    return isNote ? undefined : run(...call);
  });
}
