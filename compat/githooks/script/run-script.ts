import { basename, dirname } from 'node:path';
import { isGerritHook, isScriptHook, type ScriptHookName } from '../../../src/hooks/hook-names.js';
import { hookWork } from '../../../src/hooks/pipeline.js';
import { exitUnless, serveHook } from '../../../src/hooks/runner.js';
import type { HookCall, HookWork } from '../../../src/hooks/steps.js';
import type { ConfigEntry } from '../../../src/message/internal.js';
import { GitConfig, readConfig } from '../../../src/repo/git/config.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { quote } from '../../../src/support/printable.js';
import { githooksAdditions } from '../additions.js';
import { type GerritOptions, gerritUser } from '../gerrit/protocol.js';
import type { AnyFunction, ScriptArguments, ScriptFunction } from './directives.js';
import { ScriptRun } from './script-run.js';

/**
 * Runs a hook. Call this in the last line of a script.
 *
 * First the functions that the script has registered for this hook run, then the enabled plugins,
 * and then the external hooks. All faults are reported together. After a fault, the process exits
 * with 1.
 *
 * `process.exit(0)` counts as passing only in a hook with a message file, and only where the exit
 * skips nothing: no fault, no later function, no plugin and no external hook.
 *
 * @param nameOrPath - The hook's name, or the path of a script that is named after it. An extension
 *   does not count. In `hooks.d`, the name of the script's folder serves too.
 * @param args - The arguments that git gave the hook.
 * @throws A `TypeError` if neither the name nor the script's folder is the name of a hook.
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
  const hook = [name, basename(dirname(nameOrPath))].find(isScriptHook);
  if (hook === undefined) {
    throw new TypeError(
      `${quote(name)} is none of git's hooks: name the script after its hook, or give run_hook the name`,
    );
  }
  const prepare = (call: HookCall<ScriptHookName>): HookWork =>
    hookWork(call, undefined, githooksAdditions(call, 'script'));
  await exitUnless(() => serveHook(hook, args, prepare));
}

/** What {@link test_hook} pretends that git has given the hook. */
export interface TestCall<Name extends ScriptHookName> extends GitOptions {
  /** git's arguments. The default is none. */
  readonly args?: ScriptArguments<Name> | undefined;
  /** What git writes to standard input, such as the lines of `pre-receive`. */
  readonly input?: string | undefined;
  /**
   * The settings to use. The default is the settings of the repository at `cwd`. Without `cwd`,
   * there are no settings.
   */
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
 * Calls one function of a script as {@link run_hook} would, for a test. No plugin runs, nothing is
 * printed, and the process does not exit. Methods that need a repository use the repository at
 * `cwd`.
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
export async function test_hook<Name extends ScriptHookName>(
  hook: Name,
  run: ScriptFunction<Name>,
  call: TestCall<Name> = {},
): Promise<ScriptOutcome> {
  const { cwd, env, input = '' } = call;
  const config =
    call.config === undefined && cwd !== undefined
      ? readConfig({ cwd, env })
      : new GitConfig(call.config);
  const given: readonly unknown[] = call.args ?? [];
  const gerrit = isGerritHook(hook) ? ((given[0] ?? {}) as GerritOptions) : undefined;
  const script = new ScriptRun({
    hook,
    args: gerrit ? [] : (given as string[]),
    gerrit,
    config,
    cwd,
    env: gerrit ? { ...(env ?? process.env), ...gerritUser(gerrit) } : env,
    input: () => input,
  });
  const ownFaults = await script.call([{ hook, run: run as unknown as AnyFunction }]);
  const postHookFaults = await script.callPostHooks();
  const faults = [...ownFaults, ...postHookFaults];
  return { accepted: faults.length === 0, faults };
}
