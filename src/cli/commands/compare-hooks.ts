import { availableParallelism } from 'node:os';
import { quotePath } from '../../repo/errors.js';
import { fileSettings } from '../../repo/files/message-file.js';
import { readConfig } from '../../repo/git/config.js';
import type { GitOptions } from '../../repo/git/environment.js';
import { branchOf, currentBranch } from '../../repo/git/refs.js';
import { spawnGit } from '../../repo/git/run-git.js';
import { type NamedRange, readGraph, resolveRange } from '../../repo/history/range.js';
import { readObjects } from '../../repo/reword/objects.js';
import { GitFooterError } from '../../support/errors.js';
import { jsonLine, quote } from '../../support/printable.js';
import { painter } from '../../terminal/colour.js';
import { Progress } from '../../terminal/progress.js';
import { reportAs } from '../../terminal/report.js';
import { type Call, type FlagsOf, toMaxCount, UsageError } from '../arguments.js';
import { defineCommand } from '../command.js';
import {
  type Compared,
  type Comparison,
  compareAll,
  type Sides,
  type Trial,
} from '../compare-hooks/compare.js';
import { Probes } from '../compare-hooks/probes.js';
import { cleanUpAtEnd } from '../compare-hooks/processes.js';
import {
  COMPARED_HOOKS,
  type ComparedHook,
  hookInName,
  isServerHook,
  toProgram,
} from '../compare-hooks/programs.js';
import type { Subject } from '../compare-hooks/replay.js';
import { describeDisagreement, describeTally, doubtAbout } from '../compare-hooks/report.js';
import { readOriginal } from '../compare-hooks/scratch.js';
import { Tally } from '../compare-hooks/tally.js';
import { print } from '../terminal/output.js';

const OPTIONS = {
  maxCount: { short: 'n', value: '<number>', help: 'compare only this many commits, the newest' },
  json: { help: 'print the counts and the disagreements as one JSON object' },
  hook: { isNewer: true, value: '<name>', help: 'the hook that both programs are' },
  probe: { isNewer: true, help: 'also try messages that a history seldom has' },
  jobs: { isNewer: true, value: '<number>', help: 'run this many hooks at once' },
} as const;

type Flags = FlagsOf<typeof OPTIONS>;

/** A commit's id, and the ids of its parents. */
type GraphRow = readonly [id: string, parents: readonly string[]];

function toHook(name = 'commit-msg'): ComparedHook {
  const hook = COMPARED_HOOKS.find((known) => known === name);
  if (hook !== undefined) return hook;
  throw new UsageError(`option \`hook' takes ${COMPARED_HOOKS.join(', ')}; not ${quote(name)}`);
}

function toJobs(word: string | undefined): number {
  // A core would stand idle while the oldest comparison is awaited, so each core gets two.
  if (word === undefined) return 2 * availableParallelism();
  if (/^[1-9]\d*$/.test(word)) return Number(word);
  throw new UsageError(`option \`jobs' takes a number from 1, not ${quote(word)}`);
}

function warnOfOtherHook(name: string): void {
  const named = hookInName(name);
  if (named === undefined || named === 'commit-msg') return;
  const advice = COMPARED_HOOKS.some((known) => known === named)
    ? `Pass --hook ${named}.`
    : `--hook takes only ${COMPARED_HOOKS.join(', ')}.`;
  reportAs(
    'warning',
    `${quotePath(name)} is named for ${named}, but runs as commit-msg. ${advice}`,
  );
}

function prepareTrial(names: Sides<string>, range: NamedRange, flags: Flags): Trial {
  const hook = toHook(flags.hook);
  const isServer = isServerHook(hook);
  const branch = isServer
    ? (branchOf(range.ref ?? '') ?? currentBranch() ?? 'main')
    : currentBranch();
  return {
    hook,
    jobs: toJobs(flags.jobs),
    programs: { old: toProgram(names.old, hook), new: toProgram(names.new, hook) },
    original: readOriginal(branch, isServer),
    hasCommitter: spawnGit(['var', 'GIT_COMMITTER_IDENT'], {}, () => true).status === 0,
    encoding: fileSettings(readConfig()).encoding,
  };
}

async function* subjectsOf(rows: readonly GraphRow[], git: GitOptions): AsyncGenerator<Subject> {
  const ids = rows.map(([id]) => id);
  let next = 0;
  for await (const objects of readObjects(ids, git)) {
    for (const object of objects) {
      const [id, parents] = rows[next++] as GraphRow;
      yield { ...object, id, parents };
    }
  }
}

/** Counts the comparisons while they come in, and passes each on. `noun` names the `total` items. */
async function tallied(
  comparisons: AsyncIterable<Compared>,
  { noun, total }: { noun: string; total: number },
  onCompared: (compared: Compared) => void,
): Promise<Tally> {
  const tally = new Tally();
  const progress = new Progress();
  try {
    for await (const compared of comparisons) {
      tally.add(compared);
      if (compared.comparison.changes) progress.clear();
      onCompared(compared);
      progress.show(`Comparing ${noun}: ${tally.compared}/${total}`);
    }
  } finally {
    progress.clear();
  }
  return tally;
}

function printResult(history: Tally, probes: Tally | undefined, disagreements: Comparison[]): void {
  print(describeTally(history, 'commit'));
  if (probes) print(describeTally(probes, 'probe'));
  else if (disagreements.length === 0) print('To try what the history lacks, add --probe.\n');
}

async function run({ flags, words }: Call<typeof OPTIONS>): Promise<number> {
  const [oldName, newName, ...revisions] = words;
  if (oldName === undefined || newName === undefined || revisions.length === 0) {
    throw new UsageError('name the two hooks, and the commits to compare them on, such as HEAD');
  }
  const most = toMaxCount(flags.maxCount);
  const range = resolveRange(revisions, {});
  for (const warning of range.warnings) reportAs('warning', warning);
  const rows = [...readGraph(range)].reverse().slice(0, most);
  if (rows.length === 0) {
    const cause = most === 0 ? '--max-count is 0' : `${quote(revisions.join(' '))} has no commits`;
    throw new GitFooterError('empty-range', `${cause}, so there is nothing to compare`);
  }

  cleanUpAtEnd();
  const trial = prepareTrial({ old: oldName, new: newName }, range, flags);
  if (flags.hook === undefined)
    for (const name of new Set([oldName, newName])) warnOfOtherHook(name);
  const disagreements: Comparison[] = [];
  const show = ({ comparison }: Compared): void => {
    if (!comparison.changes) return;
    disagreements.push(comparison);
    if (!flags.json) print(describeDisagreement(comparison, painter()));
  };

  const maker = flags.probe ? new Probes() : undefined;
  const commits = compareAll(subjectsOf(rows, range.git), trial);
  const history = await tallied(commits, { noun: 'commits', total: rows.length }, (compared) => {
    show(compared);
    maker?.consider(compared);
  });
  const list = maker?.list(trial.encoding);
  const probes =
    list && (await tallied(compareAll(list, trial), { noun: 'probes', total: list.length }, show));

  const differing = disagreements.length;
  if (flags.json) print(jsonLine({ ...history, differing, probes, disagreements }));
  else printResult(history, probes, disagreements);
  if (list?.length === 0) reportAs('warning', 'the old hook accepted no message to make probes of');
  const doubt = doubtAbout(history, probes);
  if (doubt !== undefined) reportAs('warning', doubt);
  return differing === 0 ? 0 : 1;
}

export const compareHooksCommand = defineCommand({
  name: 'compare-hooks',
  summary: 'let git run two hooks on your commits, and compare',
  example: '-n 500 commit-msg.pl commit-msg.ts HEAD',
  usage: ['compare-hooks [<options>] <old> <new> <revisions>'],
  details: `Prints each commit on which the two programs disagree. The programs really\nrun, in a scratch git folder, and see today's branch and work tree.\n--hook takes these names, and the first is the default:\n    ${COMPARED_HOOKS.join(' ')}`,
  options: OPTIONS,
  run,
});
