import { type ReferenceOptions, readReferences } from '../../compat/conventional/references.js';
import { markReady } from '../rule/ready-mark.js';
import type { Rule } from '../rule/rule.js';
import { printable } from '../support/printable.js';
import { isGenerated } from './is-generated.js';
import { readOptions } from './support/checked-arguments.js';
import { refuseValue, toNames } from './support/option-values.js';
import { demand, fault } from './support/verdicts.js';

const RULE = 'requireReference';

/**
 * Demands a reference to an issue anywhere in the message, such as `fix: oil it (#12)` or
 * `Closes #5`. The rule takes each reference that `readReferences` finds. A message that
 * {@link isGenerated} knows needs no reference, and neither does a title under `check --title`.
 *
 * @throws A `GitFooterError` with the code `bad-rules`, if an option is unknown, or if `prefixes` is
 *   not a list of texts.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { requireReference } from 'git-footer/rules';
 *
 * const rule = requireReference({ prefixes: ['#', 'APP-'] });
 * (await testHook('commit-msg', rule, 'Oil it for APP-7\n')).accepted; // => true
 * (await testHook('commit-msg', rule, 'Oil it\n')).accepted; // => false
 * ```
 */
export function requireReference(options: ReferenceOptions = {}): Rule {
  const given = readOptions(RULE, options, ['prefixes']).prefixes;
  const prefixes = toNames(RULE, 'prefixes', given) ?? ['#'];
  if (prefixes.length === 0 || prefixes.includes('')) {
    refuseValue(RULE, 'prefixes', "a list of texts such as '#'", given);
  }
  // A line that starts with `#12` would be a comment, so each example has a word before its prefix.
  const examples = prefixes.map((prefix) => `"Refs: ${printable(prefix)}12"`);
  const advice = `Name an issue in the message, as in ${examples.join(' or ')}.`;
  return markReady<Rule>((message, context) => {
    if (context.titleOnly || isGenerated(message)) return;
    if (readReferences(message, { prefixes }).length > 0) return;
    return demand([fault(RULE, 'missing', advice)], context);
  });
}
