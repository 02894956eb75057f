import { storedContexts } from '../../check/context.js';
import type { CheckResult } from '../../check/judge.js';
import { aboutCommit, judgeCommits } from '../../check/judge.js';
import type { GitConfig } from '../../repo/git/config.js';
import { branchOf } from '../../repo/git/refs.js';
import type { Commit } from '../../repo/history/commit.js';
import { readGraph } from '../../repo/history/range.js';
import type { RewordFunction } from '../../repo/reword/new-message.js';
import { resolveBranchRange } from '../../repo/reword/refusals.js';
import { callAll } from '../../rule/call-rules.js';
import type { RuleContext } from '../../rule/rule.js';
import { writeAll } from '../../terminal/streams.js';
import type { RewordFlags } from '../edit/reword-report.js';
import { rewordAndReport } from '../edit/reword-report.js';
import { print } from '../terminal/output.js';
import type { Checks } from './find-checks.js';

/**
 * Rewords the range with the rules' edits. Returns what the checks still find in the edited
 * commits.
 */
export async function fixRange(
  revisions: readonly string[],
  { rules, checks }: Checks,
  config: GitConfig,
  flags: RewordFlags & { noMerges?: boolean; json?: boolean; strict?: boolean },
): Promise<CheckResult> {
  const range = resolveBranchRange(revisions, {});
  const branch = branchOf(range.ref);
  const contextOf = storedContexts(config, { cwd: process.cwd() });
  const wholeRange = (): Iterable<string> => readGraph(range).keys();
  const repaired: Commit[] = [];
  const repair: RewordFunction = async (given, commit) => {
    if (flags.noMerges && commit.parents.length > 1) return;
    const context = contextOf(commit, {
      branch,
      own: { hook: 'check', fixing: true },
      batch: wholeRange,
    });
    const { message } = await aboutCommit(commit, () => callAll(rules, given, context));
    repaired.push({ ...commit, message });
    return message;
  };
  // With --json, stdout holds only the rows.
  const show = flags.json ? (text: string): void => writeAll(2, text) : print;
  const { commits } = await rewordAndReport(revisions, repair, flags, false, show);

  const newIds = new Map(flags.dryRun ? [] : commits.map(({ oldId, newId }) => [oldId, newId]));
  const renew = (id: string): string => newIds.get(id) ?? id;
  const renewed = repaired
    .reverse()
    .map((commit) => ({ ...commit, id: renew(commit.id), parents: commit.parents.map(renew) }));
  const contextInCheck = (commit: Commit, batch: () => string[]): RuleContext =>
    contextOf(commit, { branch, own: { hook: 'check' }, batch });
  return judgeCommits([renewed], checks, contextInCheck, flags.strict);
}
