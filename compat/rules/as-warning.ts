import { onlyWarning } from '../../src/rule/call-rules.js';
import type { Rule } from '../../src/rule/rule.js';
import { checkFunctions } from './checked-arguments.js';

/**
 * Turns a rule's refusals into warnings, which are shown where a refusal would be. Its edits still count,
 * and a crash is still an error.
 *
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
