import { CommitMessage } from '../message/index.js';
import { toMemory } from '../rule/call-one.js';
import { callAll } from '../rule/call-rules.js';
import { standingFor } from '../rule/ready-mark.js';
import { raise } from '../rule/rejection.js';
import type { Rule, RuleContext } from '../rule/rule.js';
import { GitFooterError } from '../support/errors.js';
import { checkFunctions } from './support/checked-arguments.js';
import { editCounts } from './support/verdicts.js';

const RULE_AS_TEST =
  'the first argument of unless must be a test, such as isBot, but it returned a message, as a rule does';

/**
 * Skips rules on the commits for which a test holds. The rules keep their edits, names and
 * findings.
 *
 * @param test - Is called with the message and the context, like a rule. Returns a boolean, and may
 *   be async. The test is asked once for a commit, so a later rule's edit does not change the answer.
 * @param rules - The rules to skip where the test holds.
 * @throws A `GitFooterError` with the code `bad-rules`, if an argument is not a function.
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
  test: (
    message: CommitMessage,
    context: RuleContext,
  ) => boolean | undefined | Promise<boolean | undefined>,
  ...rules: Rule[]
): Rule {
  checkFunctions('unless', [test, ...rules]);
  const ask = async (message: CommitMessage, context: RuleContext): Promise<boolean> => {
    const holds: unknown = await test(message, context);
    if (holds instanceof CommitMessage) throw new GitFooterError('bad-rules', RULE_AS_TEST);
    return Boolean(holds);
  };
  return standingFor<Rule>(rules, async (given, context, third?: unknown) => {
    const memory = toMemory(third);
    memory.skips ??= await ask(given, context);
    if (memory.skips) return;
    const edits = editCounts(context);
    const { message, findings = [] } = await callAll(rules, given, context, edits, memory);
    raise(findings, context, message);
    return message;
  });
}
