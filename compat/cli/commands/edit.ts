// add, set, remove and fix.

import { GitFooterError } from '../../../src/support/errors.js';
import { printable } from '../../../src/support/printable.js';
import { fixFooter } from '../../compare/fix-footer.js';
import type { TrailerConfig } from '../../git/config.js';
import { added, type Syntax, single, UsageError } from '../arguments.js';
import { type Edit, type EditCommand, runEditCommand } from '../edit/edit-command.js';
import { strandedHints, unreadByGitHints } from '../edit/hints.js';

function fieldCommand(name: 'add' | 'set', method: 'ensureFooter' | 'setFooter'): EditCommand {
  return {
    usage: `${name} <key> <value>`,
    words: 2,
    makeEdit: ([key = '', value = ''], config) => ({
      apply: (message) => message[method](key, value),
      hints: (edited, changed) => (changed ? unreadByGitHints(edited, key, config) : []),
      given: [key, value],
    }),
  };
}

export function add(args: readonly string[]): Promise<number> {
  return runEditCommand(fieldCommand('add', 'ensureFooter'), args);
}

export function set(args: readonly string[]): Promise<number> {
  return runEditCommand(fieldCommand('set', 'setFooter'), args);
}

function toRegex(pattern: string): RegExp {
  try {
    return new RegExp(pattern);
  } catch (cause) {
    throw new GitFooterError('invalid-regex', `--matching: ${printable((cause as Error).message)}`, { cause });
  }
}

export function remove(args: readonly string[]): Promise<number> {
  const flags: { value?: string; matching?: string } = {};
  const makeEdit = ([key = '']: readonly string[], _: TrailerConfig, syntax: Syntax): Edit => {
    const { value, matching } = flags;
    if (value !== undefined && matching !== undefined)
      throw new UsageError(syntax, 'give --value or --matching, not both');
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
  };
  const options = [
    single(flags, 'value', '<value>', 'only the fields with this value'),
    ...added(single(flags, 'matching', '<regex>', 'only the fields whose value matches')),
  ];
  return runEditCommand({ usage: 'remove <key>', words: 1, options, makeEdit }, args);
}

export function fix(args: readonly string[]): Promise<number> {
  const makeEdit = (): Edit => ({ apply: (message) => fixFooter(message), hints: () => [], given: [] });
  return runEditCommand({ usage: 'fix', words: 0, makeEdit }, args);
}
