// The --commits form of the editing commands.

import type { CommitMessage } from '../../src/message/index.js';
import { report } from '../../src/repo/files/standard-streams.js';
import { ForcibleError, RewordError } from '../../src/repo/reword/errors.js';
import { type RewordOptions, type RewordResult, reword } from '../../src/repo/reword/reword.js';
import { printable } from '../../src/support/printable.js';
import { shellQuote } from '../../src/support/shell-quote.js';
import { changedLines } from './terminal/changed-lines.js';
import { counted, Progress, painter, print } from './terminal/output.js';

function summary({ ref, oldTip, newTip }: RewordResult, changed: number): string {
  const name = /^[\w./-]+$/.test(ref) ? ref : shellQuote(ref);
  return [
    `Reworded ${counted(changed, 'commit')} on ${printable(ref)}, which was at ${oldTip}.`,
    `To go back: git update-ref ${printable(name)} ${oldTip} ${newTip}\n`,
  ].join('\n');
}

export async function editCommits(
  range: string,
  edit: (message: CommitMessage) => CommitMessage,
  { dryRun, force }: RewordOptions,
): Promise<void> {
  const [paint, progress] = [painter(), new Progress()];
  let changed = 0;
  let preview = '';
  let result: RewordResult;
  try {
    result = await reword(
      range,
      (message, { id }) => {
        const edited = edit(message);
        if (edited === message) return;
        changed++;
        if (dryRun)
          preview += `${paint('yellow', id.slice(0, 12))} ${printable(message.title ?? '')}\n${changedLines(message, edited, paint)}`;
        return edited;
      },
      {
        dryRun,
        force,
        onProgress: (step, done, total) =>
          progress.show(`${step === 'reading' ? 'Reading' : 'Writing'} commits: ${done}/${total}`),
      },
    );
  } catch (error) {
    throw error instanceof ForcibleError ? new RewordError(error.code, `${error.problem}; or pass --force`) : error;
  } finally {
    progress.clear();
    print(preview);
  }
  if (changed === 0) print(`Nothing to change in ${counted(result.commits.length, 'commit')}.\n`);
  else
    print(
      dryRun ? `Would reword ${counted(changed, 'commit')} on ${printable(result.ref)}.\n` : summary(result, changed),
    );
  if (result.leftBehind.length > 0) report(`warning: these stay on the old commits: ${result.leftBehind.join(', ')}`);
}
