import { findStray } from '../../../src/repo/encoding/stray-bytes.js';
import { type FileSettings, fileSettings } from '../../../src/repo/files/message-file.js';
import { readMessages, refuseGuess } from '../../../src/repo/files/message-source.js';
import type { Source } from '../../../src/repo/files/read-bytes.js';
import { readConfig } from '../../../src/repo/git/config.js';
import { readCommit } from '../../../src/repo/history/log.js';
import { printable } from '../../../src/support/printable.js';
import type { Call } from '../arguments.js';
import { toKey, UsageError } from '../arguments.js';
import { defineCommand, ENCODING } from '../command.js';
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

const OPTIONS = {
  commit: { value: '<rev>', help: "read a commit's message" },
  encoding: ENCODING,
} as const;

async function run({ flags, words: [word, path] }: Call<typeof OPTIONS>): Promise<number> {
  const key = toKey(word);
  if (path !== undefined && flags.commit !== undefined) {
    throw new UsageError('give a file or --commit, not both');
  }
  const config = readConfig();
  const values =
    flags.commit === undefined
      ? valuesIn(toSource(path), key, fileSettings(config, flags.encoding))
      : (await readCommit(flags.commit, { config })).message.footer.getAll(key);
  print(values.map((value) => `${printable(value)}\n`).join(''));
  return values.length > 0 ? 0 : 1;
}

export const getCommand = defineCommand({
  name: 'get',
  summary: "print a key's values",
  example: 'Issue --commit HEAD',
  usage: ['get <key> [<file> | --commit <rev>]'],
  mostWords: 2,
  options: OPTIONS,
  run,
});
