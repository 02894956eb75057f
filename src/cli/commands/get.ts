import type { CommitMessage } from '../../message/index.js';
import { findStray } from '../../repo/encoding/stray-bytes.js';
import { type FileSettings, fileSettings } from '../../repo/files/message-file.js';
import { readMessages, refuseGuess } from '../../repo/files/message-source.js';
import type { Source } from '../../repo/files/read-bytes.js';
import { readConfigOrWarn } from '../../repo/git/config.js';
import { readCommit } from '../../repo/history/log.js';
import { findEverywhere } from '../../stranded/everywhere.js';
import { printable, quote } from '../../support/printable.js';
import type { Call } from '../arguments.js';
import { toKey, UsageError } from '../arguments.js';
import { defineCommand, ENCODING } from '../command.js';
import { lookalikeHints, patchTitleHints, reportHints } from '../edit/hints.js';
import { toSource } from '../input.js';
import { print } from '../terminal/output.js';

function readSource(source: Source, key: string, settings: FileSettings): CommitMessage[] {
  const { kind, found } = readMessages(source, settings);
  return found.map((inFile) => {
    const { message } = inFile;
    if (findStray(message.footer.getAll(key).join()) !== -1) refuseGuess(inFile, source);
    reportHints(lookalikeHints(message, key));
    if (kind === 'patch') reportHints(patchTitleHints(message, key));
    return message;
  });
}

function outsideHints(messages: readonly CommitMessage[], key: string): string[] {
  return messages.flatMap((message, index) => {
    const mail = messages.length > 1 ? `mail ${index + 1}: ` : '';
    return findEverywhere(message, key).map(
      (field) =>
        `${mail}line ${field.line} has ${quote(`${field.key}: ${field.value}`)}, outside the footer, where git does not read it`,
    );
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
  const config = readConfigOrWarn();
  const messages =
    flags.commit === undefined
      ? readSource(toSource(path), key, fileSettings(config, flags.encoding))
      : [(await readCommit(flags.commit, { config })).message];
  const values = messages.flatMap(({ footer }) => footer.getAll(key));
  if (values.length === 0) reportHints(outsideHints(messages, key));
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
