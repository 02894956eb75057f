import type { Rule } from '../../src/hooks/index.js';
import type { FooterKey } from '../../src/message/index.js';
import {
  checkCalled,
  checkRuleKey,
  demand,
  editCounts,
  fault,
  isCommitting,
  repairable,
  willBeFolded,
} from './verdicts.js';

/** Options of {@link issueFromBranch}. */
export interface IssueFromBranchOptions {
  /** The field's key. The default is `Issue`. */
  readonly key?: FooterKey | undefined;
  /** Finds the id in the branch's name: its first group, or else the match. The default finds `APP-7`. */
  readonly pattern?: RegExp | undefined;
  /** Refuses a commit that has no such field, and cannot get one. */
  readonly required?: boolean | undefined;
}

/**
 * Adds `Issue: APP-7` on a branch such as `feature/APP-7-cache`, also while that is being rebased.
 * It leaves alone a merge, a fixup, and a message that has the field already.
 *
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
  checkCalled('issueFromBranch', options);
  const { key = 'Issue', pattern = /[A-Z][A-Z\d]*-\d+/, required = false } = options;
  checkRuleKey(key);
  return (message, context) => {
    if (message.footer.get(key) || !(required || editCounts(context))) return;
    if (willBeFolded(message) && (isCommitting(context) || !required)) return;
    // A copy, because a regex with the g flag remembers where it stopped.
    const found = new RegExp(pattern).exec(context.branch ?? context.rebasedBranch ?? '');
    const issue = found?.[1] || found?.[0];
    if (!(issue || required) || context.isMerge) return;
    if (issue && editCounts(context)) return message.setFooter(key, issue);
    const advice = `Add a line "${key}: <id>" to the footer, or use a branch whose name matches ${pattern}.`;
    return demand(
      [
        issue
          ? repairable('issueFromBranch', 'missing', `Add "${key}: ${issue}".`)
          : fault('issueFromBranch', 'missing', advice),
      ],
      context,
    );
  };
}
