// Where a command's message comes from.

import { existsSync } from 'node:fs';
import { isatty } from 'node:tty';
import { quotePath, RepoError } from '../../src/repo/errors.js';
import { locate } from '../../src/repo/files/message-file.js';
import type { Source } from '../../src/repo/files/read-bytes.js';
import { report } from '../../src/repo/files/standard-streams.js';
import { ifInRepository } from '../../src/repo/git/folders.js';
import { findCommit } from '../../src/repo/git/refs.js';
import { printable } from '../../src/support/printable.js';

/** The file that a word names. No word, or `-`, is standard input. */
export function toSource(path: string | undefined): Source {
  if (path === undefined || path === '-') return standardInput();
  const file = locate(path);
  if (!existsSync(file) && !path.startsWith('-') && path !== '' && ifInRepository(() => findCommit(path))) {
    throw new RepoError(
      'unreadable-file',
      `there is no file ${quotePath(path)}; for that commit, pass --commit ${printable(path)}`,
    );
  }
  return file;
}

/** Says so before a command waits for somebody to type. */
export function standardInput(): Source {
  if (isatty(0)) report('hint: reading the message from the terminal; end it with Ctrl-D, or pass -h for other ways');
  return 0;
}
