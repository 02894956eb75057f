// Calls the user's code under a name, so that a crash, an exit or a hang can be laid at its door.

import { inspect } from 'node:util';
import { quotePath } from '../../repo/errors.js';
import { checkResult, type MessageFunction } from '../../rule/call-rules.js';
import { GitFooterError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import { guardState, removeFrom } from './state.js';

/** Notes which code threw a value, and returns the error to throw on. */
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

/** Calls the user's code under a name, and undoes any `process.chdir` of that code. */
export async function callGuarded<Result>(name: string, call: () => Result | Promise<Result>): Promise<Result> {
  const { running } = guardState();
  const entry = { name, since: Date.now() };
  const folder = process.cwd();
  running.push(entry);
  try {
    return await call();
  } catch (thrown) {
    throw blame(name, thrown);
  } finally {
    removeFrom(running, entry);
    if (process.cwd() !== folder) process.chdir(folder);
  }
}

/** Wraps a user's function in the guard. Call this once, where the function enters the engine. */
export function guardFunction<Context>(name: string, run: MessageFunction<Context>): MessageFunction<Context> {
  return (message, context) => callGuarded(name, async () => checkResult(await run(message, context)));
}

/** Runs rules on a commit. `name` returns the commit's name, for the report on a crash or an exit. */
export async function withSubject<Result>(name: () => string, work: () => Promise<Result>): Promise<Result> {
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
