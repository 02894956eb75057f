import { guardState } from './state.js';

/**
 * Runs hooks one after the other, even if their script does not await them. Each hook then sees the
 * edits of the hooks before it.
 */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const state = guardState();
  // A hook's function may itself run a hook, which must not wait for its caller.
  if (state.insideHook.getStore()) return work();
  const result = state.lastHook.then(() => state.insideHook.run(true, work));
  state.lastHook = result.catch(() => {});
  return result;
}
