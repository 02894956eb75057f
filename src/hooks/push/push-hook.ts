import type { MessageFunction } from '../../check/call-rules.js';
import { contextOf, describeRefusals, type Refusal, refusalOf } from '../../check/judge.js';
import type { PushHookName } from '../../check/rule.js';
import { type GitConfig, storedMessageOptions } from '../../repo/git/config.js';
import { branchOf } from '../../repo/git/refs.js';
import type { PushContext } from '../protocol.js';
import { newCommits, type Push } from './new-commits.js';

/** Runs functions on each new commit of a push. Gives the lines of all their refusals. */
export async function runPushHook(
  hook: PushHookName,
  functions: readonly MessageFunction<PushContext>[],
  push: Push,
  config: GitConfig,
): Promise<string[]> {
  const refusals: (Refusal & { ref: string })[] = [];
  for await (const commit of newCommits(push, storedMessageOptions(config))) {
    const { refs } = commit;
    const [ref = ''] = refs;
    const refusal = await refusalOf(commit, functions, {
      ...contextOf(commit, config, branchOf(ref)),
      hook,
      ref,
      refs,
    });
    if (refusal) refusals.push({ ...refusal, ref });
  }
  return describeRefusals(refusals.reverse());
}
