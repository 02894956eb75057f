// The engine may call a ready rule again, once another ready rule has edited the message. A user's
// own rule has no mark, and is called once.

/** A rule that only moves fields cannot undo another rule's edit. */
type Readiness = 'ready' | 'only-moves';

/** The key is the same in every copy of this package. */
const READY = Symbol.for('git-footer.ready-rule');

export function markReady<Run extends object>(run: Run, readiness: Readiness = 'ready'): Run {
  return Object.assign(run, { [READY]: readiness });
}

export function readinessOf(run: object): Readiness | undefined {
  return (run as { [READY]?: Readiness } | undefined)?.[READY];
}

/**
 * Returns the wrapper, marked as ready if all the rules that it calls are. The wrapper must pass on
 * all its arguments, because the engine gives a ready rule its memory as a third argument.
 */
export function standingFor<Run extends object>(rules: readonly object[], wrapper: Run): Run {
  const marks = new Set(rules.map(readinessOf));
  if (marks.has(undefined)) return wrapper;
  return markReady(wrapper, marks.has('ready') ? 'ready' : 'only-moves');
}
