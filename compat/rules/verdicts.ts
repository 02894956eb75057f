// What the ready rules share: where they run, and how they refuse.

import { reject } from '../../src/check/rejection.js';
import type { RuleContext } from '../../src/hooks/index.js';
import { CommitMessage, GitFooterError } from '../../src/message/index.js';

/** Whether the commit is being made, as opposed to pushed or checked. */
export function isCommitting({ hook }: RuleContext): boolean {
  return hook.endsWith('-msg');
}

/** Whether an edit that a rule returns will be stored. */
export function editCounts(context: RuleContext): boolean {
  return isCommitting(context) || context.fixing === true;
}

/** Whether a rebase will fold this commit into another one, which then has the fields. */
export function willBeFolded({ title = '' }: CommitMessage): boolean {
  return /^(?:fixup|squash)! /.test(title);
}

export function refuse(rule: string, ...reasons: string[]): never {
  return reject(reasons.map((reason) => `${reason} [${rule}]`));
}

/** Gives the repaired message where an edit counts, and refuses elsewhere. */
export function repairOrRefuse(
  rule: string,
  repaired: CommitMessage,
  context: RuleContext,
  reason: string,
): CommitMessage {
  return editCounts(context) ? repaired : refuse(rule, `${reason} git-footer check --fix would repair this.`);
}

/** Fails when the rules module loads, and not at the first commit that needs the key. */
export function checkRuleKey(key: string): void {
  CommitMessage.parse('').addFooter(key, []);
}

/**
 * `[conventional]` in place of `[conventional()]` would call the maker with a message, and is
 * caught here so that the error says what to write.
 */
export function checkCalled(rule: string, firstArgument: unknown): void {
  if (firstArgument instanceof CommitMessage)
    throw new GitFooterError('bad-rules', `${rule} makes a rule, so call it: write ${rule}(…)`);
}
