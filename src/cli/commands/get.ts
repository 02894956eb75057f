import type { CommitMessage } from '../../message/index.js';
import { findStray } from '../../repo/encoding/stray-bytes.js';
import { type FileSettings, fileSettings } from '../../repo/files/message-file.js';
import { readMessages, refuseGuess } from '../../repo/files/message-source.js';
import type { Source } from '../../repo/files/read-bytes.js';
import { readConfigOrWarn } from '../../repo/git/config.js';
import { readCommit } from '../../repo/history/log.js';
import { findEverywhere } from '../../stranded/everywhere.js';
import { printable } from '../../support/printable.js';
import { findPatchFields } from '../../text-kinds/patch-fields.js';
import type { Call } from '../arguments.js';
import { toKey, UsageError } from '../arguments.js';
import { defineCommand, ENCODING } from '../command.js';
import { hintsInFile, withMailNumber } from '../edit/file-hints.js';
import { type Hint, hintText, lookalikeHints, quoteField, reportHints } from '../edit/hints.js';
import { toSource } from '../input.js';
import { print } from '../terminal/output.js';

/** A key's values, and what the user should know about the other lines with that key. */
interface Answer {
  readonly values: readonly string[];
  readonly hints: readonly string[];
}

function outsideHints(message: CommitMessage, key: string): Hint[] {
  if (message.footer.has(key)) return [];
  return findEverywhere(message, key).map((field) => ({
    line: field.line,
    text: `has ${quoteField(field)}, outside the footer, where git does not read it`,
  }));
}

function askCommit(message: CommitMessage, key: string): Answer {
  return { values: message.footer.getAll(key), hints: outsideHints(message, key).map(hintText) };
}

function askSource(source: Source, key: string, settings: FileSettings): Answer[] {
  const { kind, found } = readMessages(source, settings);
  return found.map((inFile, index) => {
    const { message } = inFile;
    const isPatch = kind === 'patch';
    const values = isPatch
      ? findPatchFields(message, key).map(({ value }) => value)
      : message.footer.getAll(key);
    if (findStray(values.join()) !== -1) refuseGuess(inFile, source);
    const own = [...lookalikeHints(message, key), ...(isPatch ? [] : outsideHints(message, key))];
    const hints = hintsInFile(inFile, kind, key, own);
    return { values, hints: withMailNumber(hints, index, found.length) };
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
  const answers =
    flags.commit === undefined
      ? askSource(toSource(path), key, fileSettings(config, flags.encoding))
      : [askCommit((await readCommit(flags.commit, { config })).message, key)];
  const values = answers.flatMap((answer) => answer.values);
  reportHints(answers.flatMap(({ hints }) => hints));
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
