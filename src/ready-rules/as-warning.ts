import { onlyWarning } from '../rule/call-rules.js';
import type { Rule } from '../rule/rule.js';
import { checkFunctions } from './support/checked-arguments.js';

/**
 * Turns a rule's refusals into warnings. A warning is shown where the refusal would be. The rule's
 * edits still count, and a crash is still an error.
 *
 * @throws A `GitFooterError` with the code `bad-rules`, if the argument is not a function.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { asWarning, requireFooter } from 'git-footer/rules';
 *
 * const { accepted, findings } = await testHook('commit-msg', asWarning(requireFooter('Issue')), 'Fix it\n');
 * accepted; // => true
 * findings?.[0]?.level; // => 'warning'
 * ```
 */
export function asWarning(rule: Rule): Rule {
  checkFunctions('asWarning', [rule]);
  return onlyWarning(rule);
}
