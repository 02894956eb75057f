import { storedContext } from '../../check/context.js';
import { judgeCommits } from '../../check/judge.js';
import { describeCommits, repairHint } from '../../check/report.js';
import type { GitConfig } from '../../repo/git/config.js';
import { storedMessageOptions } from '../../repo/git/config.js';
import { branchOf } from '../../repo/git/refs.js';
import type { Commit } from '../../repo/history/commit.js';
import { mailmapReader } from '../../repo/history/mailmap.js';
import type { MessageFunction } from '../../rule/call-rules.js';
import type { PushHookName } from '../../rule/rule.js';
import { columnsOf } from '../../terminal/streams.js';
import type { PushContext } from '../protocol.js';
import type { StepReport } from '../steps.js';
import type { Push } from './new-commits.js';
import { newCommits } from './new-commits.js';

/** Returns the `check` command with these arguments, if the command can be written exactly. */
export type CheckCommand = (args: readonly string[]) => string | undefined;

/** The range of the one local branch that brings all refused commits, down to what the receiver has. */
function repairRange(sources: readonly (string | undefined)[], bases: readonly string[]): string[] | undefined {
  const [source, other] = new Set(sources);
  if (other !== undefined || !(source === 'HEAD' || source?.startsWith('refs/heads/'))) return undefined;
  return bases.length === 1 ? [`${bases[0]}..${source}`] : [...bases.map((id) => `^${id}`), source];
}

/** Runs functions on each new commit of a push. Gives the report, and whether it refuses. */
export async function runPushHook(
  hook: PushHookName,
  functions: readonly MessageFunction<PushContext>[],
  push: Push,
  config: GitConfig,
  checkCommand?: CheckCommand,
): Promise<StepReport> {
  const mailmap = mailmapReader({ cwd: process.cwd() });
  const seen = new Map<string, Pick<Commit, 'id' | 'parents' | 'committer'> & { ref: string }>();
  const result = await judgeCommits(newCommits(push, storedMessageOptions(config)), functions, (commit) => {
    const { id, parents, committer, refs } = commit;
    const [ref = ''] = refs;
    seen.set(id, { id, ref, parents, committer });
    const isUpstream = (): boolean => push.isUpstream?.(commit) ?? false;
    return storedContext(commit, branchOf(ref), { hook, ref, refs }, config, { mailmap, isUpstream });
  });
  const refOf = (id: string): string => seen.get(id)?.ref ?? '';
  const command = (): string | undefined => {
    const own = new Map([...seen].filter(([, commit]) => !push.isUpstream?.(commit)));
    const bases = new Set([...own.values()].flatMap(({ parents }) => parents).filter((id) => !own.has(id)));
    const range = repairRange(
      result.refusals.map(({ id }) => push.sources?.get(refOf(id))),
      [...bases],
    );
    return range && result.refusals.some(({ id }) => own.has(id)) ? checkCommand?.(['--fix', ...range]) : undefined;
  };
  return {
    lines: [...describeCommits(result, columnsOf(2), refOf), ...repairHint(result, command)],
    refuses: result.refusals.length > 0,
  };
}
