// Runs functions on commits that exist already: those of a push, or of a range.

import type { GitConfig } from '../repo/git/config.js';
import type { Commit } from '../repo/history/commit.js';
import { quote } from '../support/printable.js';
import type { MessageFunction } from './call-rules.js';
import { callAll } from './call-rules.js';
import type { CommitContext } from './rule.js';

/** A commit that did not pass. */
export interface Refusal {
  /** The commit's id. */
  readonly id: string;
  /** Its title, or `''`. */
  readonly title: string;
  /** What is wrong with it. */
  readonly reasons: readonly string[];
}

export function contextOf(
  { id, parents, author, committer }: Commit,
  config: GitConfig,
  branch: string | undefined,
): CommitContext & { readonly commit: string; readonly parents: readonly string[] } {
  return {
    config,
    branch,
    commit: id,
    parents,
    author,
    committer,
    isMerge: parents.length > 1,
    rebasedBranch: undefined,
  };
}

export async function refusalOf<Context>(
  { id, message }: Commit,
  functions: readonly MessageFunction<Context>[],
  context: Context,
): Promise<Refusal | undefined> {
  const { accepted, reasons } = await callAll(functions, message, context, false);
  return accepted ? undefined : { id, title: message.title ?? '', reasons };
}

/** The report on refused commits, in the order given. */
export function describeRefusals(refusals: readonly (Refusal & { readonly ref?: string })[]): string[] {
  if (refusals.length === 0) return [];
  const described = refusals.map(({ id, title, ref, reasons }) => {
    const indented = reasons.map((reason) => `\n  ${reason.replaceAll('\n', '\n  ')}`);
    return `${id.slice(0, 12)} ${quote(title)}${ref === undefined ? '' : ` (${ref})`}${indented.join('')}`;
  });
  return [...described, `Refused ${refusals.length === 1 ? '1 commit' : `${refusals.length} commits`}.`];
}
