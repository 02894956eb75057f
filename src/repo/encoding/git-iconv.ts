// iconv-lite's tables hold characters that git's iconv lacks. One such character makes git give up
// on converting the whole message. So git is asked about each new character before it is written.

import { RepoError } from '../errors.js';
import { runGit } from '../git/run-git.js';

/** Whether git reads these bytes, in this encoding, as this text. The text holds no ASCII. */
export function gitReads(bytes: Buffer, encoding: string, text: string): boolean {
  // Converting a mail's subject is the one use of its iconv that git offers without a repository.
  const input = `Subject: =?${encoding}?B?${bytes.toString('base64')}?=\n\n`;
  // git for Windows knows `/dev/null` too, and refuses `NUL`.
  const devNull = '/dev/null';
  try {
    const args = ['-c', 'i18n.commitEncoding=UTF-8', 'mailinfo', '-k', '-u', devNull, devNull];
    return runGit(args, { input }).includes(`Subject: ${text}\n`);
  } catch (error) {
    if (error instanceof RepoError && error.message.includes('cannot convert')) return false;
    throw error;
  }
}
