// add, set, remove and fix.

import { GitFooterError } from '../../../src/support/errors.js';
import { printable } from '../../../src/support/printable.js';
import { fixFooter } from '../../compare/fix-footer.js';
import type { TrailerConfig } from '../../git/config.js';
import type { Call } from '../arguments.js';
import { toKey, UsageError } from '../arguments.js';
import { defineCommand } from '../command.js';
import type { Edit } from '../edit/edit.js';
import { EDIT_OPTIONS, editUsage, runEdit } from '../edit/edit-command.js';
import { strandedHints, unreadByGitHints } from '../edit/hints.js';

function editField(
  method: 'ensureFooter' | 'setFooter',
  { flags, words: [word, value, ...paths] }: Call<typeof EDIT_OPTIONS>,
): Promise<number> {
  const key = toKey(word);
  if (value === undefined) throw new UsageError('no value was given');
  const makeEdit = (config: TrailerConfig): Edit => ({
    apply: (message) => message[method](key, value),
    hints: (edited, changed) => (changed ? unreadByGitHints(edited, key, config) : []),
    given: [key, value],
  });
  return runEdit(makeEdit, paths, flags);
}

function toRegex(pattern: string): RegExp {
  try {
    return new RegExp(pattern);
  } catch (cause) {
    throw new GitFooterError('invalid-regex', `--matching: ${printable((cause as Error).message)}`, { cause });
  }
}

function removal(key: string, value: string | undefined, matching: string | undefined): Edit {
  if (value !== undefined && matching !== undefined) throw new UsageError('give --value or --matching, not both');
  const regex = matching === undefined ? undefined : toRegex(matching);
  // `get` prints a control character as an escape, and what it prints must work here.
  const matches = (found: string): boolean =>
    regex?.test(found) ?? (value === undefined || found === value || printable(found) === value);
  return {
    apply: (message) =>
      message.removeFooter(key, regex ?? (value && (message.footer.getAll(key).find(matches) ?? value))),
    hints: (edited) => strandedHints(edited, key, matches),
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

export const fixCommand = defineCommand({
  name: 'fix',
  summary: 'gather stranded fields into the footer',
  example: '--commit HEAD --dry-run',
  usage: editUsage('fix'),
  options: EDIT_OPTIONS,
  run: ({ flags, words }) =>
    runEdit(() => ({ apply: (message) => fixFooter(message), hints: () => [], given: [] }), words, flags),
});
