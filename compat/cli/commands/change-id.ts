import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { defeatsAbort } from '../../../src/hooks/commit/empty-message.js';
import { amendedHeaders } from '../../../src/hooks/commit/pending-commit.js';
import { encodeUtf8 } from '../../../src/repo/encoding/stray-bytes.js';
import { quotePath, RepoError } from '../../../src/repo/errors.js';
import { fileSettings, locate, readMessageFile, writeMessageFile } from '../../../src/repo/files/message-file.js';
import { type GitConfig, readConfig } from '../../../src/repo/git/config.js';
import { ifInRepository } from '../../../src/repo/git/folders.js';
import { askGit } from '../../../src/repo/git/run-git.js';
import { header } from '../../../src/repo/history/commit-headers.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { reportAs } from '../../../src/terminal/report.js';
import { hasChangeId } from '../../gerrit/change-id.js';
import { ownServerTest, withIdInHook } from '../../gerrit/for-hooks.js';
import type { Call } from '../arguments.js';
import { UsageError } from '../arguments.js';
import { defineCommand } from '../command.js';

/** Gerrit's hook goes on when one of its git calls fails, as they do outside a repository. */
function outputOf(args: readonly string[]): string {
  try {
    return askGit(args) ?? '';
  } catch (error) {
    if (error instanceof RepoError) return '';
    throw error;
  }
}

/** The blob hash of the committer, HEAD and the whole file. */
function makeId(file: string, config: GitConfig): string {
  const algorithm = config.get('extensions.objectFormat') === 'sha256' ? 'sha256' : 'sha1';
  const hashObject = (type: string, content: Buffer): string =>
    createHash(algorithm).update(`${type} ${content.length}\0`).update(content).digest('hex');
  const head = outputOf(['rev-parse', '--quiet', '--verify', 'HEAD']) || `${hashObject('tree', Buffer.alloc(0))}\n`;
  const seed = Buffer.concat([encodeUtf8(outputOf(['var', 'GIT_COMMITTER_IDENT']) + head), readFileSync(file)]);
  return `I${hashObject('blob', seed).slice(0, 40)}`;
}

/** Jujutsu keeps a change's id in a header of the commit, which an amend carries over. */
function amendsJujutsuCommit(): boolean {
  return header(ifInRepository(amendedHeaders) ?? '', 'change-id') !== undefined;
}

function addId(path: string): void {
  const file = locate(path);
  if (!existsSync(file)) throw new RepoError('unreadable-file', `file does not exist: ${quotePath(file)}`);
  const config = readConfig();
  const mode = config.get('gerrit.createChangeId');
  if (mode === 'false') return;
  const message = readMessageFile(file, { config });
  if (mode !== 'always' && /^\ufeff?[a-z]+! /.test(message.toString())) return;
  if (message.clean().toString() === '') throw new GitFooterError('empty-message', `file is empty: ${quotePath(file)}`);
  if (hasChangeId(message, ownServerTest(config)) || (mode !== 'always' && amendsJujutsuCommit())) return;
  const edited = withIdInHook(message, makeId(file, config), config);
  if (!defeatsAbort(message, edited, fileSettings(config))) writeMessageFile(file, edited, { config });
}

function run({ words: [file] }: Call): number {
  if (file === undefined) throw new UsageError('no message file was given');
  try {
    addId(file);
    return 0;
  } catch (error) {
    if (!(error instanceof GitFooterError)) throw error;
    // Gerrit's hook fails with 1, not with git's 128.
    reportAs('error', error.message);
    return 1;
  }
}

export const changeIdCommand = defineCommand({
  name: 'change-id',
  summary: "add a Change-Id, as Gerrit's hook does",
  example: '.git/COMMIT_EDITMSG',
  usage: ['change-id <file>'],
  mostWords: 1,
  run,
});
