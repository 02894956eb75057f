// After a refusal, tells the author how to go on.

import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { SCISSORS } from '../message/internal.js';
import { isFromPatch } from '../repo/files/cleanup.js';
import { locate, runsEditor } from '../repo/files/message-file.js';
import { INPUT_LIMIT, readHead } from '../repo/files/read-bytes.js';
import { printable } from '../support/printable.js';
import { commandLine, withSlashes } from '../terminal/system.js';
import { isRewordInRebase } from './commit/pending-commit.js';
import { isMessageHook } from './hook-names.js';
import { exactSkip, howToSkipChecks } from './push/skip-advice.js';
import { remotesHave } from './push/upstream.js';
import type { StepReport } from './steps.js';

/**
 * Returns the option that makes git clean the saved message as it would have the first time.
 * Without the option, git would store the saved diff, or drop a line such as `#12` that came from
 * -m.
 */
function cleanupOption(file: string): string[] {
  const text = readHead(file, INPUT_LIMIT).toString('latin1');
  if (text.includes(SCISSORS)) return ['--verbose'];
  const hasOwnHashLine = !runsEditor() && /^#/m.test(text);
  return hasOwnHashLine ? ['--cleanup=scissors'] : [];
}

function stepsAfterCommit(hook: string, file: string): string[] {
  if (!existsSync(file)) return [];
  const saved = `Your message is still in ${printable(file)}`;
  if (isFromPatch(file)) {
    return [saved, 'To go on, run git am --abort, edit the patch, and apply it again.'];
  }
  if (hook !== 'commit-msg' || !statSync(file).isFile()) return [saved];
  const editOptions = [...cleanupOption(file), '-eF'];
  const options =
    commandLine([...editOptions, withSlashes(file)]) ?? `${editOptions.join(' ')} and that file`;
  if (isRewordInRebase()) {
    // The rebase has picked the commit with its old message, and would go on with that message.
    return [
      saved,
      `To edit it, run: git commit --amend --allow-empty ${options}`,
      'Then go on with: git rebase --continue',
    ];
  }
  // git does not tell a hook its options, and a whole command without them could commit something
  // else.
  return [
    saved,
    `To edit it, run the same git commit again with ${options} in place of any -m or -F.`,
  ];
}

function stepsAfterPush(remote: string | undefined, found: StepReport): string[] {
  const { published, rewording } = found;
  const howToReword = rewording
    ? [`To reword, change pick to reword for each refused commit in: ${rewording}`]
    : [];
  if (published === undefined || remote === undefined) {
    return [...howToReword, `Reword the commits and push again. ${howToSkipChecks(remote)}`];
  }
  const { count, remotes, isAll } = published;
  const all = count === 1 ? 'the refused commit' : 'the refused commits';
  const which = isAll ? all : `${count} of the refused commits`;
  const warning = `Do not rewrite published history: ${remotesHave(remotes)} ${which} already.`;
  const skip = exactSkip(remote) ?? 'the same git push with --no-verify';
  const others = isAll
    ? []
    : ['First give new messages to the refused commits that no remote has.', ...howToReword];
  return [warning, ...others, howToSkipChecks(remote, skip)];
}

/** Returns the lines that follow a refusal. `args` are the arguments that git gave the hook. */
export function nextSteps(hook: string, args: readonly string[], found: StepReport): string[] {
  const [first] = args;
  if (hook === 'pre-push') return stepsAfterPush(first, found);
  return isMessageHook(hook) && first ? stepsAfterCommit(hook, resolve(locate(first))) : [];
}
