// Where each enabled plugin runs: as the user's own module, as ours, or in Perl.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { quotePath } from '../../../src/repo/errors.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import { registered } from '../script/directives.js';
import { type Environment, enabledPlugins } from '../settings.js';

const BUILT_IN = ['CheckLog', 'PrepareLog', 'GerritChangeId', 'CheckLabels'];

export interface Plugins {
  /** The user's own, each with its file. As in Git::Hooks, one of these wins over ours of the same name. */
  readonly own: ReadonlyMap<string, string>;
  readonly builtIn: ReadonlySet<string>;
  /** All others, which only Perl might have. */
  readonly perl: readonly string[];
}

/** A relative folder of `githooks.plugins` starts at `top`, where git runs a hook. No other folder is searched. */
export function locatePlugins(config: GitConfig, env: Environment, top = ''): Plugins {
  const names = [...enabledPlugins(config, env)];
  const folders = config.getAll('githooks.plugins').filter(Boolean);
  const own = new Map<string, string>();
  for (const name of names.filter((given) => /^[\w-]+$/.test(given))) {
    const file = folders
      .flatMap((folder) => ['ts', 'mjs', 'js'].map((extension) => resolve(top, folder, `${name}.${extension}`)))
      .find((path) => existsSync(path));
    if (file !== undefined) own.set(name, file);
  }
  const others = names.filter((name) => !own.has(name));
  return {
    own,
    builtIn: new Set(others.filter((name) => BUILT_IN.includes(name))),
    perl: others.filter((name) => !BUILT_IN.includes(name)),
  };
}

/** Loads the user's own plugins, whose modules register their functions. */
export async function loadOwnPlugins({ own }: Plugins): Promise<void> {
  for (const [name, path] of own) {
    const { loadModule } = await import('../../../src/check/load-module.js');
    const before = registered().length;
    await loadModule(path, `the plugin ${quotePath(path)}`);
    for (const entry of registered().slice(before)) entry.plugin = name;
  }
}
