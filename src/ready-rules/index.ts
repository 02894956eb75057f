/**
 * Ready rules for commit messages. Put a list of them in a rules module, or let `git-footer init`
 * write it. The same list runs in the hook, on a server and in CI.
 *
 * ```ts
 * import { conventional, issueFromBranch, signedOff } from 'git-footer/rules';
 *
 * export default [conventional(), signedOff(), issueFromBranch()];
 * ```
 *
 * While a commit is being made, and under `git-footer check --fix`, a rule repairs what it can.
 * Elsewhere it refuses that message.
 *
 * @module git-footer/rules
 */

export { reject } from '../rule/rejection.js';
export type { Rule, RuleContext } from '../rule/rule.js';
export { asWarning } from './as-warning.js';
export { changeId } from './change-id.js';
export { conventional } from './conventional.js';
export { type GitStyleCheck, type GitStyleOptions, gitStyle } from './git-style.js';
export { isBot } from './is-bot.js';
export { isFixup } from './is-fixup.js';
export { isGenerated } from './is-generated.js';
export { type IssueFromBranchOptions, issueFromBranch } from './issue-from-branch.js';
export { noFixups } from './no-fixups.js';
export { requireFooter } from './require-footer.js';
export { requireReference } from './require-reference.js';
export { type SignedOffOptions, signedOff } from './signed-off.js';
export type { ConventionalCheck, ConventionalOptions } from './support/conventional-options.js';
export { type TidyBodyOptions, tidyBody } from './tidy-body.js';
export { tidyFooter } from './tidy-footer.js';
export { unless } from './unless.js';
export { withoutFooter } from './without-footer.js';
