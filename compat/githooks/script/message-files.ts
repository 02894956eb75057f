import { existsSync } from 'node:fs';
import { warnOfDroppedWrite, writeDefeatsAbort } from '../../../src/hooks/commit/empty-message.js';
import { CommitMessage } from '../../../src/message/index.js';
import {
  fileSettings,
  locate,
  type MessageFileOptions,
  readMessageFile,
  writeMessageFile,
} from '../../../src/repo/files/message-file.js';
import { readConfig } from '../../../src/repo/git/config.js';
import { isCommitMsgOn } from './running-hook.js';

/**
 * Writes a message file, unless that would make a commit of a message that nobody wrote. A script
 * need not use `run_hook`, and may exit right after the write, so the test cannot wait.
 */
export function writeKeepingAbort(path: string, text: string, given: MessageFileOptions): void {
  const { config = readConfig(given) } = given;
  const options = { ...given, config };
  if (isCommitMsgOn(path, config) && existsSync(locate(path, options))) {
    const before = readMessageFile(path, options);
    const written = CommitMessage.parse(text, before.options);
    if (writeDefeatsAbort(before, written, fileSettings(config))) {
      warnOfDroppedWrite();
      return;
    }
  }
  writeMessageFile(path, text, options);
}

/**
 * Returns the text of a message file as git will store it: without comments, the diff of
 * `git commit -v` and surplus whitespace. The name is that of Git::Hooks' function.
 *
 * @throws A `RepoError`, as `readMessageFile` does.
 * @example
 * ```ts
 * import { read_commit_msg_file, write_commit_msg_file } from 'git-footer/githooks';
 * import { GitMessage } from 'git-footer/perl';
 *
 * const msg = new GitMessage(read_commit_msg_file('.git/COMMIT_EDITMSG'));
 * msg.add_footer_values('Issue', '7');
 * write_commit_msg_file('.git/COMMIT_EDITMSG', msg.as_string());
 * ```
 */
export function read_commit_msg_file(path: string): string {
  return readMessageFile(path).clean().toString();
}

/**
 * Replaces a message file with the texts, joined and written in `i18n.commitEncoding`. The name is
 * that of Git::Hooks' function.
 *
 * In `commit-msg`, fields are not added to a message that the author has left empty. So quitting
 * the editor still aborts the commit. A warning says that the write was dropped.
 *
 * @throws A `RepoError`, as `writeMessageFile` does.
 */
export function write_commit_msg_file(path: string, ...texts: string[]): void {
  writeKeepingAbort(path, texts.join(''), {});
}
