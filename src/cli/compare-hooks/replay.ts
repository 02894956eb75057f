// Runs a commit-msg program on a stored commit's message, as `git commit -F` would run it.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { decodeUtf8OrLatin1 } from '../../repo/encoding/stray-bytes.js';
import { quotePath, systemReason } from '../../repo/errors.js';
import { locate } from '../../repo/files/message-file.js';
import { temporaryFolder } from '../../repo/files/temporary-folder.js';
import { gitFolder, gitPath, pathToTop } from '../../repo/git/folders.js';
import { parseStoredPerson } from '../../repo/history/commit.js';
import { header } from '../../repo/history/commit-headers.js';
import type { CommitObject } from '../../repo/reword/objects.js';
import { canRun, withInterpreter } from '../../repo/system.js';
import { GitFooterError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';

const HOOK = 'commit-msg';

export interface Program {
  /** The path as the user gave it. */
  readonly name: string;
  /** The path by which the program is started. */
  readonly path: string;
}

/** Where git starts a hook, and with which variables. */
export interface HookPlace {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
}

export interface Replay {
  /** The exit code, or the signal that ended the program. */
  readonly status: number | string;
  /** What the program printed, on stdout and stderr. */
  readonly output: string;
  /** The message file as the program left it, unless the program deleted the file. */
  readonly file: Buffer | undefined;
}

function cannotStart(name: string, reason: string): GitFooterError {
  return new GitFooterError('cannot-start', `could not start ${quotePath(name)}: ${reason}`);
}

/** Makes a program ready to start under the hook's name, by which Git::Hooks picks the hook. */
export function toProgram(name: string): Program {
  const path = resolve(locate(name));
  if (!existsSync(path)) throw cannotStart(name, 'there is no such file');
  if (!canRun(path)) throw cannotStart(name, 'it is not an executable file');
  // On Windows, making a link needs a privilege.
  if (basename(path) === HOOK || process.platform === 'win32') return { name, path };
  const link = join(mkdtempSync(join(temporaryFolder(), 'hooks-')), HOOK);
  symlinkSync(path, link);
  return { name, path: link };
}

export function hookPlace(): HookPlace {
  const top = pathToTop();
  const cwd = top === undefined ? gitFolder() : resolve(top);
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  const env = {
    ...process.env,
    // These two paths may be relative, and the hook starts in another folder.
    GIT_DIR: GIT_DIR && resolve(GIT_DIR),
    GIT_WORK_TREE: GIT_WORK_TREE && resolve(GIT_WORK_TREE),
    GIT_EDITOR: ':',
    GIT_INDEX_FILE: gitPath('index'),
    GIT_PREFIX: '',
  };
  return { cwd, env };
}

function authorVariables({ headers }: CommitObject): NodeJS.ProcessEnv {
  const bytes = Buffer.from(header(headers, 'author') ?? '', 'latin1');
  const { name, email, time } = parseStoredPerson(decodeUtf8OrLatin1(bytes));
  return {
    GIT_AUTHOR_NAME: name,
    GIT_AUTHOR_EMAIL: email,
    GIT_AUTHOR_DATE: time && `@${time.seconds} ${time.zone}`,
  };
}

/**
 * Runs a program to its end. The output goes to a file, which keeps stdout and stderr in order, and
 * which a daemon that the program starts cannot hold open as it could a pipe.
 */
async function runToEnd(
  program: Program,
  messageFile: string,
  outputFile: string,
  place: HookPlace,
): Promise<Replay['status']> {
  const output = openSync(outputFile, 'w');
  try {
    const [command, args] = withInterpreter(program.path, [messageFile]);
    const child = spawn(command, args, { ...place, stdio: ['ignore', output, output] });
    const [code, signal] = await once(child, 'exit');
    return code ?? signal;
  } catch (error) {
    throw cannotStart(program.name, `${systemReason(error)}; check its #! line`);
  } finally {
    closeSync(output);
  }
}

/** Whether the `env` of a `#!` line could not start the interpreter. */
function lacksInterpreter(status: Replay['status'], output: string): boolean {
  return (status === 126 || status === 127) && /^\S*\benv: /.test(output);
}

export async function replay(
  program: Program,
  commit: CommitObject,
  { cwd, env }: HookPlace,
): Promise<Replay> {
  const folder = mkdtempSync(join(temporaryFolder(), 'message-'));
  const messageFile = join(folder, 'COMMIT_EDITMSG');
  const outputFile = join(folder, 'output');
  writeFileSync(messageFile, commit.message, 'latin1');

  const place = { cwd, env: { ...env, ...authorVariables(commit) } };
  const status = await runToEnd(program, messageFile, outputFile, place);
  const output = decodeUtf8OrLatin1(readFileSync(outputFile));
  if (lacksInterpreter(status, output)) throw cannotStart(program.name, printable(output.trim()));

  const file = existsSync(messageFile) ? readFileSync(messageFile) : undefined;
  rmSync(folder, { recursive: true, force: true });
  return { status, output, file };
}
