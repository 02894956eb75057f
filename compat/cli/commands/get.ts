import { printable } from '../../../src/message/printable.js';
import { readConfig } from '../../../src/repo/config.js';
import { readCommit } from '../../../src/repo/log.js';
import { findStray } from '../../../src/repo/stray-bytes.js';
import { refuseUnreadable } from '../../../src/repo/strict-text.js';
import { parseArguments, type Syntax, single, UsageError } from '../arguments.js';
import { toKey } from '../keys.js';
import { NAME_THE_ENCODING, readMessages, toSource } from '../message-source.js';
import { print } from '../terminal.js';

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
  const source = toSource(path);
  const messages =
    flags.commit === undefined
      ? readMessages(source, config, flags.encoding).messages
      : [(await readCommit(flags.commit, { config })).message];
  const values = messages.flatMap((message) => {
    const own = message.footer.getAll(key);
    const encoding = flags.encoding ?? config.get('i18n.commitEncoding') ?? 'UTF-8';
    if (findStray(own.join()) !== -1) refuseUnreadable(message.text, source, encoding, NAME_THE_ENCODING);
    return own;
  });
  print(values.map((value) => `${printable(value)}\n`).join(''));
  return values.length > 0 ? 0 : 1;
}
