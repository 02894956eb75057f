import { readMessageFile, writeMessageFile } from '../../../src/repo/files/message-file.js';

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
 * @throws A `RepoError`, as `writeMessageFile` does.
 */
export function write_commit_msg_file(path: string, ...texts: string[]): void {
  writeMessageFile(path, texts.join(''));
}
