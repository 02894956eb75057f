// The one loop over commits that exist already: those of a push, or of a range.

import type { Commit } from '../repo/history/commit.js';
import type { MessageFunction } from '../rule/call-one.js';
import type { HookOutcome } from '../rule/call-rules.js';
import { callAll } from '../rule/call-rules.js';
import type { Finding } from '../rule/findings.js';
import { quote } from '../support/printable.js';
import { withSubject } from './guard/calls.js';

/** A commit that did not pass. */
export interface Refusal {
  /** The commit's id. */
  readonly id: string;
  /** The commit's title, or `''`. */
  readonly title: string;
  /** What is wrong with the commit. */
  readonly reasons: readonly string[];
  /** The reasons as data, and any warnings. */
  readonly findings?: readonly Finding[];
}

/** What a check of commits found. */
export interface CheckResult {
  /** The number of commits that were checked. */
  readonly checked: number;
  /** The commits that did not pass, oldest first. */
  readonly refusals: readonly Refusal[];
  /**
   * The commits that passed with warnings, oldest first. They have no `reasons`. The property is
   * missing if there are none.
   */
  readonly warned?: readonly Refusal[];
  /**
   * Warnings about the run, such as an ambiguous name, or a plugin that runs only in hooks. The
   * property is missing if there are none.
   */
  readonly warnings?: readonly string[];
}

/** @internal */
export function commitName({ id, title }: Pick<Refusal, 'id' | 'title'>): string {
  return `${id.slice(0, 12)} ${quote(title)}`;
}

/** A git process that is asked about this many commits spends most of its time on them. */
const LARGE_BATCH = 2000;

/** Yields the batches, and joins them until they have the size that `leastSize` returns. */
async function* joined<Item>(
  batches: AsyncIterable<readonly Item[]> | Iterable<readonly Item[]>,
  leastSize: () => number,
): AsyncGenerator<readonly Item[]> {
  let waiting: readonly Item[] = [];
  for await (const batch of batches) {
    waiting = waiting.concat(batch);
    if (waiting.length < leastSize()) continue;
    yield waiting;
    waiting = [];
  }
  yield waiting;
}

/**
 * @internal Calls the functions on each commit. The commits come newest first, in batches. An edit
 * has no effect. With `isStrict`, a warning refuses too.
 */
export async function judgeCommits<Judged extends Commit, Context>(
  batches: AsyncIterable<readonly Judged[]> | Iterable<readonly Judged[]>,
  functions: readonly MessageFunction<Context>[],
  contextOf: (commit: Judged, batch: () => string[]) => Context,
  isStrict = false,
): Promise<CheckResult> {
  const refusals: Refusal[] = [];
  const warned: Refusal[] = [];
  let checked = 0;
  // Small batches let git read on while the rules run. A fact that costs a git process for
  // each batch, as `paths` does, is cheaper with large batches.
  let leastSize = 1;
  for await (const commits of joined(batches, () => leastSize)) {
    const batch = (): string[] => {
      leastSize = LARGE_BATCH;
      return commits.map(({ id }) => id);
    };
    for (const commit of commits) {
      const { id, message } = commit;
      const judge = (): Promise<HookOutcome> =>
        callAll(functions, message, contextOf(commit, batch), false);
      const { accepted, reasons, findings } = await aboutCommit(commit, judge);
      checked++;
      if (findings === undefined) continue;
      const list = accepted && !isStrict ? warned : refusals;
      list.push({ id, title: message.title ?? '', reasons, findings });
    }
  }
  const result = { checked, refusals: refusals.reverse() };
  return warned.length > 0 ? { ...result, warned: warned.reverse() } : result;
}

/** @internal Runs rules on a commit, so that a crash or an exit names it. */
export function aboutCommit<Result>(
  { id, message }: Commit,
  work: () => Promise<Result>,
): Promise<Result> {
  return withSubject(() => commitName({ id, title: message.title ?? '' }), work);
}
