import { guardFunction, scriptName } from '../check/guard/calls.js';
import { allowingExit } from '../check/guard/gate.js';
import { standingFor } from '../rule/ready-mark.js';
import type { HookName } from '../rule/rule.js';
import { HOOKS, isMessageHook } from './hook-names.js';
import type { HookFunction } from './protocol.js';
import { exceptOnNotes, runFunctions } from './run-functions.js';
import { exitUnless, serveHook } from './runner.js';

/** Options of {@link runHook}. */
export interface RunHookOptions {
  /** The arguments that git gave the hook. The default is the arguments of this process. */
  readonly args?: readonly string[] | undefined;
}

/**
 * Makes a script a git hook.
 *
 * In `commit-msg`, `prepare-commit-msg` and `applypatch-msg`, the function gets the message file
 * and may return an edited message. In `pre-push`, `pre-receive` and `update`, it is called once
 * for each new commit, newest first, and all refusals are reported together.
 *
 * After {@link reject} or any error, the process exits with 1, and the file is left as it was.
 *
 * `process.exit(0)` counts as passing only in a hook with a message file. It must be called by the
 * last function, and no earlier function may have refused or edited the message.
 *
 * @param name - The hook that this script is, as git names it.
 * @param run - Gets the message and its context. It returns an edited message or nothing, or calls
 *   {@link reject}. A list of functions runs in order, and all their refusals are reported
 *   together.
 * @param options - Arguments to use in place of those that git gave this process.
 * @throws A `TypeError` if `name` is not one of the six hooks above.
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
  run: HookFunction<Name> | readonly HookFunction<Name>[],
  options: RunHookOptions = {},
): Promise<void> {
  if (!HOOKS.includes(name)) throw new TypeError(`runHook serves ${HOOKS.join(', ')}; not ${name}`);
  const { args = process.argv.slice(2) } = options;
  const functions = ([run].flat() as HookFunction[]).map((one) =>
    guardFunction(scriptName(), exceptOnNotes(one)),
  );
  const toRun = isMessageHook(name) ? lettingLastExit(functions) : functions;
  await exitUnless(() =>
    serveHook(name, args, (call) => ({ steps: [() => runFunctions(call, toRun)] })),
  );
}

/**
 * Lets the last function pass the message by `process.exit(0)`. That is allowed only if every
 * earlier function has passed without an edit, because the exit would lose their results.
 */
function lettingLastExit(functions: readonly HookFunction[]): HookFunction[] {
  const passed = new Set<number>();
  let hasEdited = false;
  return functions.map((run, index) =>
    standingFor<HookFunction>([run], async (...call) => {
      const [message] = call;
      if (index === functions.length - 1 && passed.size === index && !hasEdited) {
        return allowingExit(() => run(...call));
      }
      const result = await run(...call);
      passed.add(index);
      if (result && result.text !== message.text) hasEdited = true;
      return result;
    }),
  );
}
