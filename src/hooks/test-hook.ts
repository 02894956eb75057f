import { makeContext } from '../check/context.js';
import type { CommitMessage } from '../message/index.js';
import { type ConfigEntry, toMessage } from '../message/internal.js';
import { GitConfig } from '../repo/git/config.js';
import { targetBranchOf } from '../repo/git/refs.js';
import type { Person } from '../repo/history/commit.js';
import { callAll, type HookOutcome } from '../rule/call-rules.js';
import type { HookName } from '../rule/rule.js';
import { isMessageHook } from './hook-names.js';
import type { HookContexts, HookFunction, PushContext } from './protocol.js';

const ANN: Person = { name: 'Ann', email: 'ann@example.com', date: '2020-01-01T00:00:00+00:00' };

/**
 * The parts of a context that a test cares about. The other parts describe a commit by
 * `Ann <ann@example.com>` on `main`.
 */
export type TestContext<Name extends HookName> = Partial<
  Omit<HookContexts[Name], 'hook' | 'config'>
> & {
  /** git's settings, as names and values. The default is none. */
  readonly config?: Iterable<ConfigEntry>;
};

/**
 * Calls a hook's function as {@link runHook} would, without git, files or output.
 *
 * @param name - The hook that the function is for.
 * @param run - The function, or a list of them, as a rules module exports it.
 * @param message - The message, or its text.
 * @param context - The parts of the context that the test cares about.
 * @throws Any error that the function throws. A refusal is not thrown, but returned in the outcome.
 * @example
 * ```ts
 * import { type HookFunction, testHook } from 'git-footer/hooks';
 *
 * const addBranch: HookFunction<'commit-msg'> = (message, { branch }) => message.ensureFooter('Branch', branch ?? '');
 *
 * const outcome = await testHook('commit-msg', addBranch, 'Fix it\n', { branch: 'topic' });
 * outcome.accepted; // => true
 * outcome.message.footer.get('Branch'); // => 'topic'
 * ```
 */
export function testHook<Name extends HookName>(
  name: Name,
  run: HookFunction<Name> | readonly HookFunction<Name>[],
  message: CommitMessage | string,
  context?: TestContext<Name>,
): Promise<HookOutcome> {
  const {
    parents = [],
    refs,
    ref = refs?.[0] ?? 'refs/heads/main',
  } = (context ?? {}) as Partial<PushContext>;
  const defaults = isMessageHook(name)
    ? { file: 'COMMIT_EDITMSG' }
    : { commit: '1'.repeat(40), parents: [], ref, refs: [ref] };
  const facts = {
    author: ANN,
    committer: ANN,
    isMerge: parents.length > 1,
    rebasedBranch: undefined,
    branch: targetBranchOf(ref),
    ...context,
  };
  const whole = makeContext(
    { ...defaults, ...context, hook: name },
    new GitConfig(context?.config),
    {
      branch: () => facts.branch,
      author: () => facts.author,
      committer: () => facts.committer,
      isMerge: () => facts.isMerge,
      rebasedBranch: () => facts.rebasedBranch,
    },
  );
  const functions = [run].flat() as HookFunction<Name>[];
  // On a push, no function of a list sees another's edit.
  const edits = isMessageHook(name) || functions.length === 1;
  return callAll(functions, toMessage(message), whole as unknown as HookContexts[Name], edits);
}
