// What add, set, remove and fix share: one edit, made to a file, to standard input or to commits.

import { basename } from 'node:path';
import { defeatsAbort } from '../../src/hooks/commit/empty-message.js';
import { parentCommandLines } from '../../src/hooks/commit/parent-processes.js';
import type { CommitMessage } from '../../src/message/index.js';
import { fileSettings } from '../../src/repo/files/message-file.js';
import { isInHook, readMessages, toSource } from '../../src/repo/files/message-source.js';
import type { Source } from '../../src/repo/files/read-bytes.js';
import { replaceFile } from '../../src/repo/files/replace-file.js';
import { report } from '../../src/repo/files/standard-streams.js';
import { readConfig } from '../../src/repo/git/config.js';
import { type Option, parseArguments, type Syntax, single, toggle, toKey, UsageError } from './arguments.js';
import { changedLines } from './terminal/changed-lines.js';
import { painter, print } from './terminal/output.js';

export type Edit = (message: CommitMessage) => CommitMessage;

export interface EditCommand {
  /** The command's name and its own words, as in `add <key> <value>`. */
  readonly usage: string;
  /** How many words come before the file. The first is a key. */
  readonly words: number;
  readonly options?: readonly Option[];
  makeEdit(words: readonly string[]): Edit;
}

interface Flags {
  commits?: string;
  encoding?: string;
  dryRun?: boolean;
  force?: boolean;
}

/** git does not tell a hook's name, but the script that git started bears it. */
function isPreparing(): boolean {
  return parentCommandLines().some((args) => args.some((arg) => basename(arg) === 'prepare-commit-msg'));
}

function editSource(source: Source, edit: Edit, { encoding, dryRun, force }: Flags): void {
  const settings = fileSettings(readConfig(), encoding);
  const { messages, toBytes } = readMessages(source, settings);
  const edited = messages.map((message) => {
    const after = edit(message);
    if (force || after === message || !isInHook() || !defeatsAbort(message, after, settings) || isPreparing())
      return after;
    report('warning: the message is empty, so it was left for git to abort; in prepare-commit-msg, pass --force');
    return message;
  });
  if (dryRun)
    print(messages.map((message, index) => changedLines(message, edited[index] ?? message, painter())).join(''));
  else if (source === 0) print(toBytes(edited));
  else if (edited.some((message, index) => message !== messages[index])) replaceFile(source, toBytes(edited));
}

export async function runEditCommand(command: EditCommand, args: readonly string[]): Promise<number> {
  const flags: Flags = {};
  const syntax: Syntax = {
    usage: [`${command.usage} [<file> | --commits <range>]`],
    options: [
      ...(command.options ?? []),
      single(flags, 'commits', '<range>', 'reword these commits, such as main..topic'),
      toggle(flags, 'dryRun', 'dry-run', 'show the lines that would change, and change nothing'),
      toggle(flags, 'force', 'force', "also reword pushed or signed commits, and edit a hook's empty message"),
      single(flags, 'encoding', '<name>', "the file's encoding, in place of i18n.commitEncoding"),
    ],
  };
  const words = parseArguments(syntax, args, command.words + 1);
  const path = words[command.words];
  if (words.length < command.words)
    throw new UsageError(syntax, `no ${words.length === 0 ? 'key' : 'value'} was given`);
  if (path !== undefined && flags.commits !== undefined)
    throw new UsageError(syntax, 'give a file or --commits, not both');
  if (command.words > 0) toKey(syntax, words[0]);
  const edit = command.makeEdit(words);
  if (flags.commits === undefined) editSource(toSource(path), edit, flags);
  else await (await import('./edit-commits.js')).editCommits(flags.commits, edit, flags);
  return 0;
}
