import fs from 'node:fs';
import { GitFooterError } from '../message/errors.js';
import { readConfig } from '../repo/config.js';
import type { GitConfig } from '../repo/git-config.js';
import { flushStreams, report } from '../repo/output.js';
import { type Call, callHook } from './call.js';
import { runMessageHook, whereMessageIs } from './message-hook.js';
import { HOOKS, type HookFunction, type HookName, isMessageHook } from './protocol.js';

/** Options of {@link runHook}. */
export interface RunHookOptions {
  /** The arguments that git gave the hook. The default is those of this process. */
  readonly args?: readonly string[] | undefined;
}

export interface HookWork {
  readonly run: HookFunction;
  /** Lines to print once, below all the reasons. */
  readonly afterRefusal: readonly string[];
}

/**
 * Runs a hook and prints what went wrong. Gives whether git may go on. `prepare` makes the
 * work from the settings, or gives nothing if there is none.
 */
export async function serveHook(
  name: HookName,
  args: readonly string[],
  prepare: (config: GitConfig) => HookWork | undefined,
): Promise<boolean> {
  try {
    const config = readConfig();
    const work = prepare(config);
    if (work === undefined) return true;
    const { run, afterRefusal } = work;
    const call: Call = (message, context) => callHook(run, message, context);
    // Loaded on demand, because a commit should not wait for the code that serves pushes.
    const refusal = isMessageHook(name)
      ? await runMessageHook(name, call, args, config)
      : await (await import('./push-hook.js')).runPushHook(name, call, args, config);
    if (refusal.length > 0) await flushStreams();
    if (refusal.length > 0) report([...refusal, ...afterRefusal].join('\n'));
    return refusal.length === 0;
  } catch (error) {
    await flushStreams();
    // Our own errors name their cause. Any other is a bug, and its author needs the stack.
    report(
      `${name}: ${error instanceof GitFooterError ? error.message : ((error as Error | undefined)?.stack ?? error)}`,
    );
    const [file = ''] = args;
    if (isMessageHook(name) && fs.existsSync(file)) report(whereMessageIs(file));
    return false;
  }
}

/**
 * Makes a script a git hook.
 *
 * In `commit-msg`, `prepare-commit-msg` and `applypatch-msg`, the function gets the message file
 * and may return an edited message. In `pre-push`, `pre-receive` and `update`, it is called once
 * for each new commit, newest first, and all refusals are reported together.
 *
 * After {@link reject} or any error, the process exits with 1 and the file is as it was.
 *
 * @example
 * ```ts
 * import { reject, runHook } from 'git-footer/hooks';
 *
 * await runHook('commit-msg', (message) => {
 *   if (!message.footer.has('Signed-off-by')) reject('Add a Signed-off-by line.');
 *   return message.ensureFooter('Issue', 'JIRA-100');
 * });
 * ```
 */
export async function runHook<Name extends HookName>(
  name: Name,
  run: HookFunction<Name>,
  { args = process.argv.slice(2) }: RunHookOptions = {},
): Promise<void> {
  if (!HOOKS.includes(name)) throw new TypeError(`runHook serves ${HOOKS.join(', ')}; not ${name}`);
  // If the function's promise never settles, Node just ends. That must not pass for consent.
  const exitCode = process.exitCode;
  process.exitCode = 1;
  if (!(await serveHook(name, args, () => ({ run: run as HookFunction, afterRefusal: [] })))) process.exit(1);
  process.exitCode = exitCode;
}
