// Decides where each enabled plugin runs: in the user's own module, in git-footer, or in Perl.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { quotePath } from '../../../src/repo/errors.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import { registered } from '../script/directives.js';
import { type Environment, enabledPlugins, shortName } from '../settings.js';
import { BUILT_IN_HOOKS } from './built-in.js';

/** A name such as `CheckTeam` or `Site::Gate`, which cannot lead out of a folder. */
const PLUGIN_NAME = /^[\w-]+(?:::[\w-]+)*$/;

export interface Plugins {
  /**
   * The user's own plugins, each with its file. As in Git::Hooks, such a plugin wins over a
   * built-in plugin of the same name.
   */
  readonly own: ReadonlyMap<string, string>;
  readonly builtIn: ReadonlySet<string>;
  /**
   * The plugins that run in Perl: all others, and a site's own Perl version of a built-in plugin.
   */
  readonly perl: readonly string[];
}

/**
 * Returns where each enabled plugin runs. A relative folder of `githooks.plugins` starts at `top`,
 * where git runs a hook.
 */
export function locatePlugins(config: GitConfig, env: Environment, top = ''): Plugins {
  const names = [...enabledPlugins(config, env)];
  const folders = config.getAll('githooks.plugins').filter(Boolean);
  const findFile = (places: readonly string[], files: readonly string[]): string | undefined =>
    places
      .flatMap((folder) => files.map((file) => resolve(top, folder, file)))
      .find((path) => existsSync(path));
  const own = new Map<string, string>();
  for (const name of names.filter((given) => PLUGIN_NAME.test(given))) {
    const stems = [name.replaceAll('::', '/'), shortName(name)];
    const files = stems.flatMap((stem) => [`${stem}.ts`, `${stem}.mjs`, `${stem}.js`]);
    const file = findFile(folders, files);
    if (file !== undefined) own.set(name, file);
  }
  // Perl loads a full name such as `Git::Hooks::CheckLog` from its library. It looks for a short
  // name in the site's folders first.
  const words = config.getAll('githooks.plugin').flatMap((value) => value.split(/[\s,]+/));
  const forPerl = (name: string): string =>
    words.includes(`Git::Hooks::${name}`) ? `Git::Hooks::${name}` : name;
  const hasSitesVersion = (name: string): boolean =>
    forPerl(name) === name && findFile(['githooks', ...folders], [`${name}.pm`]) !== undefined;
  const isOurs = (name: string): boolean =>
    Object.hasOwn(BUILT_IN_HOOKS, name) && !hasSitesVersion(name);
  const others = names.filter((name) => !own.has(name));
  const builtIn = new Set(others.filter(isOurs));
  const perl = others.filter((name) => !builtIn.has(name)).map(forPerl);
  return { own, builtIn, perl };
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
