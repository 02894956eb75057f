import { fixedPrefix } from '../../../compat/git/config.js';
import { stripspace } from '../../../compat/git/stripspace.js';
import { readBytes } from '../../repo/files/read-bytes.js';
import type { Call } from '../arguments.js';
import { UsageError } from '../arguments.js';
import { binaryConfig } from '../binary-text.js';
import { defineCommand } from '../command.js';
import { print } from '../terminal/output.js';

const OPTIONS = {
  stripComments: { short: 's', onlyOn: true, help: 'also remove comment lines' },
  commentLines: { short: 'c', onlyOn: true, help: 'turn every line into a comment' },
} as const;

function run({
  flags: { stripComments = false, commentLines = false },
}: Call<typeof OPTIONS>): number {
  if (stripComments && commentLines) {
    throw new UsageError(
      "options '--strip-comments' and '--comment-lines' cannot be used together",
    );
  }
  const options = {
    stripComments,
    commentLines,
    comments: stripComments || commentLines ? fixedPrefix(binaryConfig()) : undefined,
  };
  const input = readBytes(0).toString('latin1');
  print(Buffer.from(stripspace(input, options), 'latin1'));
  return 0;
}

export const stripspaceCommand = defineCommand({
  name: 'stripspace',
  summary: 'remove surplus whitespace, as git does',
  example: '--strip-comments <message.txt',
  usage: ['stripspace [-s | --strip-comments]', 'stripspace [-c | --comment-lines]'],
  mostWords: 0,
  options: OPTIONS,
  run,
});
