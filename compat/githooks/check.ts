import { guardFunction, guardGate } from '../../src/check/guard.js';
import { contextOf, type Refusal, refusalOf } from '../../src/check/judge.js';
import type { Rule } from '../../src/check/rule.js';
import { type GitConfig, readConfig, storedMessageOptions } from '../../src/repo/git/config.js';
import type { GitOptions } from '../../src/repo/git/environment.js';
import { branchOf } from '../../src/repo/git/refs.js';
import { resolveRange, streamRange } from '../../src/repo/history/range.js';
import { GitFooterError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';
import { pluginChecks } from './plugins/built-in.js';
import { locatePlugins } from './plugins/locate-plugins.js';
import { enabledPlugins, perlConfig } from './settings.js';

/** Options of {@link check}. */
export interface CheckOptions extends GitOptions {
  /** Your own rule or rules, to run beside the configured plugins. */
  readonly rules?: Rule | readonly Rule[] | undefined;
  /** Leaves out merges. */
  readonly noMerges?: boolean | undefined;
  /** Called now and then with the number of commits checked so far. */
  readonly onProgress?: ((done: number) => void) | undefined;
}

/** What {@link check} found. */
export interface CheckResult {
  /** The number of commits that were checked. */
  readonly checked: number;
  /** The commits that did not pass, oldest first. */
  readonly refusals: readonly Refusal[];
  /** Warnings, such as of an ambiguous name, or of a plugin that runs only in hooks. It is missing if there are none. */
  readonly warnings?: readonly string[];
}

/** @internal The user's own plugins and Perl's are written for hooks, so a check has to say that it left them out. */
export function skippedPlugins(config: GitConfig, git: GitOptions = {}): string[] {
  const { own, perl } = locatePlugins(perlConfig(config), git.env ?? process.env, git.cwd);
  return [...own.keys(), ...perl].map((name) => `the plugin ${quote(name)} runs only in hooks, and was left out`);
}

/** @internal The rules, followed by the checks of the configured plugins. Having none is an error. */
export function checksOf(rules: readonly Rule[], config: GitConfig, git: GitOptions = {}): Rule[] {
  const checks = [
    ...rules,
    ...pluginChecks({ ...git, config }, enabledPlugins(perlConfig(config), git.env ?? process.env)),
  ];
  if (checks.length > 0) return checks;
  throw new GitFooterError(
    'nothing-to-check',
    'there is nothing to check with: name a rules module with --rules, or set githooks.plugin to CheckLog',
  );
}

/**
 * Runs rules and the configured plugins on each commit of a range, as `git-footer check` does. An
 * edit has no effect here. Having neither a rule nor a plugin that checks is an error.
 *
 * @param revisions - Revisions and ranges, as `git log` takes them, such as `origin/main..HEAD`.
 * @param options - The rules to run, and where git runs.
 * @example
 * ```ts
 * import { check } from 'git-footer/githooks';
 * import { reject } from 'git-footer/hooks';
 *
 * const { refusals } = await check('origin/main..HEAD', {
 *   rules: (message) => {
 *     if (!message.footer.has('Reviewed-by')) reject('Nobody has reviewed this.');
 *   },
 * });
 * for (const { id, reasons } of refusals) console.log(id, reasons);
 * ```
 */
export async function check(revisions: string | readonly string[], options: CheckOptions = {}): Promise<CheckResult> {
  const { cwd, env, rules = [], noMerges, onProgress } = options;
  const git = { cwd, env };
  const range = resolveRange([revisions].flat(), git);
  const config = readConfig(git);
  const guarded = [rules].flat().map((rule, index) => guardFunction(`rule ${index + 1}`, rule));
  const functions = checksOf(guarded, config, git);
  const branch = branchOf(range.ref ?? '');
  const refusals: Refusal[] = [];
  let checked = 0;
  await guardGate(128, async () => {
    for await (const batch of streamRange(range, storedMessageOptions(config))) {
      // git's own --no-merges would miss a merge at the edge of a shallow clone.
      const commits = batch.filter(({ parents }) => !noMerges || parents.length < 2);
      for (const commit of commits) {
        const refusal = await refusalOf(commit, functions, { ...contextOf(commit, config, branch), hook: 'check' });
        if (refusal) refusals.push(refusal);
      }
      checked += commits.length;
      onProgress?.(checked);
    }
  });
  const warnings = [...range.warnings, ...skippedPlugins(config, git)];
  return { checked, refusals: refusals.reverse(), ...(warnings.length > 0 && { warnings }) };
}
