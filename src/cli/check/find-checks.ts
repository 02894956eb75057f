import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { quotePath } from '../../repo/errors.js';
import type { GitConfig } from '../../repo/git/config.js';
import { hasRepository } from '../../repo/git/folders.js';
import type { Rule } from '../../rule/rule.js';
import { GitFooterError } from '../../support/errors.js';
import { reportAs } from '../../terminal/report.js';
import { githooksIfAsked } from '../githooks.js';
import { callsWith, hooksOf, modulesOf } from '../install/hook-managers/calls.js';
import { findManager } from '../install/hook-managers/managers.js';
import { findHooksPlace, type HooksPlace } from '../install/hooks-place.js';
import { cloneModules } from '../install/installed-modules.js';
import { hookText, shimPath } from '../install/shim.js';
import { loadModules } from '../rules-module.js';

export interface Checks {
  readonly modules: readonly string[];
  /** The rules of the modules, whose edits `--fix` applies. */
  readonly rules: readonly Rule[];
  /** The rules of the modules, and then the checks of the configured plugins. */
  readonly checks: readonly Rule[];
}

/** Returns the modules in the line with which a hook manager, or another tool's script, calls us. */
function modulesInLine(place: HooksPlace): string[] {
  const ofScript = callsWith(hookText(shimPath(place.folder, 'commit-msg')), []);
  const calls = [...ofScript, ...(findManager(place, [])?.calls ?? [])];
  const withRules = calls.filter((call) => modulesOf(call).length > 0);
  const ofCommits = withRules.find((call) => hooksOf(call).includes('commit-msg'));
  return modulesOf(ofCommits ?? withRules[0] ?? '');
}

/** The modules that this clone's hooks run, or why they are not known. */
interface HooksModules {
  readonly modules: readonly string[];
  readonly doubt?: string;
}

function modulesOfHooks(): HooksModules {
  if (!hasRepository()) return { modules: [] };
  const place = findHooksPlace();
  const recorded = cloneModules(place);
  if (recorded.length > 0) return { modules: recorded };
  const written = modulesInLine(place);
  const unknown = written.find((path) => !existsSync(resolve(place.top, path)));
  if (unknown === undefined) return { modules: written.map((path) => resolve(place.top, path)) };
  const doubt = `the hooks run the rules module ${quotePath(unknown)}, which is no path from the top of the work tree; name that module with --rules`;
  return { modules: [], doubt };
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
  const { modules, doubt }: HooksModules = named ? { modules: named } : modulesOfHooks();
  const rules = await loadModules(modules);
  for (const warning of plugins.warnings) reportAs('warning', warning);
  const checks = [...rules, ...plugins.rules];
  if (checks.length > 0) {
    if (doubt) reportAs('warning', doubt);
    return { modules, rules, checks };
  }
  const cause =
    modules.length > 0
      ? `the list of rules in ${modules.map(quotePath).join(' and ')} is empty`
      : (doubt ?? 'name a rules module with --rules, or set one up with git-footer init');
  throw new GitFooterError('nothing-to-check', `there is nothing to check with: ${cause}`);
}
