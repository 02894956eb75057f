// What the ready rules share: the tests for where a rule is running, and the ways to refuse.

import type { CommitMessage } from '../../message/index.js';
import type { Finding } from '../../rule/findings.js';
import { isError } from '../../rule/findings.js';
import { raise } from '../../rule/rejection.js';
import type { RuleContext } from '../../rule/rule.js';
import { fixupKind } from '../../rule/rule.js';
import { servicesOf } from '../../rule/services.js';

/** Whether the commit is being made, as opposed to pushed or checked. */
export function isCommitting({ hook }: RuleContext): boolean {
  return hook.endsWith('-msg');
}

/** Whether an edit that a rule returns will be stored. */
export function editCounts(context: RuleContext): boolean {
  return isCommitting(context) || context.fixing === true;
}

/**
 * Whether this is a `fixup!` or `squash!` commit. A rebase folds such a commit into another commit,
 * which has the fields.
 */
export function willBeFolded({ title = '' }: CommitMessage): boolean {
  const kind = fixupKind(title);
  return kind !== undefined && kind !== 'amend';
}

/**
 * Raises the findings of a rule that demands something of a message.
 *
 * A push to a fork, or a push for review, also brings commits that somebody else committed.
 * The pusher should not reword those, so they pass, and the push gets one warning for them all.
 */
export function demand(findings: readonly Finding[], context: RuleContext): undefined {
  if (findings.length === 0) return;
  const services = servicesOf(context);
  if (services?.isUpstream?.()) {
    for (const finding of findings.filter(isError)) services.excused?.push(finding);
  } else {
    raise(findings, context);
  }
}

/**
 * Makes an error of a ready rule. `line` is left out for a fault that has no place, such as a
 * missing field.
 */
export function fault(rule: string, code: string, text: string, line?: number): Finding {
  if (line === undefined) return { rule, code, level: 'error', text };
  return { rule, code, line, level: 'error', text };
}

/**
 * Marks an error as one that `check --fix` would repair. A commit that another remote has gets no
 * such mark, because that commit should not be reworded.
 */
export function repairable(finding: Finding, context: RuleContext): Finding {
  const { commit } = context;
  if (commit !== undefined && servicesOf(context)?.isPublished?.(commit)) return finding;
  return { ...finding, text: `${finding.text} check --fix would repair this.`, repairable: true };
}

/**
 * Returns the number of the message's first line. Comments or empty lines may stand above that
 * line.
 */
export function titleLine(message: CommitMessage): number | undefined {
  return message.lines[0]?.line;
}
