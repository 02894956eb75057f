import { getSystemErrorMap } from 'node:util';
import { brand } from '../support/class-marks.js';
import { GitFooterError } from '../support/errors.js';
import { printable } from '../support/printable.js';

/** Why running git, or reading or writing a file, failed. */
export type RepoErrorCode =
  | 'git-not-found'
  | 'git-failed'
  | 'not-a-repository'
  | 'bad-revision'
  | 'unreadable-file'
  | 'unwritable-file'
  | 'too-large'
  | 'not-text'
  | 'unknown-encoding'
  | 'unencodable';

/** git or a file could not be used. The message is one line that names the cause and the place. */
export class RepoError extends GitFooterError<RepoErrorCode> {
  /** The name of the error's class. */
  override readonly name: string = 'RepoError';

  static {
    brand(RepoError, 'RepoError');
  }
}

/** @internal There is a repository, but it belongs to another user, so git will not use it. */
export class DistrustedError extends RepoError {
  constructor(reason: string) {
    super(
      'not-a-repository',
      `git ${reason}; to trust it, run git config --global --add safe.directory with that path`,
    );
  }
}

/**
 * @internal Under `safe.bareRepository=explicit`, git uses a bare repository only if `GIT_DIR`
 * names it.
 */
export class UnnamedBareError extends RepoError {
  constructor(reason: string) {
    super(
      'git-failed',
      `git ${reason}; go to that folder, and run this again with GIT_DIR=. in the environment`,
    );
  }
}

/** Returns a system error in the system's words, such as "No such file or directory". */
export function systemReason(error: unknown): string {
  const { errno = 0, code, message } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'Is a directory';
  const reason = getSystemErrorMap().get(errno)?.[1] ?? printable(message);
  return reason.charAt(0).toUpperCase() + reason.slice(1);
}

/** Returns a path for use inside a sentence. Unlike other quoted text, it is never shortened. */
export function quotePath(path: string): string {
  return `'${printable(path)}'`;
}

/**
 * Returns the error for a change to a file that the system refused. The message is "could not
 * <action>".
 */
export function writeFailed(action: string, cause: unknown): RepoError {
  return new RepoError('unwritable-file', `could not ${action}: ${systemReason(cause)}`, { cause });
}
