import type { Field, FooterKey } from '../message/index.js';
import { markReady } from '../rule/ready-mark.js';
import { raise } from '../rule/rejection.js';
import type { Rule } from '../rule/rule.js';
import { findEverywhere, matchesValue, removeEverywhere } from '../stranded/everywhere.js';
import { quote } from '../support/printable.js';
import { checkKeyAndPattern } from './support/checked-arguments.js';
import { isRegExp, isUnset, refuseValue } from './support/option-values.js';
import { editCounts, fault, repairable } from './support/verdicts.js';

type Pattern = RegExp | string | undefined;

/** A JavaScript caller may also pass a list of values. */
function toPatterns(pattern: Pattern): Pattern[] {
  if (pattern === undefined || isRegExp(pattern)) return [pattern];
  const values = [pattern].flat();
  if (values.every((value) => typeof value === 'string')) return values;
  return refuseValue('withoutFooter', 'the pattern', 'a regular expression', pattern);
}

function describe(pattern: Pattern): string {
  if (pattern === undefined) return '';
  if (isRegExp(pattern)) return ` that matches ${pattern}`;
  return ` whose value is ${[pattern].flat().map(quote).join(' or ')}`;
}

/**
 * Removes the fields that have this key. With a regex, removes only the fields whose value
 * matches. With a text, removes only the fields that have this very value. The rule also finds the
 * copies that a squash has stranded above the footer.
 *
 * @throws A `MessageError` with the code `invalid-key`, or a `GitFooterError` with the code
 *   `bad-rules` if the pattern is neither a regex nor a text.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { withoutFooter } from 'git-footer/rules';
 *
 * const rule = withoutFooter('Co-authored-by', /@ai\.example/);
 * const { message } = await testHook('commit-msg', rule, 'Fix it\n\nCo-authored-by: Bot <bot@ai.example>\n');
 * message.toString(); // => 'Fix it\n'
 * ```
 */
export function withoutFooter(key: FooterKey, pattern?: RegExp | string): Rule {
  checkKeyAndPattern('withoutFooter', key, pattern);
  const given = isUnset(pattern) ? undefined : pattern;
  const patterns = toPatterns(given);
  const reason = `Remove each ${key} line${describe(given)}.`;
  const isForbidden = ({ value }: Field): boolean =>
    patterns.some((one) => matchesValue(value, one));
  return markReady<Rule>((message, context) => {
    if (context.titleOnly) return;
    let cleaned = message;
    for (const one of patterns) cleaned = removeEverywhere(cleaned, key, one);
    if (cleaned.text === message.text) return message;
    if (editCounts(context)) return cleaned;
    const line = findEverywhere(message, key).find(isForbidden)?.line;
    // Other people's commits are refused too, because this rule may guard what leaves for a public
    // remote.
    return raise([repairable(fault('withoutFooter', 'present', reason, line), context)], context);
  });
}
