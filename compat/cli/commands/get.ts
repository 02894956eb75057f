import { findStray } from '../../../src/repo/encoding/stray-bytes.js';
import { type FileSettings, fileSettings } from '../../../src/repo/files/message-file.js';
import { readMessages, refuseGuess } from '../../../src/repo/files/message-source.js';
import type { Source } from '../../../src/repo/files/read-bytes.js';
import { readConfig } from '../../../src/repo/git/config.js';
import { readCommit } from '../../../src/repo/history/log.js';
import { printable } from '../../../src/support/printable.js';
import { parseArguments, type Syntax, single, toKey, UsageError } from '../arguments.js';
import { lookalikeHints, reportHints } from '../edit/hints.js';
import { toSource } from '../input.js';
import { print } from '../terminal/output.js';

function valuesIn(source: Source, key: string, settings: FileSettings): string[] {
  return readMessages(source, settings).found.flatMap((inFile) => {
    const values = inFile.message.footer.getAll(key);
    if (findStray(values.join()) !== -1) refuseGuess(inFile, source);
    reportHints(lookalikeHints(inFile.message, key));
    return values;
  });
}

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
  const values =
    flags.commit === undefined
      ? valuesIn(toSource(path), key, fileSettings(config, flags.encoding))
      : (await readCommit(flags.commit, { config })).message.footer.getAll(key);
  print(values.map((value) => `${printable(value)}\n`).join(''));
  return values.length > 0 ? 0 : 1;
}
