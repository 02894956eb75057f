// git does not tell a hook the options of the git command, or which hook has started a program.
// Where that matters, the parent processes are inspected.

import { basename, parse } from 'node:path';
import type { ProcessInfo } from '../../repo/system.js';
import { describeProcess } from '../../repo/system.js';
import { once } from '../../support/once.js';

const MOST_LEVELS = 12;

/** Returns the processes above this one, up to the nearest git. Empty if none is git. */
function processesUpToGit(): ProcessInfo[] {
  const found: ProcessInfo[] = [];
  for (let pid = process.ppid; pid > 0 && found.length < MOST_LEVELS; ) {
    const caller = describeProcess(pid);
    if (caller === undefined) break;
    found.push(caller);
    // `git footer …` only starts this command. The git that runs the hook is further up.
    if (basename(caller.args[0] ?? '') === 'git' && caller.args[1] !== 'footer') return found;
    pid = caller.parent;
  }
  return [];
}

/** An option of `git commit` whose value is free text, and may follow as the next argument. */
const TAKES_TEXT = /^(?:-[aeinopqsv]*[mFcCt]|--(?:message|file|trailer|author|date|template))$/;

/** An option whose text may hold blanks, in any spelling: `-m`, `-amFix`, `--trailer=…`, `--au`. */
const STARTS_TEXT = /^(?:-[a-z]*[mF]|--(?:m|tr|au|f))/;

/** Returns the git that runs this hook, where the system shows it. */
export const runningGit: () => ProcessInfo | undefined = once(() => processesUpToGit().at(-1));

/**
 * Whether the `git commit` that runs this hook has such an option, or `undefined` if that cannot be
 * known.
 */
export function commitHasOption(option: RegExp): boolean | undefined {
  const git = runningGit();
  if (git === undefined) return undefined;
  const args = git.args.includes('commit') ? git.args.slice(git.args.indexOf('commit') + 1) : [];
  for (let index = 0; index < args.length && args[index] !== '--'; index++) {
    const arg = args[index] ?? '';
    if (option.test(arg)) return true;
    // `ps` joins the arguments with blanks, so nothing tells where a text ends and an option
    // starts.
    if (!git.isExact && STARTS_TEXT.test(arg)) {
      const mayHaveOption = args.some((later) => option.test(later));
      return mayHaveOption ? undefined : false;
    }
    if (TAKES_TEXT.test(arg)) index++;
  }
  return false;
}

/** Returns the arguments of the process that git started, and then the path of this script. */
export function startingWords(): string[] {
  const started = processesUpToGit().at(-2);
  return [...(started?.args ?? []), process.argv[1] ?? ''];
}

/**
 * Returns the hook whose name the running script bears. The script that git started counts before
 * a script that it has called.
 */
export function hookInScriptName(): 'commit-msg' | 'prepare-commit-msg' | undefined {
  const names = startingWords().map((word) => parse(word).name);
  return names.find((name) => name === 'commit-msg' || name === 'prepare-commit-msg');
}
