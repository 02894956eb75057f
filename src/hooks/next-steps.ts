// After a refusal, tells the author how to go on.

import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { SCISSORS } from '../message/internal.js';
import { isFromPatch } from '../repo/files/cleanup.js';
import { locate, runsEditor } from '../repo/files/message-file.js';
import { INPUT_LIMIT, readHead } from '../repo/files/read-bytes.js';
import { printable } from '../support/printable.js';
import { shellWord } from '../support/shell-quote.js';
import { parentCommandLines } from './commit/parent-processes.js';
import { isMessageHook } from './protocol.js';

/** The options of the refused `git commit` that say what is committed, and so must be given again. */
function commitOptions(): string[] {
  const args = parentCommandLines().at(-1) ?? [];
  const own = args.includes('commit') ? args.slice(args.indexOf('commit') + 1) : [];
  const kept: string[] = [];
  for (let index = 0; index < own.length && own[index] !== '--'; index++) {
    const word = own[index] as string;
    if (/^--(?:am(?:e|en|end)?|all|allow-empty|reset-author|(?:author|date)=.*)$/s.test(word)) kept.push(word);
    else if (word === '--author' || word === '--date') kept.push(`${word}=${own[++index]}`);
    else if (/^-[qsvne]*a/.test(word)) kept.push('--all');
    // The next word is this option's value, whatever it looks like.
    if (/^(?:-[a-z]*?[mFcCt]|--message|--file|--trailer)$/.test(word) && !/^-[^-]*[mFcCt]./.test(word)) index++;
  }
  return kept.map(shellWord);
}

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
  const command = ['git commit', ...commitOptions(), ...cleanupOption(file), '-eF', shellWord(file)].join(' ');
  const isPartial = process.env.GIT_INDEX_FILE?.includes('next-index');
  return [saved, `To edit it${isPartial ? ', add your paths to' : ''}: ${printable(command)}`];
}
