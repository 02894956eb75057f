import { storedContext } from '../../../src/check/context.js';
import type { CheckResult } from '../../../src/check/judge.js';
import { aboutCommit, judgeCommits } from '../../../src/check/judge.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import { branchOf } from '../../../src/repo/git/refs.js';
import type { Commit } from '../../../src/repo/history/commit.js';
import { hasJujutsuHeader, headersOf } from '../../../src/repo/history/commit-headers.js';
import { mailmapReader } from '../../../src/repo/history/mailmap.js';
import type { RewordFunction } from '../../../src/repo/reword/new-message.js';
import { resolveBranchRange } from '../../../src/repo/reword/refusals.js';
import { callAll } from '../../../src/rule/call-rules.js';
import type { RuleContext } from '../../../src/rule/rule.js';
import { writeAll } from '../../../src/terminal/streams.js';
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
  flags: RewordFlags & { noMerges?: boolean; json?: boolean },
): Promise<CheckResult> {
  const branch = branchOf(resolveBranchRange(revisions, {}).ref);
  const mailmap = mailmapReader({ cwd: process.cwd() });
  const contextOf = (commit: Commit, own: { fixing?: true } = {}): RuleContext => {
    const isJujutsuCommit = (): boolean => hasJujutsuHeader(headersOf(commit.id));
    return storedContext(commit, branch, { hook: 'check', ...own }, config, {
      mailmap,
      isJujutsuCommit,
    });
  };
  const repaired: Commit[] = [];
  const repair: RewordFunction = async (given, commit) => {
    if (flags.noMerges && commit.parents.length > 1) return;
    const context = contextOf(commit, { fixing: true });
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
  return judgeCommits([renewed], checks, contextOf);
}
