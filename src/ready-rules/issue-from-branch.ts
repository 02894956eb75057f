import type { FooterKey } from '../message/index.js';
import { markReady } from '../rule/ready-mark.js';
import type { Rule } from '../rule/rule.js';
import { checkRuleKey, readOptions } from './support/checked-arguments.js';
import { findIssueId } from './support/issue-ids.js';
import { toPattern, toSwitch } from './support/option-values.js';
import {
  demand,
  editCounts,
  fault,
  isCommitting,
  repairable,
  willBeFolded,
} from './support/verdicts.js';

/** Options of {@link issueFromBranch}. */
export interface IssueFromBranchOptions {
  /** The field's key. The default is `Issue`. */
  readonly key?: FooterKey | undefined;
  /**
   * Finds the id in the branch's name. The id is the first group, or else the whole match.
   * The default finds `APP-7`, but not `OS-17` inside `iOS-17`, nor a standard such as `UTF-8`.
   */
  readonly pattern?: RegExp | undefined;
  /** Refuses a commit that lacks the field, where the rule cannot add it. */
  readonly required?: boolean | undefined;
}

function findIssue(branch: string, pattern: RegExp | undefined): string | undefined {
  if (pattern === undefined) return findIssueId(branch);
  // A copy, because a regex with the g flag remembers where it stopped.
  const found = new RegExp(pattern).exec(branch);
  return found?.[1] || found?.[0];
}

/**
 * Adds `Issue: APP-7` to each commit on a branch such as `feature/APP-7-cache`. The rule also works
 * while that branch is being rebased. A merge, a fixup and a message that already has the field are
 * left alone.
 *
 * @throws A `GitFooterError` with the code `bad-rules`, if an option is unknown or has the wrong
 *   type.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { issueFromBranch } from 'git-footer/rules';
 *
 * const { message } = await testHook('commit-msg', issueFromBranch(), 'Fix it\n', { branch: 'APP-7-cache' });
 * message.footer.get('Issue'); // => 'APP-7'
 * ```
 */
export function issueFromBranch(options: IssueFromBranchOptions = {}): Rule {
  const given = readOptions('issueFromBranch', options, ['key', 'pattern', 'required']);
  const { key = 'Issue' } = given;
  const pattern =
    given.pattern === undefined
      ? undefined
      : toPattern('issueFromBranch', 'pattern', given.pattern);
  const required = toSwitch('issueFromBranch', 'required', given.required);
  checkRuleKey(key);
  const rightName = pattern ? `matches ${options.pattern}` : 'has an id such as APP-7';
  const advice = `Add a line "${key}: <id>" to the footer, or use a branch whose name ${rightName}.`;

  return markReady<Rule>((message, context) => {
    const hasWork = required || editCounts(context);
    if (!hasWork || context.titleOnly || message.footer.get(key)) return;
    if (willBeFolded(message) && (isCommitting(context) || !required)) return;
    const issue = findIssue(context.branch ?? context.rebasedBranch ?? '', pattern);
    if (!issue && !required) return;
    // This comes last, because a hook has to ask git whether the commit is a merge.
    if (context.isMerge) return;
    if (!issue) return demand([fault('issueFromBranch', 'missing', advice)], context);
    if (editCounts(context)) return message.setFooter(key, issue);
    const missing = fault('issueFromBranch', 'missing', `Add "${key}: ${issue}".`);
    return demand([repairable(missing, context)], context);
  });
}
