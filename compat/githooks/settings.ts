// The general githooks.* settings: how they are read, which plugins run, and on which refs.

import type { ConfigEntry } from '../../src/message/internal.js';
import { GitConfig } from '../../src/repo/git/config.js';
import { settingRegex } from './regex/perl-regex.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** The settings as Git::Hooks reads them: no name's letter case counts, and `undef` wipes the values before it. */
export function perlConfig(config: GitConfig): GitConfig {
  const entries = config.entries.map(([name, value]): ConfigEntry => [name.toLowerCase(), value]);
  const wipedUpTo = new Map(entries.flatMap(([name, value], index) => (value === 'undef' ? [[name, index]] : [])));
  return new GitConfig(entries.filter(([name], index) => index > (wipedUpTo.get(name) ?? -1)));
}

function namesIn(config: GitConfig, setting: string): string[] {
  const words = config.getAll(setting).flatMap((value) => value.match(/[^\s,]+/g) ?? []);
  return words.map((word) => word.replace('Git::Hooks::', '').replace(/\.pm$/, ''));
}

/** The last part of a name such as `Site::Gate`. */
export function shortName(name: string): string {
  return name.replace(/.*::/, '');
}

export function enabledPlugins(config: GitConfig, env: Environment): Set<string> {
  const enabled = new Set<string>();
  for (const name of namesIn(config, 'githooks.plugin')) {
    if (name.startsWith('!')) enabled.delete(name.slice(1));
    else if (![env[name], env[shortName(name)]].some((value) => value === '0' || value === '')) enabled.add(name);
  }
  for (const name of namesIn(config, 'githooks.disable')) enabled.delete(name);
  return enabled;
}

/** Whether a name is the one that a value gives, or matches it if that starts with `^`. */
export function matchesSpec(setting: string, spec: string): (name: string) => boolean {
  const regex = spec.startsWith('^') ? settingRegex(setting, spec) : undefined;
  return (name) => regex?.test(name) ?? name === spec;
}

/**
 * Tells whether a ref is checked. Notes, and the refs that `notCode` matches, hold commits that a
 * program wrote, so they are only if `ref` names them. `noref` holds for the plugins, and not for a rules module.
 */
export function refFilter(config: GitConfig, withNoref = true, notCode?: RegExp): (ref: string) => boolean {
  const matcher = (setting: string): ((ref: string) => boolean) => {
    const tests = config.getAll(setting).map((spec) => matchesSpec(setting, spec));
    return (ref) => tests.some((test) => test(ref));
  };
  const [included, excluded] = [matcher('githooks.ref'), matcher('githooks.noref')];
  return (ref) =>
    included(ref) || !((withNoref && excluded(ref)) || ref.startsWith('refs/notes/') || notCode?.test(ref));
}
