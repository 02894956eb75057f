import { resolve } from 'node:path';
import { loadRules } from '../check/load-rules.js';
import * as hooks from '../hooks/index.js';
import type { RuleSource } from '../hooks/pipeline.js';
import * as model from '../message/index.js';
import * as rules from '../ready-rules/index.js';
import type { Rule } from '../rule/rule.js';
import { commandLine, withSlashes } from '../terminal/system.js';
import { commandWords } from './install/package-location.js';

/**
 * The command's bundle holds the library's code too. A rules module that imports this same package
 * gets that code, because loading the library a second time would slow down every commit.
 */
const OWN_ENTRIES = { 'git-footer': model, 'git-footer/hooks': hooks, 'git-footer/rules': rules };

export function loadModules(paths: readonly string[]): Promise<Rule[]> {
  return loadRules(paths, OWN_ENTRIES);
}

/** Returns the `check` command for these modules and arguments, if this system can write it. */
export function checkCommandLine(
  modules: readonly string[],
  args: readonly string[],
): string | undefined {
  const ruleOptions = modules.flatMap((path) => ['--rules', withSlashes(resolve(path))]);
  return commandLine([...commandWords(), 'check', ...ruleOptions, ...args]);
}

export function ruleSource(modules: readonly string[]): RuleSource {
  return {
    load: () => loadModules(modules),
    checkCommand: (args) => checkCommandLine(modules, args),
  };
}
