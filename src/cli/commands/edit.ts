// add, set, remove and fix.

import { fixFooter } from '../../../compat/compare/fix.js';
import type { TrailerConfig } from '../../../compat/git/config.js';
import type { CommitMessage } from '../../message/index.js';
import { GitFooterError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import type { Call } from '../arguments.js';
import { toKey, UsageError } from '../arguments.js';
import { defineCommand } from '../command.js';
import type { Edit } from '../edit/edit.js';
import { EDIT_OPTIONS, editUsage, runEdit } from '../edit/edit-command.js';
import { unreadByGitHints } from '../edit/hints.js';
import { leftoverHints } from '../edit/leftovers.js';

function editField(
  method: 'ensureFooter' | 'setFooter',
  { flags, words }: Call<typeof EDIT_OPTIONS>,
): Promise<number> {
  const [word, value, ...paths] = words;
  const key = toKey(word);
  if (value === undefined) throw new UsageError('no value was given');
  const apply = (message: CommitMessage): CommitMessage => message[method](key, value);
  const makeEdit = (config: TrailerConfig): Edit => ({
    action: method === 'ensureFooter' ? 'add' : 'set',
    apply,
    hints(before, edited) {
      const unread = edited === before ? [] : unreadByGitHints(edited, key, config);
      if (method === 'ensureFooter') return unread;
      return [...unread, ...leftoverHints(before, edited, { key, matches: () => true, apply })];
    },
    given: [key, value],
  });
  return runEdit(makeEdit, paths, flags);
}

function toRegex(pattern: string): RegExp {
  try {
    return new RegExp(pattern);
  } catch (cause) {
    throw new GitFooterError(
      'invalid-regex',
      `--matching: ${printable((cause as Error).message)}`,
      { cause },
    );
  }
}

function removal(key: string, value: string | undefined, matching: string | undefined): Edit {
  if (value !== undefined && matching !== undefined) {
    throw new UsageError('give --value or --matching, not both');
  }
  const regex = matching === undefined ? undefined : toRegex(matching);
  // `get` prints a control character as an escape, and a value that `get` has printed must match
  // here.
  const matches = (found: string): boolean => {
    if (regex !== undefined) return regex.test(found);
    return value === undefined || found === value || printable(found) === value;
  };
  const apply = (message: CommitMessage): CommitMessage => {
    if (!value) return message.removeFooter(key, regex ?? value);
    return message.removeFooter(key, message.footer.getAll(key).find(matches) ?? value);
  };
  return {
    action: 'remove',
    apply,
    hints: (before, edited) => leftoverHints(before, edited, { key, matches, apply }),
    given: [key, value ?? matching ?? ''],
  };
}

export const addCommand = defineCommand({
  name: 'add',
  summary: 'add a field, unless that pair is there',
  example: 'Acked-by Bo --commits main..',
  usage: editUsage('add <key> <value>'),
  options: EDIT_OPTIONS,
  keepsBytes: true,
  run: (call) => editField('ensureFooter', call),
});

export const setCommand = defineCommand({
  name: 'set',
  summary: "replace a key's fields",
  example: 'Issue APP-7 --commit HEAD',
  usage: editUsage('set <key> <value>'),
  options: EDIT_OPTIONS,
  keepsBytes: true,
  run: (call) => editField('setFooter', call),
});

export const removeCommand = defineCommand({
  name: 'remove',
  summary: "remove a key's fields",
  example: 'Cc --matching bot --commit HEAD',
  usage: editUsage('remove <key>'),
  options: {
    value: { value: '<value>', help: 'only the fields with this value' },
    matching: { isNewer: true, value: '<regex>', help: 'only the fields whose value matches' },
    ...EDIT_OPTIONS,
  },
  keepsBytes: true,
  run: ({ flags, words: [word, ...paths] }) =>
    runEdit(() => removal(toKey(word), flags.value, flags.matching), paths, flags),
});

const GATHER: Edit = { apply: (message) => fixFooter(message), hints: () => [], given: [] };

export const fixCommand = defineCommand({
  name: 'fix',
  summary: 'gather stranded fields into the footer',
  example: '--commit HEAD --dry-run',
  usage: editUsage('fix'),
  options: EDIT_OPTIONS,
  run: ({ flags, words }) => runEdit(() => GATHER, words, flags),
});
