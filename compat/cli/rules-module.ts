import { resolve } from 'node:path';
import { loadRules } from '../../src/check/load-rules.js';
import * as hooks from '../../src/hooks/index.js';
import type { RuleSource } from '../../src/hooks/pipeline.js';
import * as model from '../../src/message/index.js';
import type { Rule } from '../../src/rule/rule.js';
import { commandLine, withSlashes } from '../../src/terminal/system.js';
import * as rules from '../rules/index.js';
import { commandWords } from './install/package-location.js';

/**
 * The command holds the library's code too. If a module would import this very package, it gets that
 * code: loading it a second time takes a TypeScript hook over the benchmark's limit.
 */
const OWN_ENTRIES = { 'git-footer': model, 'git-footer/hooks': hooks, 'git-footer/rules': rules };

export function loadModules(paths: readonly string[]): Promise<Rule[]> {
  return loadRules(paths, OWN_ENTRIES);
}

/** Returns the `check` command for these modules and arguments, if this system can write it. */
export function checkCommandLine(modules: readonly string[], args: readonly string[]): string | undefined {
  const ruleOptions = modules.flatMap((path) => ['--rules', withSlashes(resolve(path))]);
  return commandLine([...commandWords(), 'check', ...ruleOptions, ...args]);
}

export function ruleSource(modules: readonly string[]): RuleSource {
  return { load: () => loadModules(modules), checkCommand: (args) => checkCommandLine(modules, args) };
}
