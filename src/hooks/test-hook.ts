import { makeContext } from '../check/context.js';
import type { CommitMessage, Identity } from '../message/index.js';
import { type ConfigEntry, toMessage } from '../message/internal.js';
import { GitConfig } from '../repo/git/config.js';
import { targetBranchOf } from '../repo/git/refs.js';
import type { Person } from '../repo/history/commit.js';
import { callAll, type HookOutcome } from '../rule/call-rules.js';
import type { HookName, HookResult, RuleContext } from '../rule/rule.js';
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
 * What {@link testHook} takes besides a {@link TestContext}: people without a date, and the facts of
 * `git-footer check`.
 */
export interface TestFacts extends Pick<RuleContext, 'commit' | 'fixing' | 'titleOnly'> {
  /** Who wrote the change. The default date is the start of 2020. */
  readonly author?: Identity | Person;
  /** Who makes the commit. */
  readonly committer?: Identity | Person;
}

/** A function that {@link testHook} can call: a {@link Rule}, or a {@link HookFunction}. */
export type TestedFunction<Name extends HookName> = (
  message: CommitMessage,
  context: HookContexts[Name] & RuleContext,
) => HookResult | Promise<HookResult>;

function withDate(person: Identity | Person): Person {
  const lacksDate = typeof person === 'object' && person !== null && !('date' in person);
  return lacksDate ? { ...person, date: ANN.date } : (person as Person);
}

/** A test may have removed the folder in which it runs. */
function currentFolder(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}

/** Returns the facts that only this hook has. */
function ownFacts(name: HookName | 'check', ref: string, titleOnly: boolean | undefined): object {
  const stored = { commit: '1'.repeat(40), parents: [] };
  if (name === 'check') return titleOnly ? {} : stored;
  return isMessageHook(name) ? { file: 'COMMIT_EDITMSG' } : { ...stored, ref, refs: [ref] };
}

/**
 * Calls a rule or a hook's function as {@link runHook} or `git-footer check` would, without git,
 * files or output.
 *
 * @param name - The hook that the function is for, or `check`.
 * @param run - The function, or a list of them, as a rules module exports it.
 * @param message - The message, or its text.
 * @param context - The parts of the context that the test cares about. `paths` is `undefined`
 *   unless you give it.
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
  name: Name | 'check',
  run: TestedFunction<Name> | readonly TestedFunction<Name>[],
  message: CommitMessage | string,
  context?: TestContext<Name> | (Omit<TestContext<Name>, keyof TestFacts> & TestFacts),
): Promise<HookOutcome> {
  const given = (context ?? {}) as Partial<PushContext> & Pick<TestFacts, 'fixing' | 'titleOnly'>;
  const { parents = [], refs, ref = refs?.[0] ?? 'refs/heads/main' } = given;
  const facts = {
    author: ANN,
    committer: ANN,
    isMerge: parents.length > 1,
    rebasedBranch: undefined,
    branch: targetBranchOf(ref),
    ...given,
  };
  const whole = makeContext(
    { ...ownFacts(name, ref, given.titleOnly), cwd: currentFolder(), ...given, hook: name },
    new GitConfig(context?.config as Iterable<ConfigEntry> | undefined),
    {
      branch: () => facts.branch,
      author: () => withDate(facts.author),
      committer: () => withDate(facts.committer),
      isMerge: () => facts.isMerge,
      rebasedBranch: () => facts.rebasedBranch,
      paths: () => facts.paths,
    },
  );
  const functions = [run].flat() as TestedFunction<Name>[];
  // On a push and in a plain check, no function of a list sees another's edit.
  const isFixing = name === 'check' && given.fixing === true;
  const edits = isMessageHook(name) || isFixing || functions.length === 1;
  const told = whole as unknown as HookContexts[Name] & RuleContext;
  return callAll(functions, toMessage(message), told, edits);
}
