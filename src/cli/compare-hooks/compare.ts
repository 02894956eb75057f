// Replays commits through two hooks, on all cores.

import { availableParallelism } from 'node:os';
import { callGuarded } from '../../check/guard/calls.js';
import { quotePath } from '../../repo/errors.js';
import type { GitConfig } from '../../repo/git/config.js';
import type { GitOptions } from '../../repo/git/environment.js';
import { type CommitObject, readObjects } from '../../repo/reword/objects.js';
import type { LineChange } from '../terminal/changed-lines.js';
import { type HookPlace, type Program, replay } from './replay.js';
import { disagreement, storedMessage, toVerdict, type Verdict } from './verdicts.js';

export const SIDES = ['old', 'new'] as const;

/** One value for the old hook, and one for the new hook. */
export type Sides<Value> = Readonly<Record<(typeof SIDES)[number], Value>>;

export interface Trial {
  readonly programs: Sides<Program>;
  readonly place: HookPlace;
  readonly config: GitConfig;
}

export interface Comparison extends Sides<Verdict> {
  readonly id: string;
  readonly title: string;
  /** The lines in which the hooks' messages differ, or `undefined` if the hooks agree. */
  readonly changes: readonly LineChange[] | undefined;
}

async function compareOne(id: string, commit: CommitObject, trial: Trial): Promise<Comparison> {
  const { programs, place, config } = trial;
  const original = storedMessage(Buffer.from(commit.message, 'latin1'), config);
  const judge = async (program: Program): Promise<Verdict> => {
    const name = `the hook ${quotePath(program.name)} on ${id.slice(0, 12)}`;
    const result = await callGuarded(name, () => replay(program, commit, place));
    return toVerdict(result, original, config);
  };
  const old = await judge(programs.old);
  const fresh = await judge(programs.new);
  const [title = ''] = original.split('\n', 1);
  return { id, title, old, new: fresh, changes: disagreement(old, fresh, original) };
}

/** Yields the comparison of each commit, in the order of `ids`. */
export async function* compareAll(
  ids: readonly string[],
  git: GitOptions,
  trial: Trial,
): AsyncGenerator<Comparison> {
  // A core would stand idle while the oldest comparison is awaited, so each core gets two.
  const mostAtOnce = 2 * availableParallelism();
  const running: Promise<Comparison>[] = [];
  let next = 0;
  try {
    for await (const commits of readObjects(ids, git)) {
      for (const commit of commits) {
        const comparison = compareOne(ids[next++] as string, commit, trial);
        // A failure is thrown in its turn. Until then, Node must not take it for unhandled.
        comparison.catch(() => {});
        running.push(comparison);
        if (running.length === mostAtOnce) yield* running.splice(0, 1);
      }
    }
    yield* running;
  } finally {
    await Promise.allSettled(running);
  }
}
