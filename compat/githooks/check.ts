import type { CheckOptions } from '../../src/check/check-commits.js';
import { checkGuarded, guardRules } from '../../src/check/check-commits.js';
import type { CheckResult } from '../../src/check/judge.js';
import type { GitConfig } from '../../src/repo/git/config.js';
import { readConfig } from '../../src/repo/git/config.js';
import type { GitOptions } from '../../src/repo/git/environment.js';
import type { Rule } from '../../src/rule/rule.js';
import { quote } from '../../src/support/printable.js';
import { pluginChecks } from './plugins/built-in.js';
import { locatePlugins } from './plugins/locate-plugins.js';
import { enabledPlugins, perlConfig } from './settings.js';

/** @internal Returns what the configured plugins add to a check. */
export function pluginRules(
  config: GitConfig,
  git: GitOptions = {},
): { rules: Rule[]; warnings: string[] } {
  const settings = perlConfig(config);
  const env = git.env ?? process.env;
  const { own, perl } = locatePlugins(settings, env, git.cwd);
  return {
    rules: pluginChecks({ ...git, config }, enabledPlugins(settings, env)),
    // The user's own plugins and the Perl plugins work only in hooks, so a check says that it has
    // left them out.
    warnings: [...own.keys(), ...perl].map(
      (name) => `the plugin ${quote(name)} runs only in hooks, and was left out`,
    ),
  };
}

/**
 * Like `checkCommits` of `git-footer/hooks`, but the configured plugins run after your rules.
 *
 * @param revisions - Revisions and ranges, as `git log` takes them, such as `origin/main..HEAD`.
 * @param options - The rules to run, and where git runs.
 * @throws A `GitFooterError` with the code `nothing-to-check`, if there is no rule and no plugin
 *   that checks. A `RepoError` with the code `bad-revision`, if the range is wrong.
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
export async function check(
  revisions: string | readonly string[],
  options: CheckOptions = {},
): Promise<CheckResult> {
  const git = { cwd: options.cwd, env: options.env };
  const config = readConfig(git);
  const plugins = pluginRules(config, git);
  const rules = [...guardRules(options.rules), ...plugins.rules];
  const result = await checkGuarded(revisions, rules, options, config);
  const warnings = [...(result.warnings ?? []), ...plugins.warnings];
  return warnings.length > 0 ? { ...result, warnings } : result;
}
