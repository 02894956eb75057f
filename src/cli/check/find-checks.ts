import { quotePath } from '../../repo/errors.js';
import type { GitConfig } from '../../repo/git/config.js';
import { hasRepository } from '../../repo/git/folders.js';
import type { Rule } from '../../rule/rule.js';
import { GitFooterError } from '../../support/errors.js';
import { reportAs } from '../../terminal/report.js';
import { githooksIfAsked } from '../githooks.js';
import { findHooksPlace } from '../install/hooks-place.js';
import { cloneModules } from '../install/installed-modules.js';
import { loadModules } from '../rules-module.js';

export interface Checks {
  readonly modules: readonly string[];
  /** The rules of the modules, whose edits `--fix` applies. */
  readonly rules: readonly Rule[];
  /** The rules of the modules, and then the checks of the configured plugins. */
  readonly checks: readonly Rule[];
}

/**
 * Returns what `check` runs. Without `--rules`, the modules are those that the hooks of this clone
 * run.
 */
export async function findChecks(
  named: readonly string[] | undefined,
  config: GitConfig,
): Promise<Checks> {
  const plugins = (await githooksIfAsked(config))?.pluginRules(config) ?? {
    rules: [],
    warnings: [],
  };
  const modules = named ?? (hasRepository() ? cloneModules(findHooksPlace()) : []);
  const rules = await loadModules(modules);
  for (const warning of plugins.warnings) reportAs('warning', warning);
  const checks = [...rules, ...plugins.rules];
  if (checks.length > 0) return { modules, rules, checks };
  const cause =
    modules.length > 0
      ? `the list of rules in ${modules.map(quotePath).join(' and ')} is empty`
      : 'name a rules module with --rules, or set one up with git-footer init';
  throw new GitFooterError('nothing-to-check', `there is nothing to check with: ${cause}`);
}
