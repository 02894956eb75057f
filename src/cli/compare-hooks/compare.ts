// Replays commits through two hooks, several at once.

import { callGuarded } from '../../check/guard/calls.js';
import { decode, type Encoding } from '../../repo/encoding/codecs.js';
import { decodeUtf8OrLatin1 } from '../../repo/encoding/stray-bytes.js';
import { quotePath } from '../../repo/errors.js';
import { once } from '../../support/once.js';
import type { LineChange } from '../terminal/changed-lines.js';
import type { Program } from './programs.js';
import { Replays, type Stage, type Subject } from './replay.js';
import { disagreement, type Verdict } from './verdicts.js';

export const SIDES = ['old', 'new'] as const;

/** One value for the old hook, and one for the new hook. */
export type Sides<Value> = Readonly<Record<(typeof SIDES)[number], Value>>;

export interface Trial extends Stage {
  readonly programs: Sides<Program>;
  /** The encoding in which git stores a new message, unless that is UTF-8. */
  readonly encoding: Encoding | undefined;
  /** How many hooks run at once. */
  readonly jobs: number;
}

export interface Comparison extends Sides<Verdict> {
  /** The commit, or the commit that a probe was made from. */
  readonly id: string;
  readonly title: string;
  readonly probe?: { readonly change: string; readonly message: string };
  /** The lines in which the hooks' messages differ, or `undefined` if the hooks agree. */
  readonly changes: readonly LineChange[] | undefined;
}

/** A comparison, with what it was about. */
export interface Compared {
  readonly subject: Subject;
  /** The subject's message, as text. */
  readonly text: string;
  readonly comparison: Comparison;
}

function toText(message: string, { encoding }: Trial): string {
  const bytes = Buffer.from(message, 'latin1');
  return encoding ? decode(bytes, encoding, 'COMMIT_EDITMSG') : decodeUtf8OrLatin1(bytes);
}

async function compareOne(subject: Subject, trial: Trial): Promise<Compared> {
  const { id, change } = subject;
  const text = toText(subject.message, trial);
  const replays = new Replays(trial, subject);
  const withoutHook = once(() => replays.withoutHook());
  const judge = async (program: Program): Promise<Verdict> => {
    const where = change === undefined ? '' : `, with ${change}`;
    const name = `the hook ${quotePath(program.name)} on ${id.slice(0, 12)}${where}`;
    const { status, output, stored } = await callGuarded(name, () => replays.through(program));
    if (stored === undefined) return { verdict: 'refused', status, output };
    // git's own cleanup is no edit of the hook's.
    const isSame = stored === subject.message || stored === (await withoutHook());
    const verdict = isSame ? 'accepted' : 'edited';
    return { verdict, status, output, message: toText(stored, trial) };
  };

  try {
    const old = await judge(trial.programs.old);
    const fresh = await judge(trial.programs.new);
    const [title = ''] = text.trimStart().split('\n', 1);
    const probe = change === undefined ? {} : { probe: { change, message: text } };
    const changes = disagreement(old, fresh, text);
    const comparison = { id, title: title.trimEnd(), ...probe, old, new: fresh, changes };
    return { subject, text, comparison };
  } finally {
    replays.close();
  }
}

/** Yields the comparison of each subject, in the order of the subjects. */
export async function* compareAll(
  subjects: AsyncIterable<Subject> | Iterable<Subject>,
  trial: Trial,
): AsyncGenerator<Compared> {
  const running: Promise<Compared>[] = [];
  try {
    for await (const subject of subjects) {
      const compared = compareOne(subject, trial);
      // A failure is thrown in its turn. Until then, Node must not take it for unhandled.
      compared.catch(() => {});
      running.push(compared);
      if (running.length === trial.jobs) yield* running.splice(0, 1);
    }
    yield* running;
  } finally {
    await Promise.allSettled(running);
  }
}
