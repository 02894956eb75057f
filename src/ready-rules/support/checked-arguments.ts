// Nothing checks the types of a rules module, so a wrong argument must fail as it loads, and not
// turn a check off.

import { CommitMessage } from '../../message/index.js';
import { GitFooterError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import { mostSimilar } from '../../support/similar.js';
import { isRegExp, isUnset } from './option-values.js';

/** Fails when the rules module loads, and not at the first commit that needs the key. */
export function checkRuleKey(key: string): void {
  CommitMessage.parse('').addFooter(key, []);
}

/**
 * `[conventional]` in place of `[conventional()]` would call the maker with a message, and is
 * caught here so that the error says what to write.
 */
export function checkCalled(rule: string, firstArgument: unknown): void {
  if (firstArgument instanceof CommitMessage) {
    throw new GitFooterError('bad-rules', `${rule} makes a rule, so call it: write ${rule}(…)`);
  }
}

/** Checks the arguments of `unless` and `asWarning`, which must all be functions. */
export function checkFunctions(maker: string, given: readonly unknown[]): void {
  checkCalled(maker, given[0]);
  const index = given.findIndex((value) => typeof value !== 'function');
  if (index !== -1) {
    throw new GitFooterError(
      'bad-rules',
      `${maker} takes functions, and its argument ${index + 1} is none`,
    );
  }
}

type NameKind = 'option' | 'check';

function listNames(names: readonly string[], kind: NameKind): string {
  return names.length === 0 ? `It has no ${kind}s` : `Its ${kind}s are ${names.join(', ')}`;
}

/** Returns the keys of an argument that must be an object. */
function keysOf(rule: string, given: unknown, names: readonly string[], kind: NameKind): string[] {
  checkCalled(rule, given);
  if (given === undefined) return [];
  const isObject =
    typeof given === 'object' && given !== null && !Array.isArray(given) && !isRegExp(given);
  if (isObject) return Object.keys(given);
  throw new GitFooterError(
    'bad-rules',
    `${rule} takes its ${kind}s as an object. ${listNames(names, kind)}`,
  );
}

function refuseName(rule: string, key: string, names: readonly string[], kind: NameKind): never {
  throw new GitFooterError(
    'bad-rules',
    `${rule} has no ${kind} ${quote(key)}. ${listNames(names, kind)}`,
  );
}

/**
 * Refuses a misspelt option. An object may be shared with another tool, so an unknown key is
 * ignored if the object has one of our options too, and the key is close to none of them.
 */
export function checkOptionNames(rule: string, options: unknown, names: readonly string[]): void {
  const keys = keysOf(rule, options, names, 'option');
  const unknown = keys.filter((key) => !names.includes(key));
  const misspelt = unknown.find((key) => mostSimilar(key, names) !== undefined);
  const hasNoneOfOurs = unknown.length === keys.length;
  const refused = misspelt ?? (hasNoneOfOurs ? unknown[0] : undefined);
  if (refused !== undefined) refuseName(rule, refused, names, 'option');
}

/** Checks the names of a rule's options, and returns the options that are set. */
export function readOptions<Options extends object>(
  rule: string,
  options: Options,
  names: readonly (keyof Options & string)[],
): Partial<Options> {
  checkOptionNames(rule, options, names);
  const set = names.filter((name) => !isUnset(options[name]));
  return Object.fromEntries(set.map((name) => [name, options[name]])) as Partial<Options>;
}

/** Checks the option `checks`. No other tool shares that option, so any unknown key is refused. */
export function checkLevels(rule: string, checks: object, names: readonly string[]): void {
  const unknown = keysOf(rule, checks, names, 'check').find((key) => !names.includes(key));
  if (unknown !== undefined) refuseName(rule, unknown, names, 'check');
  for (const [check, level] of Object.entries(checks)) {
    checkChoice(rule, check, level, ['error', 'warn', 'off']);
  }
}

export function checkChoice(
  rule: string,
  name: string,
  value: unknown,
  choices: readonly string[],
): void {
  if (value !== undefined && !choices.some((choice) => choice === value)) {
    throw new GitFooterError(
      'bad-rules',
      `${rule}: ${name} is ${choices.map(quote).join(' or ')}, and not ${quote(String(value))}`,
    );
  }
}

/** Checks the arguments of a rule that takes a key and a pattern, and no options. */
export function checkKeyAndPattern(rule: string, key: string, pattern: unknown): void {
  checkCalled(rule, key);
  checkRuleKey(key);
  if (Object.prototype.toString.call(pattern) === '[object Object]') {
    throw new GitFooterError('bad-rules', `${rule} has no options. It takes a key and a pattern`);
  }
}
