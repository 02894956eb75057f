// Calls the user's code under a name, so that the report of a crash, an exit or a hang can say
// which code caused it.

import { inspect } from 'node:util';
import { quotePath } from '../../repo/errors.js';
import { checkResult, type MessageFunction } from '../../rule/call-one.js';
import { standingFor } from '../../rule/ready-mark.js';
import { GitFooterError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import { guardState, removeFrom } from './state.js';

/** Records which code threw a value. Returns the error that the caller must throw. */
function blame(name: string, thrown: unknown): object {
  const isError = typeof thrown === 'object' && thrown !== null && 'message' in thrown;
  if (!isError) {
    const value = printable(inspect(thrown));
    return new GitFooterError('rule-failed', `${name} threw ${value}; to refuse, call reject()`);
  }
  const { culprits } = guardState();
  if (!culprits.has(thrown)) culprits.set(thrown, name);
  return thrown;
}

/**
 * Notes that the user's code is running, and returns the function to call once that code has
 * answered.
 */
function beginCall(name: string): () => void {
  const { running } = guardState();
  const entry = { name, since: Date.now() };
  const folder = process.cwd();
  running.push(entry);
  return () => {
    removeFrom(running, entry);
    if (process.cwd() !== folder) process.chdir(folder);
  };
}

/** Calls the user's code under a name, and undoes any `process.chdir` of that code. */
export async function callGuarded<Result>(
  name: string,
  call: () => Result | Promise<Result>,
): Promise<Result> {
  const endCall = beginCall(name);
  try {
    return await call();
  } catch (thrown) {
    throw blame(name, thrown);
  } finally {
    endCall();
  }
}

/** Wraps a user's function in the guard. Call this once, where the function enters the engine. */
export function guardFunction<Context>(
  name: string,
  run: MessageFunction<Context>,
): MessageFunction<Context> {
  // This runs for each rule on each commit, where going through `callGuarded` would cost two more
  // promises.
  return standingFor<MessageFunction<Context>>([run], async (...call) => {
    const endCall = beginCall(name);
    try {
      return checkResult(await run(...call));
    } catch (thrown) {
      throw blame(name, thrown);
    } finally {
      endCall();
    }
  });
}

/**
 * Runs rules on a commit. `name` returns the commit's name, for the report on a crash or an exit.
 */
export async function withSubject<Result>(
  name: () => string,
  work: () => Promise<Result>,
): Promise<Result> {
  const state = guardState();
  const outer = state.subject;
  state.subject = name;
  try {
    return await work();
  } catch (error) {
    state.subjects ??= new WeakMap();
    if (typeof error === 'object' && error !== null) state.subjects.set(error, name());
    throw error;
  } finally {
    state.subject = outer;
  }
}

/** Returns the name by which reports call the script that this process runs. */
export function scriptName(): string {
  return `the script ${quotePath(process.argv[1] ?? '')}`;
}
