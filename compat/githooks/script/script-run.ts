// One hook's calls of the functions that a script and the user's own plugins have registered.

import { callGuarded, scriptName } from '../../../src/check/guard/calls.js';
import { describeError } from '../../../src/check/guard/describe-error.js';
import { allowingExit, forbidExit } from '../../../src/check/guard/gate.js';
import type { ScriptHookName } from '../../../src/hooks/hook-names.js';
import { Rejection } from '../../../src/rule/rejection.js';
import { errorCode } from '../../../src/support/errors.js';
import { quote } from '../../../src/support/printable.js';
import { report } from '../../../src/terminal/report.js';
import { CRASH_NOTICE } from '../gerrit/review.js';
import type { AnyFunction, Registered } from './directives.js';
import { formatFault } from './faults.js';
import { Repository } from './repository.js';
import type { ScriptCall } from './script-call.js';

const DRIVERS = "A driver's function returns the number of errors, so 0 accepts.";
const DIRECTIVES =
  "A directive's function returns 1 to accept; only a driver's returns the number of errors.";

const RETURNED_NULL =
  'It returned null, which refuses, as undef does in Perl. To accept, return 1 or nothing.';

/** A plain `Error` is a script's `die`, and its message is all that it has to say. */
function isDie(thrown: unknown): thrown is Error {
  return thrown instanceof Error && thrown.name === 'Error';
}

/**
 * A refusal without a fault often means that a function has returned 0 for the wrong kind of
 * caller.
 */
function unexplainedRefusal({ hook, run, isDriver }: Registered, result: unknown): string {
  const named = run.name && run.name !== 'run' ? `${quote(run.name)} ` : '';
  const convention = isDriver ? DRIVERS : DIRECTIVES;
  const advice = result === null && !isDriver ? RETURNED_NULL : convention;
  return `The ${hook} function ${named}refused, but no reason was given. ${advice}`;
}

function reasonsOf(hook: string, thrown: unknown): readonly string[] {
  if (thrown instanceof Rejection) return thrown.reasons;
  return [isDie(thrown) ? thrown.message : `${hook}: ${describeError(thrown)}`];
}

/**
 * Calls the registered functions of one hook. All functions share one `git`, with its cache and its
 * settings.
 */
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

  /**
   * `faulted` collects the names whose `help-on-error` should be printed. With `hidesErrors`, a
   * crash is printed to stderr, and only a notice joins the faults.
   */
  constructor(
    call: Omit<ScriptCall<Repository>, 'onFault' | 'onPostHook'> & {
      readonly hook: ScriptHookName;
    },
    faulted = new Set<string>(),
    hidesErrors = false,
  ) {
    this.#hidesErrors = hidesErrors;
    const { hook } = call;
    this.#hook = hook;
    this.#args = call.gerrit ? [call.gerrit] : call.args;
    this.#git = Repository.of({
      ...call,
      onFault: (text, details) => {
        forbidExit();
        this.#faults.push(
          formatFault(text, { ...details, prefix: details.prefix ?? this.#plugin }),
        );
        for (const name of [details.prefix, this.#plugin]) {
          if (name) faulted.add(name);
        }
      },
      onPostHook: (run) => {
        forbidExit();
        const entry: Registered = {
          hook,
          run: (git, ...args) => run(hook, git, ...(args as string[])),
        };
        this.#postHooks.push(this.#plugin ? { ...entry, plugin: this.#plugin } : entry);
      },
    });
  }

  /**
   * Calls each function, even after one has failed, and returns all their faults. With `endsHook`,
   * nothing runs after these functions, so the last function may pass by `process.exit(0)`.
   */
  async call(functions: readonly Registered[], endsHook = false): Promise<string[]> {
    this.#faults = [];
    for (const [index, registered] of functions.entries()) {
      const { run, plugin } = registered;
      const before = this.#faults.length;
      this.#plugin = plugin;
      try {
        const caller = plugin ? `the plugin ${quote(plugin)}` : scriptName();
        const callOne = (): Promise<unknown> => callGuarded(caller, () => this.#callOne(run));
        const isLast = endsHook && index === functions.length - 1;
        const exitLosesNothing = isLast && before === 0 && this.#postHooks.length === 0;
        const result = await (exitLosesNothing ? allowingExit(callOne) : callOne());
        const refuses = result === false || result === 0 || result === null;
        const gaveReason = this.#faults.length > before;
        if (refuses && !gaveReason) this.#git.fault(unexplainedRefusal(registered, result));
      } catch (thrown) {
        this.#recordThrown(thrown);
      }
    }
    return this.#faults;
  }

  /**
   * Calls the functions that were passed to `post_hook`. As in Perl, their results do not count.
   */
  callPostHooks(): Promise<string[]> {
    return this.call(
      this.#postHooks.map((entry) => ({
        ...entry,
        run: async (...args) => void (await entry.run(...args)),
      })),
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
