import type { FooterKey } from '../../src/message/index.js';
import type { Rule } from '../../src/rule/rule.js';
import { quote } from '../../src/support/printable.js';
import { checkKeyAndPattern } from './checked-arguments.js';
import { demand, fault, isCommitting, willBeFolded } from './verdicts.js';

/**
 * Demands a field, and with a pattern, that each of its values matches. A merge needs no such
 * field, and nor does a fixup while it is being made.
 *
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { requireFooter } from 'git-footer/rules';
 *
 * const rule = requireFooter('Bug', /^\d+$/);
 * (await testHook('commit-msg', rule, 'Fix it\n\nBug: 7\n')).accepted; // => true
 * (await testHook('commit-msg', rule, 'Fix it\n\nBug: none\n')).accepted; // => false
 * ```
 */
export function requireFooter(key: FooterKey, pattern?: RegExp): Rule {
  checkKeyAndPattern('requireFooter', key, pattern);
  const wanted = pattern ? `a value that matches ${pattern}` : 'a value';
  return (message, context) => {
    if (context.titleOnly) return;
    const values = message.footer.getAll(key);
    const wrong = values.filter((value) => (pattern ? value.search(pattern) === -1 : value === ''));
    demand(
      wrong.map((value) => fault('requireFooter', 'value', `Give ${key} ${wanted}, not ${quote(value)}.`)),
      context,
    );
    if (values.length > 0 || context.isMerge || (isCommitting(context) && willBeFolded(message))) return;
    demand(
      [fault('requireFooter', 'missing', `Add a line "${key}: …" to the last paragraph, with ${wanted}.`)],
      context,
    );
  };
}
