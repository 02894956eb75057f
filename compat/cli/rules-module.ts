import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inspect } from 'node:util';
import { guardFunction } from '../../src/hooks/guard.js';
import * as hooks from '../../src/hooks/index.js';
import type { Rule } from '../../src/hooks/protocol.js';
import * as model from '../../src/message/index.js';
import { quotePath } from '../../src/repo/errors.js';
import { GitFooterError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';
import { findPackage, loadModule } from '../githooks/load-module.js';
import * as rules from '../rules/index.js';

type Namespace = { default?: unknown } | undefined;

function isRuleOrList(value: unknown): value is Rule | Rule[] {
  return typeof value === 'function' || Array.isArray(value);
}

/**
 * The command holds the library's code too. If a module would import this very package, it gets that
 * code: loading it a second time takes a TypeScript hook over the benchmark's limit.
 */
function ownEntries(path: string): Record<string, unknown> {
  const isThisPackage = findPackage('git-footer/package.json', path) === join(__dirname, '../package.json');
  return isThisPackage ? { 'git-footer': model, 'git-footer/hooks': hooks, 'git-footer/rules': rules } : {};
}

async function loadOne(path: string): Promise<Rule[]> {
  const name = `the rules module ${quotePath(path)}`;
  const refuse = (problem: string): never => {
    throw new GitFooterError('bad-rules', `${name} ${problem}`);
  };
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) refuse('does not exist');
  const loaded = (await loadModule(path, name, ownEntries(path))) as Namespace;
  // A module that was compiled to CommonJS has its default export one level down.
  const exported =
    [loaded?.default, (loaded?.default as Namespace)?.default, loaded].find(isRuleOrList) ??
    refuse('must have a function, or a list of functions, as its default export');
  return [exported].flat(Number.POSITIVE_INFINITY).map((rule: unknown, index) => {
    if (typeof rule !== 'function')
      refuse(`has ${quote(inspect(rule))} as item ${index + 1} of its list, which is no rule`);
    return guardFunction(Array.isArray(exported) ? `rule ${index + 1} of ${quotePath(path)}` : name, rule as Rule);
  });
}

/** The rules of these modules, in order. */
export async function loadRules(paths: readonly string[]): Promise<Rule[]> {
  const all: Rule[] = [];
  for (const path of new Set(paths.map((given) => resolve(given)))) all.push(...(await loadOne(path)));
  return all;
}
