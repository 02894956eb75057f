import { join } from 'node:path';
import { findPackage } from '../../src/check/load-module.js';
import { loadRules } from '../../src/check/load-rules.js';
import type { Rule } from '../../src/check/rule.js';
import * as hooks from '../../src/hooks/index.js';
import * as model from '../../src/message/index.js';
import * as rules from '../rules/index.js';

/**
 * The command holds the library's code too. If a module would import this very package, it gets that
 * code: loading it a second time takes a TypeScript hook over the benchmark's limit.
 */
function ownEntries(path: string): Record<string, unknown> {
  const isThisPackage = findPackage('git-footer/package.json', path) === join(__dirname, '../package.json');
  return isThisPackage ? { 'git-footer': model, 'git-footer/hooks': hooks, 'git-footer/rules': rules } : {};
}

export function loadModules(paths: readonly string[]): Promise<Rule[]> {
  return loadRules(paths, ownEntries);
}
