import type { GitConfig } from '../repo/git/config.js';
import { readConfig, storedMessageOptions } from '../repo/git/config.js';
import type { GitOptions } from '../repo/git/environment.js';
import { branchOf } from '../repo/git/refs.js';
import type { Commit } from '../repo/history/commit.js';
import type { CommitRange } from '../repo/history/range.js';
import { resolveRange, streamRange } from '../repo/history/range.js';
import type { Rule, RuleContext } from '../rule/rule.js';
import { GitFooterError } from '../support/errors.js';
import { storedContexts } from './context.js';
import { guardFunction } from './guard/calls.js';
import { guardGate } from './guard/gate.js';
import type { CheckResult } from './judge.js';
import { judgeCommits } from './judge.js';

/** Options of {@link checkCommits}. */
export interface CheckOptions extends GitOptions {
  /** The rule, or the list of rules. */
  readonly rules?: Rule | readonly Rule[] | undefined;
  /** Leaves out merges. */
  readonly noMerges?: boolean | undefined;
  /** Called now and then with the number of commits checked so far. */
  readonly onProgress?: ((done: number) => void) | undefined;
}

async function* commitsOf(
  range: CommitRange,
  config: GitConfig,
  { noMerges, onProgress }: CheckOptions,
): AsyncGenerator<Commit[]> {
  let done = 0;
  for await (const batch of streamRange(range, storedMessageOptions(config))) {
    // git's own --no-merges would miss a merge at the edge of a shallow clone.
    const commits = batch.filter(({ parents }) => !noMerges || parents.length < 2);
    yield commits;
    done += commits.length;
    onProgress?.(done);
  }
}

/**
 * Runs rules on each commit of a range, as `git-footer check` does. A rule's edit has no effect
 * here.
 *
 * @param revisions - Revisions and ranges, as `git log` takes them, such as `origin/main..HEAD`.
 * @param options - The rules to run, and where git runs.
 * @throws A `GitFooterError` with the code `nothing-to-check`, if there is no rule. A `RepoError`
 *   with the code `bad-revision`, if the range is wrong or is cut off by a shallow clone. An error
 *   that a rule throws is passed on.
 * @example
 * ```ts
 * import { checkCommits } from 'git-footer/hooks';
 * import { conventional } from 'git-footer/rules';
 *
 * const { refusals } = await checkCommits('origin/main..HEAD', { rules: [conventional()] });
 * for (const { id, findings } of refusals) console.log(id, findings);
 * ```
 */
export async function checkCommits(
  revisions: string | readonly string[],
  options: CheckOptions,
): Promise<CheckResult> {
  const config = readConfig({ cwd: options.cwd, env: options.env });
  return checkGuarded(revisions, guardRules(options.rules), options, config);
}

/**
 * @internal Guards the rules that a program has passed, and names each by its place in the list.
 */
export function guardRules(rules: CheckOptions['rules']): Rule[] {
  return [rules ?? []].flat().map((rule, index) => guardFunction(`rule ${index + 1}`, rule));
}

/** @internal Checks a range, for a caller that has guarded the rules and read git's settings. */
export async function checkGuarded(
  revisions: string | readonly string[],
  rules: readonly Rule[],
  options: Omit<CheckOptions, 'rules'>,
  config: GitConfig,
  isStrict = false,
): Promise<CheckResult> {
  const git = { cwd: options.cwd, env: options.env };
  const range = resolveRange([revisions].flat(), git);
  if (rules.length === 0) {
    throw new GitFooterError(
      'nothing-to-check',
      'there is nothing to check with: the list of rules is empty',
    );
  }
  const branch = branchOf(range.ref ?? '');
  const contextOf = storedContexts(config, git);
  const contextInCheck = (commit: Commit, batch: () => string[]): RuleContext =>
    contextOf(commit, { branch, own: { hook: 'check' }, batch });
  const commits = commitsOf(range, config, options);
  const result = await guardGate(128, () => judgeCommits(commits, rules, contextInCheck, isStrict));
  return range.warnings.length > 0 ? { ...result, warnings: range.warnings } : result;
}
