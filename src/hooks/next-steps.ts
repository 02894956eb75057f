// After a refusal, tells the author how to go on.

import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { SCISSORS } from '../message/internal.js';
import { isFromPatch } from '../repo/files/cleanup.js';
import { locate, runsEditor } from '../repo/files/message-file.js';
import { INPUT_LIMIT, readHead } from '../repo/files/read-bytes.js';
import { printable } from '../support/printable.js';
import { commandLine, withSlashes } from '../terminal/system.js';
import { isMessageHook } from './hook-names.js';

/** Without these, git would store the saved diff, or drop a line such as `#12` that was given with -m. */
function cleanupOption(file: string): string[] {
  const text = readHead(file, INPUT_LIMIT).toString('latin1');
  if (text.includes(SCISSORS)) return ['--verbose'];
  return !runsEditor() && /^#/m.test(text) ? ['--cleanup=scissors'] : [];
}

export function nextSteps(hook: string, [path]: readonly string[]): string[] {
  if (hook === 'pre-push') return ['Reword the commits and push again. To skip the checks: git push --no-verify'];
  const file = isMessageHook(hook) && path ? resolve(locate(path)) : '';
  if (!existsSync(file)) return [];
  const saved = `Your message is still in ${printable(file)}`;
  if (isFromPatch(file)) return [saved, 'To go on, run git am --abort, edit the patch, and apply it again.'];
  if (hook !== 'commit-msg' || !statSync(file).isFile()) return [saved];
  // git does not tell a hook its options, and a command without them could commit something else.
  const options =
    commandLine([...cleanupOption(file), '-eF', withSlashes(file)]) ??
    [...cleanupOption(file), '-eF and that file'].join(' ');
  return [saved, `To edit it, run the same git commit again with ${options} in place of any -m or -F.`];
}
