// One hook's calls of the functions that a script and the user's own plugins have registered.

import { callGuarded, scriptName } from '../../../src/check/guard/calls.js';
import { describeError } from '../../../src/check/guard/describe-error.js';
import type { ScriptHookName } from '../../../src/hooks/hook-names.js';
import { Rejection } from '../../../src/rule/rejection.js';
import { errorCode } from '../../../src/support/errors.js';
import { quote } from '../../../src/support/printable.js';
import { report } from '../../../src/terminal/report.js';
import { CRASH_NOTICE } from '../gerrit/review.js';
import type { AnyFunction, Registered } from './directives.js';
import { formatFault } from './faults.js';
import { Repository, type ScriptCall } from './repository.js';

const DRIVERS = "A driver's function returns the number of errors, so 0 accepts.";
const DIRECTIVES = "A directive's function returns 1 to accept; only a driver's returns the number of errors.";

/** A plain `Error` is a script's `die`, and its message is all that it has to say. */
function isDie(thrown: unknown): thrown is Error {
  return thrown instanceof Error && thrown.name === 'Error';
}

function reasonsOf(hook: string, thrown: unknown): readonly string[] {
  if (thrown instanceof Rejection) return thrown.reasons;
  return [isDie(thrown) ? thrown.message : `${hook}: ${describeError(thrown)}`];
}

/** All functions share one `git`, with its cache and its settings. */
export class ScriptRun {
  /** Whether a function has crashed, and a notice stands for the error among the faults. */
  hasHiddenCrash = false;
  readonly #hook: ScriptHookName;
  readonly #args: readonly unknown[];
  readonly #git: Repository;
  readonly #postHooks: Registered[] = [];
  readonly #hidesErrors: boolean;
  #faults: string[] = [];
  #plugin: string | undefined;

  /** `faulted` takes the names whose `help-on-error` is due. With `hidesErrors`, a crash goes to standard error, and not among the faults. */
  constructor(call: Omit<ScriptCall, 'onFault' | 'onPostHook'>, faulted = new Set<string>(), hidesErrors = false) {
    this.#hidesErrors = hidesErrors;
    const { hook } = call;
    this.#hook = hook;
    this.#args = call.gerrit ? [call.gerrit] : call.args;
    this.#git = Repository.of({
      ...call,
      onFault: (text, details) => {
        this.#faults.push(formatFault(text, { ...details, prefix: details.prefix ?? this.#plugin }));
        for (const name of [details.prefix, this.#plugin]) if (name) faulted.add(name);
      },
      onPostHook: (run) => {
        const entry: Registered = { hook, run: (git, ...args) => run(hook, git, ...(args as string[])) };
        this.#postHooks.push(this.#plugin ? { ...entry, plugin: this.#plugin } : entry);
      },
    });
  }

  /** Calls each function, even after one has failed, and gives all their faults. */
  async call(functions: readonly Registered[]): Promise<string[]> {
    this.#faults = [];
    for (const { run, plugin, isDriver } of functions) {
      const before = this.#faults.length;
      this.#plugin = plugin;
      try {
        const result = await callGuarded(plugin ? `the plugin ${quote(plugin)}` : scriptName(), () =>
          this.#callOne(run),
        );
        if ((result === false || result === 0) && this.#faults.length === before)
          this.#git.fault(
            `The ${this.#hook} function ${run.name && run.name !== 'run' ? `${quote(run.name)} ` : ''}refused, but no reason was given. ${isDriver ? DRIVERS : DIRECTIVES}`,
          );
      } catch (thrown) {
        this.#recordThrown(thrown);
      }
    }
    return this.#faults;
  }

  /** Calls what was given to `post_hook`. As in Perl, what those return does not count. */
  callPostHooks(): Promise<string[]> {
    return this.call(
      this.#postHooks.map((entry) => ({ ...entry, run: async (...args) => void (await entry.run(...args)) })),
    );
  }

  #recordThrown(thrown: unknown): void {
    const reasons = reasonsOf(this.#hook, thrown);
    // An error of the system, such as ENOENT, is a plain `Error` too, and names a path.
    const isMeant = thrown instanceof Rejection || (isDie(thrown) && !errorCode(thrown));
    if (isMeant || !this.#hidesErrors) {
      for (const reason of reasons) this.#git.fault(reason);
      return;
    }
    report(reasons.join('\n'));
    this.#git.fault(CRASH_NOTICE);
    this.hasHiddenCrash = true;
  }

  async #callOne(run: AnyFunction): Promise<unknown> {
    try {
      return await run(this.#git, ...this.#args);
    } catch (thrown) {
      throw typeof thrown === 'string' ? new Rejection([thrown]) : thrown;
    }
  }
}
