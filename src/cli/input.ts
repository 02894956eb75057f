// Where a command's message comes from.

import { existsSync } from 'node:fs';
import { quotePath, RepoError } from '../repo/errors.js';
import { locate } from '../repo/files/message-file.js';
import type { Source } from '../repo/files/read-bytes.js';
import { ifInRepository } from '../repo/git/folders.js';
import { findCommit } from '../repo/git/refs.js';
import { printable } from '../support/printable.js';

/**
 * Returns the file that a word names. No word, or `-`, means stdin. A commit or a range in place of
 * a file gets advice.
 */
export function toSource(path: string | undefined): Source {
  if (path === undefined || path === '-') return 0;
  const file = locate(path);
  if (existsSync(file)) return file;
  const mayBeRevision = path !== '' && !path.startsWith('-');
  if (mayBeRevision && ifInRepository(() => findCommit(path))) {
    throw new RepoError(
      'unreadable-file',
      `there is no file ${quotePath(path)}; for that commit, pass --commit ${printable(path)}`,
    );
  }
  const looksLikeRange = /^[^.]\S*\.\.(?!\/)/.test(path);
  if (looksLikeRange) {
    throw new RepoError(
      'unreadable-file',
      `there is no file ${quotePath(path)}; to edit a range, pass --commits ${printable(path)}`,
    );
  }
  return file;
}
