import { storedContexts } from '../../check/context.js';
import { judgeCommits } from '../../check/judge.js';
import { describeCommits, repairHint } from '../../check/report.js';
import type { GitConfig } from '../../repo/git/config.js';
import { storedMessageOptions } from '../../repo/git/config.js';
import { targetBranchOf } from '../../repo/git/refs.js';
import type { MessageFunction } from '../../rule/call-one.js';
import { type Finding, isError } from '../../rule/findings.js';
import type { PushHookName } from '../../rule/rule.js';
import { counted } from '../../support/printable.js';
import { columnsOf } from '../../terminal/streams.js';
import type { PushContext } from '../protocol.js';
import type { StepReport } from '../steps.js';
import { basesOf, ownCommits, rangeWords, rewordCommand } from './mending-commands.js';
import type { Push, PushedCommit } from './new-commits.js';
import { newCommits } from './new-commits.js';
import { remotesHave } from './upstream.js';

/** Returns the `check` command with these arguments, if the command can be written exactly. */
export type CheckCommand = (args: readonly string[]) => string | undefined;

interface CheckedCommit extends PushedCommit {
  /** The errors that were not raised because the commit is somebody else's. */
  readonly excused: Finding[];
}

/** Returns the one warning for all commits that passed only because they are somebody else's. */
function excusedWarning(
  checked: readonly CheckedCommit[],
  refused: ReadonlySet<string>,
  { upstream }: Push,
  checkCommand: CheckCommand | undefined,
): string[] {
  const ids = checked
    .filter(({ id, excused }) => excused.length > 0 && !refused.has(id))
    .map(({ id }) => id);
  if (upstream === undefined || ids.length === 0) return [];
  const them = ids.length === 1 ? 'it' : 'them';
  const remotes = upstream.remotesWith(ids);
  const reason =
    remotes.length === 0 ? 'this is a push for review' : `${remotesHave(remotes)} ${them}`;
  const count = counted(ids.length, 'commit');
  const warning = `warning: ${count} would have been refused, but somebody else committed ${them}, and ${reason}.`;

  // The range holds ids, because the names of the branches mean other commits after the push.
  const theirs = checked.filter((commit) => upstream.has(commit));
  const parents = new Set(theirs.flatMap((commit) => commit.parents));
  const tips = theirs.map(({ id }) => id).filter((id) => !parents.has(id));
  const command = checkCommand?.(rangeWords(basesOf(theirs), tips));
  return [command === undefined ? warning : `${warning}\nTo see why: ${command}`];
}

/**
 * Runs functions on each new commit of a push. Returns the report, and whether the push is refused.
 */
export async function runPushHook(
  hook: PushHookName,
  functions: readonly MessageFunction<PushContext>[],
  push: Push,
  config: GitConfig,
  checkCommand?: CheckCommand,
): Promise<StepReport> {
  const contextOf = storedContexts(config, { cwd: process.cwd() });
  const byId = new Map<string, CheckedCommit>();
  const commits = newCommits(push, storedMessageOptions(config));
  const result = await judgeCommits(commits, functions, (commit, batch) => {
    const { id, parents, committer, refs } = commit;
    const [ref = ''] = refs;
    const excused: Finding[] = [];
    byId.set(id, { id, parents, committer, refs, excused });
    const isUpstream = (): boolean => push.upstream?.has(commit) ?? false;
    return contextOf(commit, {
      branch: targetBranchOf(ref),
      own: { hook, ref, refs },
      batch,
      lookups: { isUpstream, excused, isPublished: push.upstream?.isPublished },
    });
  });

  const checked = [...byId.values()];
  const refused = new Set(result.refusals.map(({ id }) => id));
  const refOf = (id: string): string => byId.get(id)?.refs[0] ?? '';
  const mendable = result.refusals.filter(({ id }) => !push.upstream?.isPublished(id));
  const mendableIds = new Set(mendable.map(({ id }) => id));
  const own = mendable.length > 0 ? ownCommits(checked, mendableIds, push) : undefined;
  const repairCommand = (): string | undefined =>
    own && checkCommand?.(['--fix', ...rangeWords(basesOf(own.commits), [own.source])]);
  // `noFixups` gives advice of its own, which is to fold the commit.
  const needsRewording = mendable.some(({ findings = [] }) =>
    findings.some((finding) => isError(finding) && finding.rule !== 'noFixups'),
  );
  const rewording = own && needsRewording ? rewordCommand(own) : undefined;
  const lines = [
    ...excusedWarning(checked, refused, push, checkCommand),
    ...describeCommits(result, columnsOf(2), refOf),
    ...repairHint({ ...result, refusals: mendable }, repairCommand),
  ];
  const publishedIds = [...refused].filter((id) => !mendableIds.has(id));
  if (publishedIds.length === 0) return { lines, refuses: refused.size > 0, rewording };
  const remotes = push.upstream?.remotesWith(publishedIds) ?? [];
  const published = { count: publishedIds.length, remotes, isAll: mendable.length === 0 };
  return { lines, refuses: true, published, rewording };
}
