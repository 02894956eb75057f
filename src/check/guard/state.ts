// What the guard knows about the running process.

import { AsyncLocalStorage } from 'node:async_hooks';

/** A call of the user's code that has not answered yet. */
export interface RunningCall {
  readonly name: string;
  /** When the call began, in milliseconds. */
  readonly since: number;
}

interface GuardState {
  /** The gates that have not finished, outermost first. */
  readonly gates: { readonly exitCode: number }[];
  /** The calls that have not answered, innermost last. */
  readonly running: RunningCall[];
  /** For each error, the name of the user's code that threw it. */
  readonly culprits: WeakMap<object, string>;
  /** Whether the running code may end the process with 0, because no check would be skipped. */
  mayExit?: boolean;
  /** Returns the name of the commit that rules are running on. */
  subject?: (() => string) | undefined;
  /** For each error, the name of the commit that rules were running on. */
  subjects?: WeakMap<object, string>;
  /** The name that the script or the command gave to the hook that it ran last. */
  hookName?: string;
  /** Settles when the last hook that this process was asked to run has ended. */
  lastHook: Promise<unknown>;
  /** Holds `true` in all code that a hook's run has called. */
  readonly insideHook: AsyncLocalStorage<boolean>;
}

// A process may hold several copies of this package, even of different releases. All copies must
// see the same gates, so the key and the members of the state never change.
const STATE: unique symbol = Symbol.for('git-footer.guard');

export function guardState(): GuardState {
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

/** Takes a finished gate or call out of its list. */
export function removeFrom<Item>(list: Item[], item: Item): void {
  const index = list.lastIndexOf(item);
  if (index !== -1) list.splice(index, 1);
}
