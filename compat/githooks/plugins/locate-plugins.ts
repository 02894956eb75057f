// Where each enabled plugin runs: as the user's own module, as ours, or in Perl.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { quotePath } from '../../../src/repo/errors.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import { registered } from '../script/directives.js';
import { type Environment, enabledPlugins, shortName } from '../settings.js';

const BUILT_IN = ['CheckLog', 'PrepareLog', 'GerritChangeId', 'CheckLabels'];

export interface Plugins {
  /** The user's own, each with its file. As in Git::Hooks, one of these wins over ours of the same name. */
  readonly own: ReadonlyMap<string, string>;
  readonly builtIn: ReadonlySet<string>;
  /** All others, which only Perl might have, and the site's own Perl version of one of ours. */
  readonly perl: readonly string[];
}

/** A relative folder of `githooks.plugins` starts at `top`, where git runs a hook. */
export function locatePlugins(config: GitConfig, env: Environment, top = ''): Plugins {
  const names = [...enabledPlugins(config, env)];
  const folders = config.getAll('githooks.plugins').filter(Boolean);
  const findFile = (places: readonly string[], files: readonly string[]): string | undefined =>
    places.flatMap((folder) => files.map((file) => resolve(top, folder, file))).find((path) => existsSync(path));
  const own = new Map<string, string>();
  for (const name of names.filter((given) => /^[\w-]+(?:::[\w-]+)*$/.test(given))) {
    const stems = [name.replaceAll('::', '/'), shortName(name)];
    const file = findFile(
      folders,
      stems.flatMap((stem) => ['ts', 'mjs', 'js'].map((extension) => `${stem}.${extension}`)),
    );
    if (file !== undefined) own.set(name, file);
  }
  // Perl takes a name in full from its own library, and any other first from the site's folders.
  const words = config.getAll('githooks.plugin').flatMap((value) => value.split(/[\s,]+/));
  const forPerl = (name: string): string => (words.includes(`Git::Hooks::${name}`) ? `Git::Hooks::${name}` : name);
  const isOurs = (name: string): boolean =>
    BUILT_IN.includes(name) && (forPerl(name) !== name || !findFile(['githooks', ...folders], [`${name}.pm`]));
  const others = names.filter((name) => !own.has(name));
  return { own, builtIn: new Set(others.filter(isOurs)), perl: others.filter((name) => !isOurs(name)).map(forPerl) };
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
