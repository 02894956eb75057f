// The hook that git finds in a scratch folder. That hook starts the user's program, and records what
// git does not pass on: the program's own exit code and output.

import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { decodeUtf8OrLatin1 } from '../../repo/encoding/stray-bytes.js';
import { printable } from '../../support/printable.js';
import { shellQuote } from '../../support/shell-quote.js';
import { withSlashes } from '../../terminal/system.js';
import { type ComparedHook, cannotStart, isServerHook, type Program } from './programs.js';
import type { Original, Scratch } from './scratch.js';

export interface Recording {
  /** The exit code, or the signal that ended the program. */
  readonly status: number | string;
  /** What the program printed, on stdout and stderr. */
  readonly output: string;
}

function quotedPath(...parts: string[]): string {
  return shellQuote(withSlashes(join(...parts)));
}

/**
 * A message hook starts in the user's work tree, with the scratch folder's own index. A server's hook
 * starts where git starts it.
 */
export function installRecorder(
  { home, folder, hooks }: Scratch,
  hook: ComparedHook,
  program: Program,
  original: Original,
): void {
  const forMessageHook = [
    'unset GIT_WORK_TREE',
    `export GIT_INDEX_FILE=${quotedPath(folder, 'index')}`,
    `cd ${quotedPath(original.top ?? original.folder)}`,
  ];
  const lines = [
    '#!/bin/sh',
    // A program that calls the hook in the hooks folder means the user's hook, and not this one.
    `test -e ${quotedPath(home, 'output')} && exec ${quotedPath(original.hooks, hook)} "$@"`,
    `exec 2>${quotedPath(home, 'shell-output')}`,
    ...(isServerHook(hook) ? [] : forMessageHook),
    `(exec ${quotedPath(program.path)} "$@" >${quotedPath(home, 'output')} 2>&1)`,
    'status=$?',
    `echo $status >${quotedPath(home, 'status')}`,
    'exit $status',
  ];
  writeFileSync(join(hooks, hook), `${lines.join('\n')}\n`, { mode: 0o755 });
}

/**
 * Returns the signal that ended the program. A shell reports a signal as an exit code above 128,
 * which a program can also return by itself. But only after a signal does the shell print a message.
 */
function signalOf(code: number, home: string): string | undefined {
  if (statSync(join(home, 'shell-output')).size === 0) return undefined;
  return Object.entries(constants.signals).find(([, number]) => number === code - 128)?.[0];
}

/** Whether the `env` of a `#!` line could not start the interpreter. */
function lacksInterpreter(code: number, output: string): boolean {
  return (code === 126 || code === 127) && /^\S*\benv: /.test(output);
}

/** Returns how the program ended, or `undefined` if git did not call the hook. */
export function readRecording({ home, folder }: Scratch, program: Program): Recording | undefined {
  if (!existsSync(join(home, 'output'))) return undefined;
  const printed = decodeUtf8OrLatin1(readFileSync(join(home, 'output')));
  // The temporary paths are new for each commit, and mean nothing to the user.
  const output = printed
    .replaceAll(program.path, () => program.name)
    .replaceAll(folder, '$GIT_DIR');
  // A program may end its parent process too, which then records no status.
  if (!existsSync(join(home, 'status'))) return { status: 'a signal', output };
  const code = Number(readFileSync(join(home, 'status'), 'utf8'));
  if (lacksInterpreter(code, output)) throw cannotStart(program.name, printable(output.trim()));
  return { status: signalOf(code, home) ?? code, output };
}
