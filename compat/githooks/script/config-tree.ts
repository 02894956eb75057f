import type { ConfigEntry } from '../../../src/message/internal.js';
import { GitConfig } from '../../../src/repo/git/config.js';

/**
 * git's settings as Git::Hooks holds them, as in `tree['githooks.checklog']['title-match'][0]`.
 * Names are in lower case.
 */
export type ConfigTree = Record<string, Record<string, string[]>>;

/**
 * Returns an object without a prototype, in which a key such as `constructor` is absent like any
 * other.
 */
export function emptyRecord<Value>(): Record<string, Value> {
  return Object.create(null);
}

export function toTree(config: GitConfig): ConfigTree {
  const tree: ConfigTree = emptyRecord();
  const defaults: ConfigEntry[] = ['githooks.externals', 'githooks.abort-commit'].flatMap((name) =>
    config.get(name) === undefined ? [[name, 'true']] : [],
  );
  for (const [name, value] of [...config.entries, ...defaults]) {
    const dot = name.lastIndexOf('.');
    const section = name.slice(0, dot);
    const key = name.slice(dot + 1);
    tree[section] ??= emptyRecord();
    tree[section][key] ??= [];
    tree[section][key].push(value ?? 'true');
  }
  return tree;
}

/** Returns the `githooks.*` settings, with whatever a plugin has written into them. */
export function generalSettings(tree: ConfigTree): GitConfig {
  const keys = Object.entries(tree.githooks ?? {});
  return new GitConfig(
    keys.flatMap(([key, values]) =>
      values.map((value): ConfigEntry => [`githooks.${key}`, String(value)]),
    ),
  );
}
