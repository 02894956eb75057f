import type { CommitMessage } from '../../src/message/index.js';
import { callAll } from '../../src/rule/call-rules.js';
import { raise } from '../../src/rule/rejection.js';
import type { Rule, RuleContext } from '../../src/rule/rule.js';
import { checkFunctions } from './checked-arguments.js';
import { editCounts } from './verdicts.js';

/**
 * Runs rules only on the commits that do not pass a test. They keep their edits, names and findings.
 *
 * @param test - It takes what a rule takes, and may be async.
 * @param rules - The rules to skip where the test holds.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { conventional, unless } from 'git-footer/rules';
 *
 * const rule = unless(({ title }) => title === 'Initial commit', conventional());
 * (await testHook('commit-msg', rule, 'Initial commit\n')).accepted; // => true
 * (await testHook('commit-msg', rule, 'Second commit\n')).accepted; // => false
 * ```
 */
export function unless(
  test: (message: CommitMessage, context: RuleContext) => boolean | undefined | Promise<boolean | undefined>,
  ...rules: Rule[]
): Rule {
  checkFunctions('unless', [test, ...rules]);
  return async (given, context) => {
    if (await test(given, context)) return;
    const { message, findings = [] } = await callAll(rules, given, context, editCounts(context));
    raise(findings, context, message);
    return message;
  };
}
