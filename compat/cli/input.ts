// Where a command's message comes from.

import { existsSync } from 'node:fs';
import { quotePath, RepoError } from '../../src/repo/errors.js';
import { locate } from '../../src/repo/files/message-file.js';
import type { Source } from '../../src/repo/files/read-bytes.js';
import { ifInRepository } from '../../src/repo/git/folders.js';
import { findCommit } from '../../src/repo/git/refs.js';
import { printable } from '../../src/support/printable.js';

/** The file that a word names. No word, or `-`, is standard input. */
export function toSource(path: string | undefined): Source {
  if (path === undefined || path === '-') return 0;
  const file = locate(path);
  if (!existsSync(file) && !path.startsWith('-') && path !== '' && ifInRepository(() => findCommit(path))) {
    throw new RepoError(
      'unreadable-file',
      `there is no file ${quotePath(path)}; for that commit, pass --commit ${printable(path)}`,
    );
  }
  if (!existsSync(file) && /^[^.]\S*\.\.(?!\/)/.test(path)) {
    throw new RepoError(
      'unreadable-file',
      `there is no file ${quotePath(path)}; to edit a range, pass --commits ${printable(path)}`,
    );
  }
  return file;
}
