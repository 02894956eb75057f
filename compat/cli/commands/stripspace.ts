import { readBytes } from '../../../src/repo/files/read-bytes.js';
import { fixedPrefix } from '../../git/config.js';
import { stripspace } from '../../git/stripspace.js';
import { parseArguments, type Syntax, UsageError } from '../arguments.js';
import { binaryConfig } from '../binary-text.js';
import { print } from '../terminal/output.js';

export function run(args: readonly string[]): number {
  const modes = new Set<'strip' | 'comment'>();
  const syntax: Syntax = {
    usage: ['stripspace [-s | --strip-comments]', 'stripspace [-c | --comment-lines]'],
    options: [
      { name: 'strip-comments', short: 's', help: 'also remove comment lines', set: () => modes.add('strip') },
      { name: 'comment-lines', short: 'c', help: 'turn every line into a comment', set: () => modes.add('comment') },
    ],
  };
  parseArguments(syntax, args, 0);
  if (modes.size > 1)
    throw new UsageError(syntax, "options '--strip-comments' and '--comment-lines' cannot be used together");
  const options = {
    stripComments: modes.has('strip'),
    commentLines: modes.has('comment'),
    comments: modes.size > 0 ? fixedPrefix(binaryConfig()) : undefined,
  };
  print(Buffer.from(stripspace(readBytes(0).toString('latin1'), options), 'latin1'));
  return 0;
}
