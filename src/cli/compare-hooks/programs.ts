// The two programs that are compared, and the paths by which they are started.

import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  symlinkSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { GIT_HOOKS, type GitHookName } from '../../hooks/hook-names.js';
import { quotePath } from '../../repo/errors.js';
import { locate } from '../../repo/files/message-file.js';
import { readHead } from '../../repo/files/read-bytes.js';
import { temporaryFolder } from '../../repo/files/temporary-folder.js';
import { canRun } from '../../repo/system.js';
import { GitFooterError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';

export const COMPARED_HOOKS = [
  'commit-msg',
  'prepare-commit-msg',
  'pre-receive',
  'update',
] as const;

export type ComparedHook = (typeof COMPARED_HOOKS)[number];

export function isServerHook(hook: ComparedHook): boolean {
  return hook === 'pre-receive' || hook === 'update';
}

export interface Program {
  /** The path as the user gave it. */
  readonly name: string;
  /** The path by which the program is started. */
  readonly path: string;
}

export function cannotStart(name: string, reason: string): GitFooterError {
  return new GitFooterError('cannot-start', `could not start ${quotePath(name)}: ${reason}`);
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // A folder above the script may be closed to this user.
    return [];
  }
}

/**
 * Returns a new folder with a link to each entry of `folder`, but for `leftOut`. The folders above
 * it are mirrored too, so that `../lib` leads to the same place.
 */
function mirror(folder: string, leftOut: string): string {
  const parent = dirname(folder);
  const name = basename(folder);
  const copy =
    parent === folder
      ? join(mkdtempSync(join(temporaryFolder(), 'program-')), 'root')
      : join(mirror(parent, name), name);
  mkdirSync(copy);
  for (const entry of namesIn(folder)) {
    if (entry !== leftOut) symlinkSync(join(folder, entry), join(copy, entry));
  }
  return copy;
}

/** The shell's error for a missing interpreter could not be told from a hook's own refusal. */
function refuseMissingInterpreter(name: string, path: string): void {
  const [, interpreter] = /^#![ \t]*([^ \t\n]+)/.exec(readHead(path, 1024).toString()) ?? [];
  // On Windows, git looks for the interpreter by its name alone.
  if (interpreter === undefined || process.platform === 'win32' || canRun(interpreter)) return;
  throw cannotStart(name, `there is no program ${quote(interpreter)}; check its #! line`);
}

/**
 * Makes a program ready to start. Git::Hooks picks the hook by the script's name, so the program gets
 * the hook's name. The files beside the program stay beside it.
 */
export function toProgram(name: string, hook: ComparedHook): Program {
  const path = resolve(locate(name));
  if (!existsSync(path)) throw cannotStart(name, 'there is no such file');
  if (!canRun(path)) throw cannotStart(name, 'it is not an executable file');
  refuseMissingInterpreter(name, path);
  // On Windows, making a link needs a privilege.
  if (basename(path) === hook || process.platform === 'win32') return { name, path };
  const link = join(mirror(realpathSync(dirname(path)), hook), hook);
  symlinkSync(path, link);
  return { name, path: link };
}

/** Returns the hook that a program is named for, as in `pre-receive.pl` or `hooks.d/update/check`. */
export function hookInName(name: string): GitHookName | undefined {
  const file = `-${basename(name).replace(/[._]/g, '-')}-`;
  // `update` is an everyday word too, as in `update-msg.sh`.
  const isInFile = (hook: string): boolean =>
    hook === 'update'
      ? /(?:^|[-_])update(?:\.|$)/.test(basename(name))
      : file.includes(`-${hook}-`);
  const longestFirst = GIT_HOOKS.toSorted((left, right) => right.length - left.length);
  return (
    longestFirst.find(isInFile) ??
    GIT_HOOKS.find((hook) => basename(dirname(name)).replace(/\.d$/, '') === hook)
  );
}
