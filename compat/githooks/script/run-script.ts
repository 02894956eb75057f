import { basename } from 'node:path';
import { GIT_HOOKS, type GitHookArguments, type GitHookName } from '../../../src/hooks/git-hooks.js';
import { callGuarded, describeError, scriptName } from '../../../src/hooks/guard.js';
import { hookInput } from '../../../src/hooks/input.js';
import { isMessageHook } from '../../../src/hooks/protocol.js';
import { Rejection } from '../../../src/hooks/rejection.js';
import { exitUnless, type HookCall, messageStep, type Step } from '../../../src/hooks/runner.js';
import type { ConfigEntry } from '../../../src/message/internal.js';
import { GitConfig, readConfig } from '../../../src/repo/git/config.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { quote } from '../../../src/support/printable.js';
import { serveGitHook } from '../serve.js';
import { type AnyFunction, registered, type ScriptFunction } from './directives.js';
import { formatFault } from './faults.js';
import { Repository, type ScriptCall } from './repository.js';

/** A plain `Error` is a script's `die`, and its message is all that it has to say. */
function reasonsOf(hook: string, thrown: unknown): readonly string[] {
  if (thrown instanceof Rejection) return thrown.reasons;
  return [thrown instanceof Error && thrown.name === 'Error' ? thrown.message : `${hook}: ${describeError(thrown)}`];
}

/** Calls each function, even after one has failed, and gives all their faults. */
async function callFunctions(
  functions: readonly AnyFunction[],
  call: Omit<ScriptCall, 'onFault'>,
  faulted?: Set<string>,
): Promise<string[]> {
  const faults: string[] = [];
  const git = Repository.of({
    ...call,
    onFault(text, details) {
      faults.push(formatFault(text, details));
      if (details.prefix) faulted?.add(details.prefix);
    },
  });
  for (const run of functions) {
    const before = faults.length;
    try {
      const result = await callGuarded(scriptName(), async () => {
        try {
          return await run(git, ...call.args);
        } catch (thrown) {
          throw typeof thrown === 'string' ? new Error(thrown) : thrown;
        }
      });
      if ((result === false || result === 0) && faults.length === before) {
        git.fault(`The ${call.hook} function ${run.name && `${quote(run.name)} `}refused, but no reason was given.`);
      }
    } catch (thrown) {
      for (const reason of reasonsOf(call.hook, thrown)) git.fault(reason);
    }
  }
  return faults;
}

function scriptStep(call: HookCall<GitHookName>, faulted: Set<string>): Step {
  const { hook } = call;
  const functions = registered().flatMap((entry) => (entry.hook === hook ? [entry.run] : []));
  const run = (): Promise<string[]> =>
    callFunctions(functions, { ...call, input: () => hookInput().toString() }, faulted);
  if (!isMessageHook(hook) || functions.length === 0) return run;
  // The functions write the file themselves. The runner sees to it that this does not defeat an abort.
  return messageStep({ ...call, hook }, [
    async () => {
      const faults = await run();
      if (faults.length > 0) throw new Rejection(faults);
    },
  ]);
}

/**
 * The last line of a script. It runs the functions that the script has registered for this hook,
 * then the enabled plugins, then the external hooks, and reports all of their faults together.
 * After a fault, the process exits with 1.
 *
 * @param nameOrPath - The hook's name, or the path of a script that is named after it. An extension does not count.
 * @param args - The arguments that git gave the hook.
 * @example
 * ```ts
 * import { PRE_COMMIT, run_hook } from 'git-footer/githooks';
 *
 * PRE_COMMIT((git) => {
 *   for (const path of git.filter_files_in_index('A')) {
 *     if (path.includes(' ')) git.fault(`The name ${path} has a space.`);
 *   }
 * });
 * await run_hook(process.argv[1] ?? '', ...process.argv.slice(2));
 * ```
 */
export async function run_hook(nameOrPath: string, ...args: string[]): Promise<void> {
  const name = basename(nameOrPath).replace(/\..*/s, '');
  const hook = GIT_HOOKS.find((known) => known === name);
  if (hook === undefined) {
    throw new TypeError(
      `${quote(name)} is none of git's hooks: name the script after its hook, or give run_hook the name`,
    );
  }
  await exitUnless(() => serveGitHook(hook, args, { script: scriptStep }));
}

/** What {@link test_hook} pretends that git has given the hook. */
export interface TestCall<Name extends GitHookName> extends GitOptions {
  /** git's arguments. The default is none. */
  readonly args?: GitHookArguments[Name] | undefined;
  /** What git writes to standard input, such as the lines of `pre-receive`. */
  readonly input?: string | undefined;
  /** Settings to use. The default is those of the repository at `cwd`, or none without a `cwd`. */
  readonly config?: Iterable<ConfigEntry> | undefined;
}

/** What came of {@link test_hook}. */
export interface ScriptOutcome {
  /** Whether the function found no fault. */
  readonly accepted: boolean;
  /** Each fault, as it would be printed. */
  readonly faults: readonly string[];
}

/**
 * Calls one function of a script as {@link run_hook} would, without installing it, and without the
 * plugins, the output and the exit. Methods that need a repository use the one at `cwd`.
 *
 * @param hook - The hook that the function is for.
 * @param run - The function.
 * @param call - Its arguments, input, settings, folder and environment.
 * @example
 * ```ts
 * import { test_hook, UPDATE } from 'git-footer/githooks';
 *
 * const protectMain = UPDATE((git, ref) => {
 *   if (ref === 'refs/heads/main' && !git.im_admin()) git.fault('Only an admin pushes to main.');
 * });
 * const outcome = await test_hook('update', protectMain, { args: ['refs/heads/main', '0', '1'] });
 * outcome.faults; // => ['Only an admin pushes to main.']
 * ```
 */
export async function test_hook<Name extends GitHookName>(
  hook: Name,
  run: ScriptFunction<Name>,
  call: TestCall<Name> = {},
): Promise<ScriptOutcome> {
  const { cwd, env, input = '' } = call;
  const config = call.config === undefined && cwd !== undefined ? readConfig({ cwd, env }) : new GitConfig(call.config);
  const args = (call.args ?? []) as string[];
  const faults = await callFunctions([run as unknown as AnyFunction], {
    hook,
    args,
    config,
    cwd,
    env,
    input: () => input,
  });
  return { accepted: faults.length === 0, faults };
}
