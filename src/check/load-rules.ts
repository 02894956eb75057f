import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { inspect } from 'node:util';
import { quotePath } from '../repo/errors.js';
import type { Rule } from '../rule/rule.js';
import { GitFooterError } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { guardFunction } from './guard/calls.js';
import { loadModule } from './load-module.js';
import type { Loaded } from './typescript/loader.js';

type Namespace = { default?: unknown } | undefined;

function isRuleOrList(value: unknown): value is Rule | Rule[] {
  return typeof value === 'function' || Array.isArray(value);
}

async function loadOne(path: string, ownEntries: Loaded): Promise<Rule[]> {
  const name = `the rules module ${quotePath(path)}`;
  const refuse = (problem: string): never => {
    throw new GitFooterError('bad-rules', `${name} ${problem}`);
  };
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) refuse('does not exist');
  const loaded = (await loadModule(path, name, ownEntries)) as Namespace;
  // A module that was compiled to CommonJS has its default export one level down.
  const exported =
    [loaded?.default, (loaded?.default as Namespace)?.default, loaded].find(isRuleOrList) ??
    refuse('must have a function, or a list of functions, as its default export');
  const items: unknown[] = [exported].flat(Number.POSITIVE_INFINITY);
  return items.map((rule, index) => {
    if (typeof rule !== 'function') {
      refuse(`has ${quote(inspect(rule))} as item ${index + 1} of its list, which is no rule`);
    }
    return guardFunction(
      Array.isArray(exported) ? `rule ${index + 1} of ${quotePath(path)}` : name,
      rule as Rule,
    );
  });
}

/** Returns the rules of these modules, in order. */
export async function loadRules(paths: readonly string[], ownEntries: Loaded): Promise<Rule[]> {
  const all: Rule[] = [];
  for (const path of new Set(paths.map((given) => resolve(given)))) {
    for (const rule of await loadOne(path, ownEntries)) all.push(rule);
  }
  return all;
}
