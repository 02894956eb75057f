import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { lines } from '../../message/internal.js';
import { errorCode } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import { decodeUtf8 } from '../encoding/stray-bytes.js';
import {
  DistrustedError,
  quotePath,
  RepoError,
  systemReason,
  UnnamedBareError,
} from '../errors.js';
import { type GitOptions, gitEnvironment } from './environment.js';

export interface GitCall extends GitOptions {
  readonly input?: string | Buffer | undefined;
  /** Gets each warning that git prints, without its prefix. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

export function couldNotStart(cause: unknown, { cwd }: GitOptions): RepoError {
  if (cwd !== undefined && !statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
    return new RepoError(
      'not-a-repository',
      `not a git repository: there is no folder ${quotePath(cwd)}`,
      { cause },
    );
  }
  if (errorCode(cause) === 'ENOENT') {
    return new RepoError('git-not-found', 'git was not found on the PATH', { cause });
  }
  return new RepoError('git-failed', `could not run git: ${systemReason(cause)}`, { cause });
}

const BAD_REVISION =
  /bad revision|unknown revision|bad object|invalid (?:revision|symmetric|object name)|does not have any commits/i;

/** What git prints on the side: warnings, hints and traces. */
const ASIDE = /^(?:warning:|hint:|\d\d:\d\d:\d\d\.\d+ )/;

/** Returns the error for a git that ended badly, in git's own words. */
export function gitFailed(
  args: readonly string[],
  stderr: string,
  ending: number | string | null,
): RepoError {
  const printed = Array.from(lines(stderr), (line) => line.text);
  const line =
    printed.find((text) => text.startsWith('fatal: ')) ??
    printed.find((text) => text.startsWith('error: ')) ??
    printed.find((text) => !ASIDE.test(text)) ??
    '';
  const reason = printable(line.replace(/^(?:fatal|error): /, ''));
  if (/^not a git repository/i.test(reason)) return new RepoError('not-a-repository', reason);
  if (/^detected dubious ownership/i.test(reason)) return new DistrustedError(reason);
  if (/^cannot use bare repository/i.test(reason)) return new UnnamedBareError(reason);
  if (BAD_REVISION.test(reason)) return new RepoError('bad-revision', reason);
  const subcommand = args.find((arg) => /^[a-z][a-z-]*$/.test(arg));
  return new RepoError(
    'git-failed',
    `git ${subcommand} failed: ${reason || `it ended with ${ending}`}`,
  );
}

/** Runs git to its end. `accepts` says which exit codes are no failure. */
export function spawnGit(
  args: readonly string[],
  call: GitCall,
  accepts: (status: number, stderr: string) => boolean,
): { status: number; stdout: Buffer } {
  const { cwd, input } = call;
  const { error, status, signal, stdout, stderr } = spawnSync('git', args, {
    cwd,
    input,
    env: gitEnvironment(call),
    maxBuffer: Number.POSITIVE_INFINITY,
    windowsHide: true,
  });
  if (error && status === null) throw couldNotStart(error, call);
  if (status === null || (status !== 0 && !accepts(status, stderr.toString()))) {
    throw gitFailed(args, stderr.toString(), status ?? signal);
  }
  for (const [, warning = ''] of stderr.toString().matchAll(/^warning: (.*)/gm)) {
    call.onWarning?.(warning);
  }
  return { status, stdout };
}

/**
 * Returns git's output, or `undefined` if git exits with 1. That exit code is how git's queries say
 * "no".
 */
export function askGit(args: readonly string[], call: GitCall = {}): string | undefined {
  const saysNo = (code: number, stderr: string): boolean =>
    code === 1 && !/^(?:fatal|error): /m.test(stderr);
  const { status, stdout } = spawnGit(args, call, saysNo);
  return status === 0 ? decodeUtf8(stdout) : undefined;
}

export function runGitBytes(args: readonly string[], call: GitCall = {}): Buffer {
  return spawnGit(args, call, () => false).stdout;
}

export function runGit(args: readonly string[], call: GitCall = {}): string {
  return decodeUtf8(runGitBytes(args, call));
}

export function gitLines(args: readonly string[], call: GitCall = {}): string[] {
  return Array.from(lines(runGit(args, call)), (line) => line.text);
}

/** Returns these items as input for git, with one item on each line. */
export function asLines(items: Iterable<string>): string {
  return Array.from(items, (item) => `${item}\n`).join('');
}

export function withoutNewline(output: string): string {
  return output.endsWith('\n') ? output.slice(0, -1) : output;
}
