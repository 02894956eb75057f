import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { isSparedAsFixup, isTurnedOff, withIdInHook } from '../../../compat/gerrit/for-hooks.js';
import { defeatsAbort } from '../../hooks/commit/empty-message.js';
import {
  amendedCommit,
  amendsJujutsuCommit,
  pickedMessage,
} from '../../hooks/commit/pending-commit.js';
import { encodeUtf8 } from '../../repo/encoding/stray-bytes.js';
import { quotePath, RepoError } from '../../repo/errors.js';
import {
  fileSettings,
  locate,
  readMessageFile,
  writeMessageFile,
} from '../../repo/files/message-file.js';
import { type GitConfig, readConfigOrWarn } from '../../repo/git/config.js';
import { askGit } from '../../repo/git/run-git.js';
import { GitFooterError } from '../../support/errors.js';
import { reportAs } from '../../terminal/report.js';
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

/**
 * Returns the id that Gerrit's hook would make: the blob hash of the committer, HEAD and the whole
 * file.
 */
function makeId(file: string, config: GitConfig): string {
  const algorithm = config.get('extensions.objectFormat') === 'sha256' ? 'sha256' : 'sha1';
  const hashObject = (type: string, content: Buffer): string =>
    createHash(algorithm).update(`${type} ${content.length}\0`).update(content).digest('hex');
  const emptyTree = hashObject('tree', Buffer.alloc(0));
  const head = outputOf(['rev-parse', '--quiet', '--verify', 'HEAD']) || `${emptyTree}\n`;
  const committer = outputOf(['var', 'GIT_COMMITTER_IDENT']);
  const seed = Buffer.concat([encodeUtf8(committer + head), readFileSync(file)]);
  return `I${hashObject('blob', seed).slice(0, 40)}`;
}

function addId(path: string): void {
  const file = locate(path);
  if (!existsSync(file)) {
    throw new RepoError('unreadable-file', `file does not exist: ${quotePath(file)}`);
  }
  const config = readConfigOrWarn();
  if (isTurnedOff(config)) return;
  const message = readMessageFile(file, { config });
  if (isSparedAsFixup(message, config)) return;
  if (message.clean().toString() === '') {
    throw new GitFooterError('empty-message', `file is empty: ${quotePath(file)}`);
  }
  const facts = {
    isJujutsuCommit: amendsJujutsuCommit,
    amended: amendedCommit,
    picked: pickedMessage,
  };
  const { message: edited, warning } = withIdInHook(message, config, facts, () =>
    makeId(file, config),
  );
  if (edited === message || defeatsAbort(message, edited, fileSettings(config))) return;
  writeMessageFile(file, edited, { config });
  if (warning) reportAs('warning', warning);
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
