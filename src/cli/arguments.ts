// git's conventions for a command line. A command's one table of options drives parsing, help and
// completion.

import type { GitHookName } from '../hooks/hook-names.js';
import { GIT_HOOKS } from '../hooks/hook-names.js';
import { isKey } from '../message/internal.js';
import { quote } from '../support/printable.js';

export interface Option {
  readonly help: string;
  readonly short?: string;
  /** The name of the option's value in the help. An option without this name takes no value. */
  readonly value?: string;
  /** Whether each value joins a list, which the `--no-` form empties. */
  readonly repeats?: boolean;
  /** Whether there is no `--no-` form. */
  readonly onlyOn?: boolean;
  /**
   * Marks an option that was added after the command's release. An abbreviation that also fits an
   * older option keeps meaning the older option.
   */
  readonly isNewer?: boolean;
}

/** Options by name, in the order of the help. `dryRun` is typed as `--dry-run`. */
export type OptionTable = Readonly<Record<string, Option>>;

/** The options that were given. */
export type FlagsOf<Table> = {
  [Key in keyof Table]?: Table[Key] extends { repeats: true }
    ? string[]
    : Table[Key] extends { value: string }
      ? string
      : boolean;
};

export interface Syntax<Table extends OptionTable = OptionTable> {
  /** The forms of the call, each without the leading `git-footer`. */
  readonly usage: readonly string[];
  /** Lines for the help, between the forms and the options. */
  readonly details?: string;
  /** The words that the shell should offer, besides the options. */
  readonly words?: readonly string[];
  readonly options?: Table;
  /** How many words the command takes at most. */
  readonly mostWords?: number;
  /** Whether the arguments after the first word are left unparsed, to be passed on. */
  readonly stopsAtWord?: boolean;
}

/** One use of an option. The `--no-` form has no value. */
export type Use<Key = string> = readonly [key: Key, value: string | undefined];

export interface Call<Table extends OptionTable = OptionTable> {
  readonly flags: FlagsOf<Table>;
  /** The options as they were given, for a command to which their order matters. */
  readonly uses: readonly Use<keyof Table>[];
  /** All other arguments. */
  readonly words: readonly string[];
  /** How many of the words stood before a `--`. */
  readonly dashesAt: number;
}

export const EXIT_USAGE = 129;

/** A wrong call of the command. Without a message, it is a call for help. */
export class UsageError extends Error {
  /** As with git, only `--help` counts as success. */
  readonly exitCode: number;

  constructor(message = '', exitCode = EXIT_USAGE) {
    super(message);
    this.exitCode = exitCode;
  }
}

export function optionName(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** Returns each way to spell an option in full, without the dashes. */
export function spellings(
  options: OptionTable,
): { key: string; option: Option; spelling: string }[] {
  return Object.entries(options).flatMap(([key, option]) =>
    (option.onlyOn ? [''] : ['', 'no-']).map((prefix) => ({
      key,
      option,
      spelling: prefix + optionName(key),
    })),
  );
}

function readLong(options: OptionTable, word: string, next: () => string | undefined): Use {
  const equals = word.indexOf('=');
  const typed = word.slice(2, equals === -1 ? undefined : equals);
  const fitting = spellings(options).filter(
    ({ spelling }) => typed !== '' && spelling.startsWith(typed),
  );
  const exact = fitting.find(({ spelling }) => spelling === typed);
  const older = fitting.filter(({ option }) => !option.isNewer);
  const abbreviated = older.length > 0 ? older : fitting;
  const [form, rival] = exact ? [exact] : abbreviated;
  if (form === undefined) throw new UsageError(`unknown option \`${word.slice(2)}'`);
  if (rival) {
    throw new UsageError(
      `ambiguous option: ${typed} (could be --${form.spelling} or --${rival.spelling})`,
    );
  }

  const { key, option, spelling } = form;
  const negated = spelling !== optionName(key);
  const takesValue = option.value !== undefined && !negated;
  if (equals !== -1 && !takesValue) throw new UsageError(`option \`${spelling}' takes no value`);
  const attached = equals === -1 ? undefined : word.slice(equals + 1);
  const value = takesValue ? (attached ?? next()) : '';
  if (value === undefined) throw new UsageError(`option \`${spelling}' requires a value`);
  return [key, negated ? undefined : value];
}

function* readShorts(
  options: OptionTable,
  word: string,
  next: () => string | undefined,
): Generator<Use> {
  for (let at = 1; at < word.length; at++) {
    const letter = word.charAt(at);
    const [key, option] = Object.entries(options).find(([, { short }]) => short === letter) ?? [];
    if (!key || !option) throw new UsageError(letter === 'h' ? '' : `unknown switch \`${letter}'`);
    const value = option.value === undefined ? '' : word.slice(at + 1) || next();
    if (value === undefined) throw new UsageError(`switch \`${letter}' requires a value`);
    yield [key, value];
    if (option.value !== undefined) return;
  }
}

function toFlags<Table extends OptionTable>(options: Table, uses: readonly Use[]): FlagsOf<Table> {
  const flags: Record<string, boolean | string | string[] | undefined> = {};
  for (const [key, value] of uses) {
    const option = options[key];
    if (option?.repeats) {
      const old = flags[key];
      const list = Array.isArray(old) ? old : [];
      flags[key] = value === undefined ? [] : [...list, value];
    } else if (option?.value === undefined) {
      flags[key] = value !== undefined;
    } else {
      flags[key] = value;
    }
  }
  return flags as FlagsOf<Table>;
}

export function parseArguments<Table extends OptionTable>(
  syntax: Syntax<Table>,
  args: readonly string[],
): Call<Table> {
  const { options = {} as Table, mostWords = Number.POSITIVE_INFINITY } = syntax;
  const uses: Use[] = [];
  const before: string[] = [];
  let index = 0;
  let optionsEnded = false;
  const next = (): string | undefined => args[index++];
  for (let word = next(); word !== undefined && word !== '--'; word = next()) {
    if (optionsEnded || word === '-' || !word.startsWith('-')) {
      before.push(word);
      if (syntax.stopsAtWord) break;
    } else if (word === '--end-of-options') {
      optionsEnded = true;
    } else if (word === '--help') {
      throw new UsageError('', 0);
    } else if (word === '--help-all') {
      throw new UsageError();
    } else if (word.startsWith('--')) {
      uses.push(readLong(options, word, next));
    } else {
      for (const use of readShorts(options, word, next)) uses.push(use);
    }
  }
  const words = [...before, ...args.slice(index)];
  const surplus = words[mostWords];
  if (surplus !== undefined) throw new UsageError(`unexpected argument ${quote(surplus)}`);
  return { flags: toFlags(options, uses), uses, words, dashesAt: before.length };
}

export function toKey(word: string | undefined): string {
  if (word === undefined) throw new UsageError('no key was given');
  if (!isKey(word)) throw new UsageError(`${quote(word)} is not a footer key`);
  return word;
}

export function toHookName(name: string): GitHookName {
  const hook = GIT_HOOKS.find((known) => known === name);
  if (hook === undefined) {
    throw new UsageError(`${quote(name)} is not one of git's hooks, such as commit-msg`);
  }
  return hook;
}

/** Returns the value of `--max-count`. Without that option, there is no limit. */
export function toMaxCount(word: string | undefined): number {
  if (word === undefined) return Number.POSITIVE_INFINITY;
  if (/^\d+$/.test(word)) return Number(word);
  throw new UsageError(`option \`max-count' takes a number, not ${quote(word)}`);
}
