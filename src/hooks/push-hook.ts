import { quote } from '../message/printable.js';
import { trailerSettings } from '../message/settings.js';
import { checkOptions } from '../message/syntax.js';
import type { GitConfig } from '../repo/git-config.js';
import { newCommits } from '../repo/new-commits.js';
import type { Call } from './call.js';
import { branchOf, type PushHookName } from './protocol.js';
import { readPush } from './ref-updates.js';

/** Runs a function on each new commit of a push. Gives the lines of all its refusals. */
export async function runPushHook(
  hook: PushHookName,
  call: Call,
  args: readonly string[],
  config: GitConfig,
): Promise<string[]> {
  const push = readPush(hook, args, config);
  const refusals: string[] = [];
  for await (const { id, parents, refs, message } of newCommits(
    push,
    checkOptions({ trailers: trailerSettings(config) }),
  )) {
    const [ref = ''] = refs;
    const outcome = await call(message, {
      hook,
      config,
      commit: id,
      parents,
      ref,
      refs,
      branch: branchOf(ref),
    });
    if (outcome.accepted) continue;
    const reasons = outcome.reasons.map((reason) => `\n  ${reason.replaceAll('\n', '\n  ')}`);
    refusals.push(`${id.slice(0, 12)} ${quote(message.title ?? '')} (${ref})${reasons.join('')}`);
  }
  if (refusals.length === 0) return [];
  return [...refusals.reverse(), `Refused ${refusals.length === 1 ? '1 commit' : `${refusals.length} commits`}.`];
}
