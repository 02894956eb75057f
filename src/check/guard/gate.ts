// A gate is a hook or a check, and passes only by finishing. So an exit, or a promise that never
// settles, ends the process with an error code and names the code that was running.

import { reportAs } from '../../terminal/report.js';
import { subjectLine } from './describe-error.js';
import { guardState, removeFrom } from './state.js';

/** After this many milliseconds, the user is told which rule is slow. */
const PATIENCE = 10_000;

function reportUnfinished(isStuck: boolean): void {
  const { running, subject } = guardState();
  const name = running.at(-1)?.name ?? 'a rule or a script';
  const deed = isStuck ? 'gave a promise that never settles' : 'ended the process';
  reportAs('fatal', `${name} ${deed}, so the checks did not finish${subjectLine(subject?.())}`);
}

/** While a timer or a socket is open, a hang looks like slow work. So a slow call is only named. */
function reportSlowCall(): void {
  const call = guardState().running.at(-1);
  if (call === undefined || Date.now() - call.since < PATIENCE) return;
  reportAs('hint', `still waiting for ${call.name}`);
}

/** Runs a gate's work. If the process ends first, prints why and exits with `exitCode`. */
export async function guardGate<Result>(
  exitCode: number,
  work: () => Promise<Result>,
): Promise<Result> {
  const state = guardState();
  const gate = { exitCode };
  // Several gates can be open at once. Only the first gate reports, so that nothing is said twice.
  const speaksForAll = (): boolean => state.gates[0] === gate;
  let isStuck = false;
  const onIdle = (): void => {
    isStuck = true;
  };
  const onExit = (code: number): void => {
    const isAllowed = state.mayExit && code === 0 && !isStuck && state.gates.length === 1;
    if (isAllowed || !speaksForAll()) return;
    reportUnfinished(isStuck);
    process.exitCode = exitCode;
  };
  const watch = setInterval(() => {
    if (speaksForAll()) reportSlowCall();
  }, PATIENCE).unref();

  state.gates.push(gate);
  process.on('beforeExit', onIdle).on('exit', onExit);
  try {
    return await work();
  } finally {
    clearInterval(watch);
    process.off('beforeExit', onIdle).off('exit', onExit);
    removeFrom(state.gates, gate);
  }
}

/** Call this before exiting with a refusal, so that the open gates report nothing more. */
export function closeGates(): void {
  guardState().gates.length = 0;
}

/**
 * Runs the last work of a gate. The work may pass by `process.exit(0)`, unless another gate is
 * open.
 */
export async function allowingExit<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  const state = guardState();
  state.mayExit = true;
  try {
    return await work();
  } finally {
    state.mayExit = false;
  }
}

/** Takes back what {@link allowingExit} has allowed, because an exit would now lose a result. */
export function forbidExit(): void {
  guardState().mayExit = false;
}
