import { markReady } from '../rule/ready-mark.js';
import type { Rule } from '../rule/rule.js';
import { type Services, servicesOf } from '../rule/services.js';
import { isFixup } from './is-fixup.js';
import { checkOptionNames } from './support/checked-arguments.js';
import { demand, fault, isCommitting, titleLine } from './support/verdicts.js';

/** The advice has a command only if the fixup's target is known, and may be rewritten. */
function adviceFor(services: Services | undefined): string {
  const target = services?.fixupTarget?.();
  if (target === undefined) {
    return 'Fold this commit into the one that it names, by a rebase with --autosquash from below that commit.';
  }
  if (target.isOnDefaultBranch || services?.isPublished?.(target.id)) {
    return `This is a fixup of ${target.id.slice(0, 12)}, which is published, so it cannot be folded. It needs a title of its own.`;
  }
  return `Fold this commit in: git rebase -i --autosquash ${target.rebaseArguments.join(' ')}`;
}

/**
 * Refuses `fixup!`, `squash!` and `amend!` commits in a push and in `git-footer check`. You can
 * still make such a commit.
 *
 * @throws A `GitFooterError` with the code `bad-rules`, if it is given an option.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { noFixups } from 'git-footer/rules';
 *
 * (await testHook('commit-msg', noFixups(), 'fixup! Fix it\n')).accepted; // => true
 * (await testHook('pre-push', noFixups(), 'fixup! Fix it\n')).accepted; // => false
 * ```
 */
export function noFixups(): Rule;
export function noFixups(...surplus: unknown[]): Rule {
  checkOptionNames('noFixups', surplus[0], []);
  return markReady<Rule>((message, context) => {
    if (isCommitting(context) || !isFixup(message)) return;
    const advice = adviceFor(servicesOf(context));
    demand([fault('noFixups', 'fixup', advice, titleLine(message))], context);
  });
}
