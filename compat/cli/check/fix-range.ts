import { storedContext } from '../../../src/check/context.js';
import type { CheckResult } from '../../../src/check/judge.js';
import { aboutCommit, judgeCommits } from '../../../src/check/judge.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import { branchOf } from '../../../src/repo/git/refs.js';
import type { Commit } from '../../../src/repo/history/commit.js';
import { mailmapReader } from '../../../src/repo/history/mailmap.js';
import type { RewordFunction } from '../../../src/repo/reword/new-message.js';
import { resolveBranchRange } from '../../../src/repo/reword/refusals.js';
import { callAll } from '../../../src/rule/call-rules.js';
import type { Rule } from '../../../src/rule/rule.js';
import { writeAll } from '../../../src/terminal/streams.js';
import type { RewordFlags } from '../edit/reword-report.js';
import { rewordAndReport } from '../edit/reword-report.js';
import { print } from '../terminal/output.js';

/** Rewords the range with the rules' edits, and gives what the edited commits still get wrong by `checks`. */
export async function fixRange(
  revisions: readonly string[],
  { rules, checks }: { rules: readonly Rule[]; checks: readonly Rule[] },
  config: GitConfig,
  flags: RewordFlags & { noMerges?: boolean; json?: boolean },
): Promise<CheckResult> {
  const branch = branchOf(resolveBranchRange(revisions, {}).ref);
  const lookups = { mailmap: mailmapReader({ cwd: process.cwd() }) };
  const repaired: Commit[] = [];
  const repair: RewordFunction = async (given, commit) => {
    if (flags.noMerges && commit.parents.length > 1) return;
    const context = storedContext(commit, branch, { hook: 'check', fixing: true }, config, lookups);
    const { message } = await aboutCommit(commit, () => callAll(rules, given, context));
    repaired.push({ ...commit, message });
    return message;
  };
  // With --json, standard output holds nothing else.
  const { commits } = await rewordAndReport(
    revisions,
    repair,
    flags,
    false,
    flags.json ? (text) => writeAll(2, text) : print,
  );
  const newIds = new Map(flags.dryRun ? [] : commits.map(({ oldId, newId }) => [oldId, newId]));
  const renew = (id: string): string => newIds.get(id) ?? id;
  const renewed = repaired
    .reverse()
    .map((commit) => ({ ...commit, id: renew(commit.id), parents: commit.parents.map(renew) }));
  return judgeCommits([renewed], checks, (commit) => storedContext(commit, branch, { hook: 'check' }, config, lookups));
}
