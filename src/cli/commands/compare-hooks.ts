import { rmSync } from 'node:fs';
import { temporaryFolder } from '../../repo/files/temporary-folder.js';
import { readConfig } from '../../repo/git/config.js';
import { type CommitRange, readGraph, resolveRange } from '../../repo/history/range.js';
import { GitFooterError } from '../../support/errors.js';
import { jsonLine, quote } from '../../support/printable.js';
import { painter } from '../../terminal/colour.js';
import { Progress } from '../../terminal/progress.js';
import { reportAs } from '../../terminal/report.js';
import { type Call, toMaxCount, UsageError } from '../arguments.js';
import { defineCommand } from '../command.js';
import { type Comparison, compareAll, SIDES } from '../compare-hooks/compare.js';
import { hookPlace, toProgram } from '../compare-hooks/replay.js';
import {
  describeDisagreement,
  describeSummary,
  doubtAbout,
  type Summary,
} from '../compare-hooks/report.js';
import { print } from '../terminal/output.js';

const OPTIONS = {
  maxCount: { short: 'n', value: '<number>', help: 'compare only this many commits, the newest' },
  json: { help: 'print the counts and the disagreements as one JSON object' },
} as const;

/** Returns the ids of a range, newest first. */
function newestIds(range: CommitRange, most: number): string[] {
  return [...readGraph(range).keys()].reverse().slice(0, most);
}

/** A signal ends Node without the `exit` event, on which the temporary folder is removed. */
function cleanUpOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      rmSync(temporaryFolder(), { recursive: true, force: true, maxRetries: 3 });
      process.kill(process.pid, signal);
    });
  }
}

function count(summary: Summary, comparison: Comparison): void {
  summary.compared++;
  if (comparison.changes) summary.differing++;
  for (const side of SIDES) {
    const { verdict } = comparison[side];
    if (verdict !== 'accepted') summary[side][verdict]++;
  }
}

async function run({ flags, words }: Call<typeof OPTIONS>): Promise<number> {
  const [oldName, newName, ...revisions] = words;
  if (oldName === undefined || newName === undefined || revisions.length === 0) {
    throw new UsageError('name the two hooks, and the commits to compare them on, such as HEAD');
  }
  const most = toMaxCount(flags.maxCount);
  const range = resolveRange(revisions, {});
  for (const warning of range.warnings) reportAs('warning', warning);
  const ids = newestIds(range, most);
  if (ids.length === 0) {
    const cause = most === 0 ? '--max-count is 0' : `${quote(revisions.join(' '))} has no commits`;
    throw new GitFooterError('empty-range', `${cause}, so there is nothing to compare`);
  }

  cleanUpOnSignals();
  const programs = { old: toProgram(oldName), new: toProgram(newName) };
  const trial = { programs, place: hookPlace(), config: readConfig() };
  const summary: Summary = {
    compared: 0,
    differing: 0,
    old: { refused: 0, edited: 0 },
    new: { refused: 0, edited: 0 },
  };
  const disagreements: Comparison[] = [];
  const progress = new Progress();
  try {
    for await (const comparison of compareAll(ids, range.git, trial)) {
      count(summary, comparison);
      if (comparison.changes && flags.json) {
        disagreements.push(comparison);
      } else if (comparison.changes) {
        progress.clear();
        print(describeDisagreement(comparison, painter()));
      }
      progress.show(`Comparing commits: ${summary.compared}/${ids.length}`);
    }
  } finally {
    progress.clear();
  }

  print(flags.json ? jsonLine({ ...summary, disagreements }) : describeSummary(summary));
  const doubt = doubtAbout(summary);
  if (doubt !== undefined) reportAs('warning', doubt);
  return summary.differing === 0 ? 0 : 1;
}

export const compareHooksCommand = defineCommand({
  name: 'compare-hooks',
  summary: 'replay commits through two commit-msg hooks',
  example: '-n 500 commit-msg.pl commit-msg.ts HEAD',
  usage: ['compare-hooks [<options>] <old> <new> <revisions>'],
  details:
    "Prints each commit on which the two programs disagree. The programs really\nrun, several at once, and see today's branch and index.",
  options: OPTIONS,
  run,
});
