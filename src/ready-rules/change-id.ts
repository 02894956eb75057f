import { ownIds } from '../../compat/gerrit/change-id.js';
import type { ChangeIdProblem } from '../../compat/gerrit/check.js';
import { checkChangeId, idProblems } from '../../compat/gerrit/check.js';
import {
  type Identified,
  isSparedAsFixup,
  isTurnedOff,
  ownServerTest,
  withIdInHook,
} from '../../compat/gerrit/for-hooks.js';
import { findSecondIds } from '../../compat/gerrit/second-ids.js';
import type { CommitMessage } from '../message/index.js';
import { type Finding, toWarning } from '../rule/findings.js';
import { markReady } from '../rule/ready-mark.js';
import type { Rule, RuleContext } from '../rule/rule.js';
import { servicesOf } from '../rule/services.js';
import { checkOptionNames } from './support/checked-arguments.js';
import { demand, editCounts, fault, isCommitting, repairable } from './support/verdicts.js';

/** Returns the message with an id, wherever `git-footer change-id` would add one. */
function identified(message: CommitMessage, context: RuleContext): Identified {
  const { config } = context;
  if (isTurnedOff(config) || isSparedAsFixup(message, config)) return { message };
  return withIdInHook(message, config, servicesOf(context));
}

function withId(message: CommitMessage, context: RuleContext): CommitMessage | undefined {
  const { message: edited, warning, passedOver } = identified(message, context);
  // The author of a commit can act on a warning. `check --fix` would rewrite a stored change unseen.
  if (passedOver !== undefined && !isCommitting(context)) {
    const text = `The Change-Id ${passedOver.id} is above the footer, and a new id would open a second change. Move it into the last paragraph, or delete it.`;
    return demand([fault('changeId', 'id-above-footer', text, passedOver.line)], context);
  }
  if (warning) demand([toWarning(fault('changeId', 'new-change', warning))], context);
  return edited;
}

/** Warns of each other id in the body, which a squash has left there. */
function secondIdWarnings(message: CommitMessage, { config }: RuleContext): Finding[] {
  return findSecondIds(message, ownServerTest(config)).map(({ id, line, taken }) => {
    const text = `The body has a second Change-Id, ${id}. Gerrit will take ${taken}, from the last paragraph. Keep only the id of the change that this commit should update.`;
    return toWarning(fault('changeId', 'second-id', text, line));
  });
}

function findProblems(message: CommitMessage, { config }: RuleContext): ChangeIdProblem[] {
  const problems = checkChangeId(message, { reviewUrl: config.get('gerrit.reviewUrl') });
  if (problems.length === 0) return [];
  // The rule adds an id beside a Link to another server, and must not then refuse that as a second
  // id.
  return idProblems(message, ownServerTest(config)).length === 0 ? [] : problems;
}

function toAdvisedFault({ code, line, message, mend }: ChangeIdProblem): Finding {
  // The usual advice for a missing id is to install a hook, which would not help a commit that is
  // spared.
  const advice =
    code === 'missing-id'
      ? 'Add the id of its change, or squash the commit into that change.'
      : mend;
  return fault('changeId', code, `${message} ${advice}`, line);
}

function findFaults(message: CommitMessage, context: RuleContext): Finding[] {
  const problems = findProblems(message, context);
  if (problems.length === 0) return secondIdWarnings(message, context);
  const { message: withAnId, passedOver } = identified(message, context);
  const repaired = passedOver === undefined ? withAnId : message;
  const hasOwnId = ownIds(message, ownServerTest(context.config)).length > 0;
  const keepsChange = hasOwnId && findProblems(repaired, context).length === 0;
  // A new id beside a misplaced one would open a second change, so --fix is not advised for that.
  const isRepairable = ({ code }: ChangeIdProblem): boolean =>
    repaired !== message && (code === 'missing-id' || keepsChange);
  return problems.map((problem) => {
    if (!isRepairable(problem)) return toAdvisedFault(problem);
    return repairable(fault('changeId', problem.code, problem.message, problem.line), context);
  });
}

/**
 * Takes the place of Gerrit's commit-msg hook.
 *
 * While a commit is made, and in `check --fix`, the rule adds a Change-Id wherever
 * `git-footer change-id` would. An amended or picked commit keeps its id, as long as the message
 * holds that id on a line of its own. Beside any other id in the body, a commit gets a warning with
 * its new id, and `check --fix` refuses.
 *
 * In a push and in `check`, the rule refuses a commit that does not have exactly one valid id.
 * The rule follows the settings `gerrit.createChangeId` and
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
  checkOptionNames('changeId', surplus[0], []);
  return markReady<Rule>((message, context) => {
    if (context.titleOnly) return;
    if (editCounts(context)) return withId(message, context);
    return demand(findFaults(message, context), context);
  });
}
