import { findStray } from '../../../src/repo/encoding/stray-bytes.js';
import { fileSettings } from '../../../src/repo/files/message-file.js';
import { readMessages, refuseGuess, toSource } from '../../../src/repo/files/message-source.js';
import { readConfig } from '../../../src/repo/git/config.js';
import { readCommit } from '../../../src/repo/history/log.js';
import { printable } from '../../../src/support/printable.js';
import { parseArguments, type Syntax, single, toKey, UsageError } from '../arguments.js';
import { print } from '../terminal/output.js';

export async function run(args: readonly string[]): Promise<number> {
  const flags: { commit?: string; encoding?: string } = {};
  const syntax: Syntax = {
    usage: ['get <key> [<file> | --commit <rev>]'],
    options: [
      single(flags, 'commit', '<rev>', "read a commit's message"),
      single(flags, 'encoding', '<name>', "the file's encoding, in place of i18n.commitEncoding"),
    ],
  };
  const [word, path] = parseArguments(syntax, args, 2);
  const key = toKey(syntax, word);
  if (path !== undefined && flags.commit !== undefined)
    throw new UsageError(syntax, 'give a file or --commit, not both');
  const config = readConfig();
  const settings = fileSettings(config, flags.encoding);
  const source = toSource(path);
  const messages =
    flags.commit === undefined
      ? readMessages(source, settings).messages
      : [(await readCommit(flags.commit, { config })).message];
  const values = messages.flatMap((message) => {
    const own = message.footer.getAll(key);
    if (findStray(own.join()) !== -1) refuseGuess(message, source, settings.encoding);
    return own;
  });
  print(values.map((value) => `${printable(value)}\n`).join(''));
  return values.length > 0 ? 0 : 1;
}
