// A file as a commit or the index holds it. The revision `:0` is the index.

import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { quotePath, RepoError } from '../../../src/repo/errors.js';
import { temporaryFolder } from '../../../src/repo/files/temporary-folder.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { checkRevision } from '../../../src/repo/git/refs.js';
import { runGit, runGitBytes } from '../../../src/repo/git/run-git.js';
import { quote } from '../../../src/support/printable.js';

export function blobName(revision: string, file: string): string {
  return `${checkRevision(revision)}:${file}`;
}

/**
 * Copies a file to a temporary folder, and returns the copy's path. The copy lasts until the
 * process ends. It keeps the file's name, because linters pick their rules by the name.
 */
export function copyBlob(revision: string, file: string, options: GitOptions): string {
  const bytes = runGitBytes(['cat-file', 'blob', blobName(revision, file)], options);
  // A pushed tree can have entries named `..`, which must not lead out of the folder.
  const path = join(mkdtempSync(join(temporaryFolder(), 'blob-')), join('/', file));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
  return path;
}

export function blobMode(revision: string, file: string, options: GitOptions): number {
  const command =
    revision === ':0'
      ? ['ls-files', '--stage', '--', `:(top,literal)${file}`]
      : ['--literal-pathspecs', 'ls-tree', '--full-tree', checkRevision(revision), '--', file];
  const mode = /^[0-7]+/.exec(runGit(command, options))?.[0];
  if (mode === undefined) {
    throw new RepoError('bad-revision', `${quotePath(file)} is not in ${quote(revision)}`);
  }
  return Number.parseInt(mode, 8);
}
