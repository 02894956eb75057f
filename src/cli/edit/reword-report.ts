// `reword` for the command: its progress, its preview, and its refusals and results in the
// command's words.

import { asLines } from '../../repo/git/run-git.js';
import { ForcibleError, RewordError } from '../../repo/reword/errors.js';
import type { RewordFunction } from '../../repo/reword/new-message.js';
import { type RewordOptions, type RewordResult, reword } from '../../repo/reword/reword.js';
import { counted, printable } from '../../support/printable.js';
import { shellWord } from '../../support/shell-quote.js';
import { painter } from '../../terminal/colour.js';
import { Progress } from '../../terminal/progress.js';
import { report, reportAs } from '../../terminal/report.js';
import { commandLine, hasPosixShell } from '../../terminal/system.js';
import { changedLines } from '../terminal/changed-lines.js';
import { print } from '../terminal/output.js';

export interface RewordFlags {
  dryRun?: boolean;
  force?: boolean;
  updateRefs?: boolean;
  updateIds?: boolean;
}

/** The options that make other things follow the rewritten commits. */
export const FOLLOW_OPTIONS = {
  updateRefs: { isNewer: true, help: 'also move other branches that point into the range' },
  updateIds: { isNewer: true, help: 'also update commit ids that later messages name' },
} as const;

/** Returns the command that undoes a rewording. */
function goBack({ ref, oldTip, newTip, movedRefs = [] }: RewordResult): string {
  const moves = [{ ref, oldId: oldTip, newId: newTip }, ...movedRefs].map((move) => [
    move.ref,
    move.oldId,
    move.newId,
  ]);
  // One transaction moves all of the refs, or none.
  if (moves.length > 1 && hasPosixShell()) {
    return `printf 'update %s %s %s\\n' ${printable(moves.flat().map(shellWord).join(' '))} | git update-ref --stdin`;
  }
  return moves
    .map(
      (move) =>
        commandLine(['git', 'update-ref', ...move]) ??
        `set ${printable(move[0] ?? '')} to ${move[1]}`,
    )
    .join('\nand: ');
}

function summary(
  result: RewordResult,
  changed: number,
  { dryRun, updateIds }: RewordFlags,
): string[] {
  const { ref, oldTip, movedRefs = [], namingOldIds = [] } = result;
  const what = `${counted(changed, 'commit')} on ${printable(ref)}`;
  const printed = [dryRun ? `Would reword ${what}.` : `Reworded ${what}, which was at ${oldTip}.`];
  for (const move of movedRefs) {
    printed.push(`${dryRun ? 'Would move' : 'Moved'} ${printable(move.ref)} too.`);
  }
  if (updateIds && namingOldIds.length > 0) {
    printed.push(
      `${dryRun ? 'Would update' : 'Updated'} the ids in ${counted(namingOldIds.length, 'message')}.`,
    );
  }
  return dryRun ? printed : [...printed, `To go back: ${goBack(result)}`];
}

function warningsOf(
  { warnings = [], leftBehind, namingOldIds = [] }: RewordResult,
  flags: RewordFlags,
): string[] {
  const all = [...warnings];
  if (leftBehind.length > 0) {
    const canFollow = !flags.updateRefs && leftBehind.some((ref) => ref.startsWith('refs/heads/'));
    const advice = canFollow ? '; --update-refs moves a branch that points into the range' : '';
    all.push(`these stay on the old commits: ${leftBehind.join(', ')}${advice}`);
  }
  if (!flags.updateIds && namingOldIds.length > 0) {
    const nowName = namingOldIds.length === 1 ? 'now names' : 'now name';
    const verb = flags.dryRun ? 'would name' : nowName;
    all.push(
      `${counted(namingOldIds.length, 'message')} ${verb} an old commit; --update-ids writes the new ids`,
    );
  }
  return all;
}

function withFlagNames(
  { code, problem, hasBase }: ForcibleError,
  isOneCommit: boolean,
): RewordError {
  const narrow =
    hasBase || isOneCommit
      ? ''
      : 'The range has no base, so it reaches the root: edit one commit with --commit <rev>, or pass a range such as origin/main..HEAD. ';
  return new RewordError(code, `${problem}. ${narrow}To go on all the same, pass --force`);
}

/** Once the ref has moved, the user must learn that, even if standard output fails. */
function printDone(text: string, write: (text: string) => void): void {
  try {
    write(text);
  } catch (error) {
    report(`${text}The commits were changed. Only printing this failed.`);
    throw error;
  }
}

export async function rewordAndReport(
  revisions: readonly string[],
  edit: RewordFunction,
  flags: RewordFlags,
  isOneCommit = false,
  write: (text: string) => void = print,
): Promise<RewordResult> {
  const paint = painter();
  const progress = new Progress();
  let changed = 0;
  let preview = '';
  const editAndCount: RewordFunction = async (message, commit) => {
    const edited = (await edit(message, commit)) ?? message;
    if (edited.text === message.text) return;
    changed++;
    if (flags.dryRun) {
      preview += `${paint('yellow', commit.id.slice(0, 12))} ${printable(message.title ?? '')}\n`;
      preview += changedLines(message, edited, paint);
    }
    return edited;
  };
  const onProgress: RewordOptions['onProgress'] = (step, done, total) =>
    progress.show(`${step === 'reading' ? 'Reading' : 'Writing'} commits: ${done}/${total}`);
  const result = await reword(revisions, editAndCount, { ...flags, onProgress })
    .catch((error: unknown) => {
      throw error instanceof ForcibleError ? withFlagNames(error, isOneCommit) : error;
    })
    .finally(() => {
      progress.clear();
      write(preview);
    });
  if (changed === 0) {
    write(`Nothing to change in ${counted(isOneCommit ? 1 : result.commits.length, 'commit')}.\n`);
  } else if (flags.dryRun) {
    write(asLines(summary(result, changed, flags)));
  } else {
    printDone(asLines(summary(result, changed, flags)), write);
  }
  for (const warning of warningsOf(result, flags)) reportAs('warning', warning);
  return result;
}
