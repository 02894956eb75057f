// The one guard around other people's code. A gate passes only by finishing, so an exit, a promise that
// never settles and an uncaught error all end the process with an error code, and name who was running.

import { AsyncLocalStorage } from 'node:async_hooks';
import { inspect } from 'node:util';
import { quotePath } from '../repo/errors.js';
import { checkResult, type MessageFunction } from '../rule/call-rules.js';
import { GitFooterError } from '../support/errors.js';
import { printable } from '../support/printable.js';
import { report } from '../terminal/report.js';
import { withoutOwnFrames } from './stack.js';

interface GuardState {
  /** The exit code of each gate that has not finished. */
  readonly gates: { readonly exitCode: number }[];
  /** The user's code that has been called and has not answered, innermost last. */
  readonly running: { readonly name: string; readonly since: number }[];
  /** Which code threw an error. */
  readonly culprits: WeakMap<object, string>;
  /** Whether the running code may end the process with 0, as that skips nothing. */
  mayExit?: boolean;
  /** Names the commit that rules are running on. */
  subject?: (() => string) | undefined;
  /** The commit on which an error was thrown. */
  subjects?: WeakMap<object, string>;
  /** The end of the last hook that this process was asked to run. */
  lastHook: Promise<unknown>;
  /** Holds `true` in all code that a hook's run has called. */
  readonly insideHook: AsyncLocalStorage<boolean>;
}

// A process may hold several copies of this package, which must all see the same gates.
const STATE: unique symbol = Symbol.for('git-footer.guard');
const PATIENCE = 10_000;

function state(): GuardState {
  const holder = process as { [STATE]?: GuardState };
  holder[STATE] ??= {
    gates: [],
    running: [],
    culprits: new WeakMap(),
    lastHook: Promise.resolve(),
    insideHook: new AsyncLocalStorage(),
  };
  return holder[STATE];
}

function remove<Item>(list: Item[], item: Item): void {
  const index = list.lastIndexOf(item);
  if (index !== -1) list.splice(index, 1);
}

function subjectLine(subject: string | undefined): string {
  return subject === undefined ? '' : `\nIt was checking the commit ${subject}`;
}

/** Call before exiting with a refusal: the gates that are still open then have nothing to add. */
export function closeGates(): void {
  state().gates.length = 0;
}

/** Runs a gate's work. If the process ends before the work does, it says why and exits with `exitCode`. */
export async function guardGate<Result>(exitCode: number, work: () => Promise<Result>): Promise<Result> {
  const { gates, running } = state();
  const gate = { exitCode };
  let ranDry = false;
  const onIdle = (): void => {
    ranDry = true;
  };
  const onExit = (code: number): void => {
    if (state().mayExit && code === 0 && !ranDry && gates.length === 1) return;
    // Of nested or queued gates, the first one speaks for all.
    if (gates[0] !== gate) return;
    const name = running.at(-1)?.name ?? 'a rule or a script';
    report(
      `fatal: ${name} ${ranDry ? 'gave a promise that never settles' : 'ended the process'}, so the checks did not finish${subjectLine(state().subject?.())}`,
    );
    process.exitCode = exitCode;
  };
  // While a timer or a socket is open, a hang cannot be told from slow work. So it is only named.
  const watch = setInterval(() => {
    const call = running.at(-1);
    if (gates[0] === gate && call && Date.now() - call.since >= PATIENCE)
      report(`hint: still waiting for ${call.name}`);
  }, PATIENCE).unref();
  gates.push(gate);
  process.on('beforeExit', onIdle).on('exit', onExit);
  try {
    return await work();
  } finally {
    clearInterval(watch);
    process.off('beforeExit', onIdle).off('exit', onExit);
    remove(gates, gate);
  }
}

/** Runs the last work of a gate, which may pass by `process.exit(0)` unless another gate is open. */
export async function allowingExit<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  state().mayExit = true;
  try {
    return await work();
  } finally {
    state().mayExit = false;
  }
}

/** Runs hooks one after the other, even if their script does not wait, so that each sees the edits before it. */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const shared = state();
  // A hook's function may itself run a hook, which must not wait for its caller.
  if (shared.insideHook.getStore()) return work();
  const result = shared.lastHook.then(() => shared.insideHook.run(true, work));
  shared.lastHook = result.catch(() => {});
  return result;
}

/** Runs `work` in a folder, and comes back. */
export function inFolder<Result>(folder: string, work: () => Result): Result {
  const here = process.cwd();
  if (here === folder) return work();
  process.chdir(folder);
  try {
    return work();
  } finally {
    process.chdir(here);
  }
}

/** Calls the user's code under a name, and undoes its `process.chdir`. */
export async function callGuarded<Result>(name: string, call: () => Result | Promise<Result>): Promise<Result> {
  const { running, culprits } = state();
  const [entry, folder] = [{ name, since: Date.now() }, process.cwd()];
  running.push(entry);
  try {
    return await call();
  } catch (thrown) {
    if (typeof thrown !== 'object' || thrown === null || !('message' in thrown))
      throw new GitFooterError('rule-failed', `${name} threw ${printable(inspect(thrown))}; to refuse, call reject()`);
    if (!culprits.has(thrown)) culprits.set(thrown, name);
    throw thrown;
  } finally {
    remove(running, entry);
    if (process.cwd() !== folder) process.chdir(folder);
  }
}

export function guardFunction<Context>(name: string, run: MessageFunction<Context>): MessageFunction<Context> {
  return (message, context) => callGuarded(name, async () => checkResult(await run(message, context)));
}

/** Runs rules on something, whose name then joins the report on a crash or an exit. */
export async function withSubject<Result>(name: () => string, work: () => Promise<Result>): Promise<Result> {
  const shared = state();
  const outer = shared.subject;
  shared.subject = name;
  try {
    return await work();
  } catch (error) {
    shared.subjects ??= new WeakMap();
    if (typeof error === 'object' && error !== null) shared.subjects.set(error, name());
    throw error;
  } finally {
    shared.subject = outer;
  }
}

/** An error for people. Ours name their cause. Any other is a bug, and its author needs the stack. */
export function describeError(error: unknown): string {
  const { culprits, subjects } = state();
  const [culprit, subject] =
    typeof error === 'object' && error !== null ? [culprits.get(error), subjects?.get(error)] : [];
  const isOurs = error instanceof GitFooterError;
  const text = isOurs ? error.message : ((error as Error | undefined)?.stack ?? inspect(error));
  if (culprit === undefined || (isOurs && error.code === 'rule-failed')) return text + subjectLine(subject);
  return `${culprit} failed: ${withoutOwnFrames(text)}${subjectLine(subject)}`;
}

/** What to call the script that this process runs. */
export function scriptName(): string {
  return `the script ${quotePath(process.argv[1] ?? '')}`;
}
