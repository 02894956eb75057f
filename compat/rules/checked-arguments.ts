// Nothing checks the types of a rules module, so a wrong argument must fail as it loads, and not turn a check off.

import { CommitMessage } from '../../src/message/index.js';
import { GitFooterError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';

/** Fails when the rules module loads, and not at the first commit that needs the key. */
export function checkRuleKey(key: string): void {
  CommitMessage.parse('').addFooter(key, []);
}

/**
 * `[conventional]` in place of `[conventional()]` would call the maker with a message, and is
 * caught here so that the error says what to write.
 */
export function checkCalled(rule: string, firstArgument: unknown): void {
  if (firstArgument instanceof CommitMessage)
    throw new GitFooterError('bad-rules', `${rule} makes a rule, so call it: write ${rule}(…)`);
}

/** For the makers that take rules and tests. */
export function checkFunctions(maker: string, given: readonly unknown[]): void {
  checkCalled(maker, given[0]);
  const index = given.findIndex((value) => typeof value !== 'function');
  if (index !== -1)
    throw new GitFooterError('bad-rules', `${maker} takes functions, and its argument ${index + 1} is none`);
}

/** `what` is the word for one of these names. */
export function checkOptions(rule: string, options: unknown, names: readonly string[], what = 'option'): void {
  checkCalled(rule, options);
  if (options === undefined) return;
  const known = names.length === 0 ? `It has no ${what}s` : `Its ${what}s are ${names.join(', ')}`;
  if (typeof options !== 'object' || options === null || Array.isArray(options) || options instanceof RegExp)
    throw new GitFooterError('bad-rules', `${rule} takes its ${what}s as an object. ${known}`);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new GitFooterError('bad-rules', `${rule} has no ${what} ${quote(unknown)}. ${known}`);
}

export function checkChoice(rule: string, name: string, value: unknown, choices: readonly string[]): void {
  if (value !== undefined && !choices.some((choice) => choice === value))
    throw new GitFooterError(
      'bad-rules',
      `${rule}: ${name} is ${choices.map(quote).join(' or ')}, and not ${quote(String(value))}`,
    );
}

/** For the rules that take a key and a pattern, and no options. */
export function checkKeyAndPattern(rule: string, key: string, pattern: unknown): void {
  checkCalled(rule, key);
  checkRuleKey(key);
  if (Object.prototype.toString.call(pattern) === '[object Object]')
    throw new GitFooterError('bad-rules', `${rule} has no options. It takes a key and a pattern`);
}
