// The general githooks.* settings: how they are read, which plugins run, and on which refs.

import type { ConfigEntry } from '../../src/message/internal.js';
import { GitConfig } from '../../src/repo/git/config.js';
import { settingRegex } from './regex/perl-regex.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/**
 * Returns the settings as Git::Hooks reads them. The case of a name never counts, and the value
 * `undef` removes the setting's earlier values.
 */
export function perlConfig(config: GitConfig): GitConfig {
  const entries = config.entries.map(([name, value]): ConfigEntry => [name.toLowerCase(), value]);
  const wipedUpTo = new Map(
    entries.flatMap(([name, value], index) => (value === 'undef' ? [[name, index]] : [])),
  );
  return new GitConfig(entries.filter(([name], index) => index > (wipedUpTo.get(name) ?? -1)));
}

function namesIn(config: GitConfig, setting: string): string[] {
  const words = config.getAll(setting).flatMap((value) => value.match(/[^\s,]+/g) ?? []);
  return words.map((word) => word.replace('Git::Hooks::', '').replace(/\.pm$/, ''));
}

/** Returns the last part of a name such as `Site::Gate`. */
export function shortName(name: string): string {
  return name.replace(/.*::/, '');
}

export function enabledPlugins(config: GitConfig, env: Environment): Set<string> {
  const enabled = new Set<string>();
  for (const name of namesIn(config, 'githooks.plugin')) {
    // As in Perl, `CheckLog=0 git commit` turns a plugin off for one command.
    const isOffInEnvironment = [env[name], env[shortName(name)]].some(
      (value) => value === '0' || value === '',
    );
    if (name.startsWith('!')) enabled.delete(name.slice(1));
    else if (!isOffInEnvironment) enabled.add(name);
  }
  for (const name of namesIn(config, 'githooks.disable')) enabled.delete(name);
  return enabled;
}

/**
 * Returns the test for a setting's value. A value that starts with `^` is a regex, and any other
 * value must equal the name.
 */
export function matchesSpec(setting: string, spec: string): (name: string) => boolean {
  const regex = spec.startsWith('^') ? settingRegex(setting, spec) : undefined;
  return (name) => regex?.test(name) ?? name === spec;
}

/**
 * Returns the test for whether a ref is checked. A ref that `githooks.ref` names is always checked.
 *
 * Otherwise, notes and the refs that `notCode` matches are skipped, because a program wrote their
 * commits. `githooks.noref` applies to plugins and not to rules, so it counts only with
 * `withNoref`.
 */
export function refFilter(
  config: GitConfig,
  withNoref = true,
  notCode?: RegExp,
): (ref: string) => boolean {
  const matcher = (setting: string): ((ref: string) => boolean) => {
    const tests = config.getAll(setting).map((spec) => matchesSpec(setting, spec));
    return (ref) => tests.some((test) => test(ref));
  };
  const included = matcher('githooks.ref');
  const excluded = matcher('githooks.noref');
  return (ref) => {
    if (included(ref)) return true;
    if (withNoref && excluded(ref)) return false;
    return !ref.startsWith('refs/notes/') && !notCode?.test(ref);
  };
}
