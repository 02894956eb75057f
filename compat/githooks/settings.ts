// The general githooks.* settings: which plugins run, and on which refs.

import { quote } from '../../src/message/printable.js';
import type { GitConfig } from '../../src/repo/git-config.js';
import { perlRegex } from './perl-regex.js';

const PLUGINS = ['CheckLog', 'PrepareLog', 'GerritChangeId', 'CheckLabels'];

const SETTINGS = [
  ...['plugin', 'disable', 'ref', 'noref', 'abort-commit', 'help-on-error'],
  ...['title-required', 'title-max-width', 'title-period', 'title-match', 'body-max-width', 'match'].map(
    (name) => `checklog.${name}`,
  ),
  ...['signed-off-by', 'deny-merge-revert', 'spelling', 'spelling-lang'].map((name) => `checklog.${name}`),
  ...['issue-branch-regex', 'issue-place'].map((name) => `preparelog.${name}`),
].map((name) => `githooks.${name}`);

function namesIn(config: GitConfig, setting: string): string[] {
  const words = config.getAll(setting).flatMap((value) => value.match(/[^\s,]+/g) ?? []);
  return words.map((word) => word.replace('Git::Hooks::', '').replace(/\.pm$/, ''));
}

export function enabledPlugins(config: GitConfig, env: Readonly<Record<string, string | undefined>>): Set<string> {
  const enabled = new Set<string>();
  for (const name of namesIn(config, 'githooks.plugin')) {
    if (name.startsWith('!')) enabled.delete(name.slice(1));
    else if (env[name] !== '0' && env[name] !== '') enabled.add(name);
  }
  for (const name of namesIn(config, 'githooks.disable')) enabled.delete(name);
  return enabled;
}

/** A warning for each plugin and setting that is asked for and that we lack. */
export function unsupported(config: GitConfig, plugins: ReadonlySet<string>): string[] {
  const settings = new Set(
    config.entries.map(([name]) => name).filter((name) => name.startsWith('githooks.') && !SETTINGS.includes(name)),
  );
  return [
    ...[...plugins]
      .filter((name) => !PLUGINS.includes(name))
      .map((name) => `git-footer has no plugin ${quote(name)}, so it does not run`),
    ...[...settings].map((name) => `git-footer has no setting ${quote(name)}, so it has no effect`),
  ];
}

/** Tells whether a ref is checked. Notes commits are git's own, so they are only if `ref` names them. */
export function refFilter(config: GitConfig): (ref: string) => boolean {
  const matcher = (setting: string): ((ref: string) => boolean) => {
    const specs = config.getAll(setting).map((spec) => (spec.startsWith('^') ? perlRegex(setting, spec) : spec));
    return (ref) => specs.some((spec) => (typeof spec === 'string' ? spec === ref : spec.test(ref)));
  };
  const [included, excluded] = [matcher('githooks.ref'), matcher('githooks.noref')];
  return (ref) => included(ref) || !(excluded(ref) || ref.startsWith('refs/notes/'));
}
