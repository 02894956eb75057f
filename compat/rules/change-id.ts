import type { CommitMessage } from '../../src/message/index.js';
import type { Finding } from '../../src/rule/findings.js';
import type { Rule, RuleContext } from '../../src/rule/rule.js';
import { servicesOf } from '../../src/rule/services.js';
import type { ChangeIdProblem } from '../gerrit/check.js';
import { checkChangeId, idProblems } from '../gerrit/check.js';
import {
  isSparedAsFixup,
  isTurnedOff,
  lacksIdentity,
  ownServerTest,
  randomId,
  withIdInHook,
} from '../gerrit/for-hooks.js';
import { checkOptions } from './checked-arguments.js';
import { demand, editCounts, fault, repairable } from './verdicts.js';

/** Returns the message with an id, wherever `git-footer change-id` would add one. */
function withId(message: CommitMessage, context: RuleContext): CommitMessage {
  const { config } = context;
  if (isTurnedOff(config) || isSparedAsFixup(message, config)) return message;
  if (!lacksIdentity(message, config, servicesOf(context)?.isJujutsuCommit)) return message;
  return withIdInHook(message, randomId(), config);
}

function findProblems(message: CommitMessage, { config }: RuleContext): ChangeIdProblem[] {
  const problems = checkChangeId(message, { reviewUrl: config.get('gerrit.reviewUrl') });
  if (problems.length === 0) return [];
  // The rule adds an id beside a Link to another server, and must not then refuse that as a second
  // id.
  return idProblems(message, ownServerTest(config)).length === 0 ? [] : problems;
}

function toFinding({ code, line, message, mend }: ChangeIdProblem, isRepairable: boolean): Finding {
  if (code === 'missing-id' && isRepairable) return repairable('changeId', code, message);
  // The usual advice for a missing id is to install a hook, which would not help a commit that is
  // spared.
  const advice =
    code === 'missing-id'
      ? 'Add the id of its change, or squash the commit into that change.'
      : mend;
  // A new id beside a misplaced one would open a second change, so --fix is not advised for that.
  return fault('changeId', code, `${message} ${advice}`, line);
}

/**
 * Takes the place of Gerrit's commit-msg hook.
 *
 * While a commit is made, and in `check --fix`, the rule adds a Change-Id wherever
 * `git-footer change-id` would. In a push and in `check`, the rule refuses a commit that does not
 * have exactly one valid id. The rule follows the settings `gerrit.createChangeId` and
 * `gerrit.reviewUrl`.
 *
 * @throws A `GitFooterError` with the code `bad-rules`, if it is given an option.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { changeId } from 'git-footer/rules';
 *
 * const { message } = await testHook('commit-msg', changeId(), 'Fix it\n');
 * message.footer.keys(); // => ['change-id']
 *
 * const { findings } = await testHook('pre-push', changeId(), 'Fix it\n');
 * findings?.[0]?.code; // => 'missing-id'
 * ```
 */
export function changeId(): Rule;
export function changeId(...surplus: unknown[]): Rule {
  checkOptions('changeId', surplus[0], []);
  return (message, context) => {
    if (context.titleOnly) return;
    if (editCounts(context)) return withId(message, context);
    const problems = findProblems(message, context);
    if (problems.length === 0) return;
    const isRepairable = withId(message, context) !== message;
    const findings = problems.map((problem) => toFinding(problem, isRepairable));
    return demand(findings, context);
  };
}
