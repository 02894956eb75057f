import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { quotePath } from '../../repo/errors.js';
import type { GitConfig } from '../../repo/git/config.js';
import { hasRepository } from '../../repo/git/folders.js';
import type { Rule } from '../../rule/rule.js';
import { GitFooterError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import { shellWord } from '../../support/shell-quote.js';
import { reportAs } from '../../terminal/report.js';
import { githooksIfAsked } from '../githooks.js';
import { type Call, callsWith, hooksOf, modulesOf } from '../install/hook-managers/calls.js';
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

/** Returns the call with which a hook manager, or another tool's script, runs the rules. */
function foreignCall(place: HooksPlace): Call | undefined {
  const ofScript = callsWith(hookText(shimPath(place.folder, 'commit-msg')), []);
  const calls = [...ofScript, ...(findManager(place, [])?.calls ?? [])];
  const withRules = calls.filter(({ words }) => modulesOf(words).length > 0);
  return withRules.find(({ words }) => hooksOf(words).includes('commit-msg')) ?? withRules[0];
}

/** The modules that this clone's hooks run, or else how to have them checked. */
interface HooksModules {
  readonly modules: readonly string[];
  readonly advice?: string;
}

/** A `check` that has plugins to run takes no modules from another tool's line, and says so. */
function modulesOfHooks(hasPlugins: boolean): HooksModules {
  if (!hasRepository()) return { modules: [] };
  const place = findHooksPlace();
  const recorded = cloneModules(place);
  const call = recorded.length > 0 ? undefined : foreignCall(place);
  if (call === undefined) return { modules: recorded };
  const written = modulesOf(call.words);
  const modules = written.map((path) => resolve(place.top, path));
  const areKnown = !call.mayLeaveTop && modules.every((path) => existsSync(path));
  if (areKnown && !hasPlugins) return { modules };
  const options = written.map((path) => `--rules ${printable(shellWord(path))}`).join(' ');
  const advice = `the hooks run git-footer with ${options}; give check the same module with --rules`;
  return { modules: [], advice };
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
  const { modules, advice }: HooksModules = named
    ? { modules: named }
    : modulesOfHooks(plugins.rules.length > 0);
  const rules = await loadModules(modules);
  for (const warning of plugins.warnings) reportAs('warning', warning);
  const checks = [...rules, ...plugins.rules];
  if (checks.length > 0) {
    if (advice) reportAs('warning', `only the plugins run here; ${advice}`);
    return { modules, rules, checks };
  }
  const cause =
    modules.length > 0
      ? `the list of rules in ${modules.map(quotePath).join(' and ')} is empty`
      : (advice ?? 'name a rules module with --rules, or set one up with git-footer init');
  throw new GitFooterError('nothing-to-check', `there is nothing to check with: ${cause}`);
}
