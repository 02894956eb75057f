// git's conventions for a command line. A subcommand's one table drives parsing, help and completion.

import { isKey } from '../../src/message/internal.js';
import { quote } from '../../src/support/printable.js';
import { GIT_HOOKS, type GitHookName } from '../githooks/hook-names.js';

export interface Option {
  readonly name: string;
  readonly short?: string;
  /** What to call its value in the help. Without it, the option takes none. */
  readonly value?: string;
  readonly help: string;
  /** Set on an option that was added later: an abbreviation keeps meaning what it did. */
  readonly yields?: boolean;
  set(value: string): void;
  /** What `--no-<name>` does. Without it, there is no such form. */
  unset?(): void;
}

export interface Syntax {
  /** The forms of the call, each without the leading `git-footer`. */
  readonly usage: readonly string[];
  /** Lines for the help, between the forms and the options. */
  readonly details?: string;
  /** The words that the shell should offer, besides the options. */
  readonly words?: readonly string[];
  readonly options?: readonly Option[];
  /** Whether all that follows the first word is left unread, for someone else. */
  readonly stopsAtWord?: boolean;
}

export const EXIT_USAGE = 129;

/** A wrong call, or with no message, a call for help. */
export class UsageError extends Error {
  readonly syntax: Syntax;
  /** As with git, only `--help` counts as success. */
  readonly exitCode: number;

  constructor(syntax: Syntax, message = '', exitCode = EXIT_USAGE) {
    super(message);
    this.syntax = syntax;
    this.exitCode = exitCode;
  }
}

/** An option that turns one field of `state` on and off. */
export function toggle<Key extends string>(
  state: { [Name in Key]?: boolean },
  key: Key,
  name: string,
  help: string,
): Option {
  return {
    name,
    help,
    set: () => Object.assign(state, { [key]: true }),
    unset: () => Object.assign(state, { [key]: false }),
  };
}

/** An option that only turns a field on, for a name that has no `--no-` form. */
export function switchOn<Key extends string>(
  state: { [Name in Key]?: boolean },
  key: Key,
  name: string,
  help: string,
): Option {
  return { name, help, set: () => Object.assign(state, { [key]: true }) };
}

/** An option whose last value goes into one field of `state`. */
export function single<Key extends string>(
  state: { [Name in Key]?: string },
  key: Key,
  value: string,
  help: string,
  name: string = key,
): Option {
  return { name, value, help, set: (given) => Object.assign(state, { [key]: given }), unset: () => delete state[key] };
}

/** An option that may repeat. Its `--no-` form empties the list. */
export function repeated(list: string[], name: string, value: string, help: string): Option {
  return { name, value, help, set: (given) => list.push(given), unset: () => list.splice(0) };
}

/** Marks options that were added to a released command. */
export function added(...options: Option[]): Option[] {
  return options.map((option) => ({ ...option, yields: true }));
}

function readLong(syntax: Syntax, word: string, next: () => string | undefined): void {
  const equals = word.indexOf('=');
  const typed = word.slice(2, equals === -1 ? undefined : equals);
  const forms = (syntax.options ?? []).flatMap((option) => [
    { option, spelling: option.name },
    ...(option.unset ? [{ option, spelling: `no-${option.name}` }] : []),
  ]);
  const exact = forms.find((form) => form.spelling === typed);
  const fitting = forms.filter(({ spelling }) => typed !== '' && spelling.startsWith(typed));
  const older = fitting.filter(({ option }) => !option.yields);
  const [form, rival] = exact ? [exact] : older.length > 0 ? older : fitting;
  if (form === undefined) throw new UsageError(syntax, `unknown option \`${word.slice(2)}'`);
  if (rival)
    throw new UsageError(syntax, `ambiguous option: ${typed} (could be --${form.spelling} or --${rival.spelling})`);

  const { option, spelling } = form;
  const negated = spelling !== option.name;
  const takesValue = option.value !== undefined && !negated;
  if (equals !== -1 && !takesValue) throw new UsageError(syntax, `option \`${spelling}' takes no value`);
  const stuck = equals === -1 ? undefined : word.slice(equals + 1);
  const value = takesValue ? (stuck ?? next()) : '';
  if (value === undefined) throw new UsageError(syntax, `option \`${spelling}' requires a value`);
  if (negated) option.unset?.();
  else option.set(value);
}

function readShorts(syntax: Syntax, word: string, next: () => string | undefined): void {
  for (let at = 1; at < word.length; at++) {
    const letter = word.charAt(at);
    const option = syntax.options?.find(({ short }) => short === letter);
    if (option === undefined) throw new UsageError(syntax, letter === 'h' ? '' : `unknown switch \`${letter}'`);
    const value = option.value === undefined ? '' : word.slice(at + 1) || next();
    if (value === undefined) throw new UsageError(syntax, `switch \`${letter}' requires a value`);
    option.set(value);
    if (option.value !== undefined) return;
  }
}

/** Applies the options, and gives the other words: those before a `--`, and those after it. */
export function splitArguments(syntax: Syntax, args: readonly string[]): { words: string[]; afterDashes: string[] } {
  const words: string[] = [];
  let index = 0;
  let optionsEnded = false;
  const next = (): string | undefined => args[index++];
  for (let word = next(); word !== undefined; word = next()) {
    if (word === '--') return { words, afterDashes: args.slice(index) };
    if (optionsEnded || word === '-' || !word.startsWith('-')) {
      words.push(word);
      if (syntax.stopsAtWord) return { words, afterDashes: args.slice(index) };
    } else if (word === '--end-of-options') optionsEnded = true;
    else if (word === '--help') throw new UsageError(syntax, '', 0);
    else if (word === '--help-all') throw new UsageError(syntax);
    else if (word.startsWith('--')) readLong(syntax, word, next);
    else readShorts(syntax, word, next);
  }
  return { words, afterDashes: [] };
}

/** Applies the options, and gives the other words, of which there may be `most`. */
export function parseArguments(
  syntax: Syntax,
  args: readonly string[],
  most: number = Number.POSITIVE_INFINITY,
): string[] {
  const { words, afterDashes } = splitArguments(syntax, args);
  const all = [...words, ...afterDashes];
  const surplus = all[most];
  if (surplus !== undefined) throw new UsageError(syntax, `unexpected argument ${quote(surplus)}`);
  return all;
}

export function toKey(syntax: Syntax, word: string | undefined): string {
  if (word === undefined) throw new UsageError(syntax, 'no key was given');
  if (!isKey(word)) throw new UsageError(syntax, `${quote(word)} is not a footer key`);
  return word;
}

export function toHookName(syntax: Syntax, name: string): GitHookName {
  const hook = GIT_HOOKS.find((known) => known === name);
  if (hook === undefined) throw new UsageError(syntax, `${quote(name)} is not one of git's hooks, such as commit-msg`);
  return hook;
}
