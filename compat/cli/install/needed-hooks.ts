// Which hooks a repository's config needs, and which of its plugins can run.

import { MESSAGE_HOOKS } from '../../../src/hooks/protocol.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import { groupBy } from '../../../src/support/group-by.js';
import { externalFolders, findExternals } from '../../githooks/externals.js';
import { GIT_HOOKS, type GitHookName } from '../../githooks/hook-names.js';
import { describeUnusable, probePerlPlugins } from '../../githooks/perl/perl-plugins.js';
import { loadOwnPlugins, locatePlugins } from '../../githooks/plugins/locate-plugins.js';
import { registered } from '../../githooks/script/directives.js';
import type { HooksPlace } from './hooks-place.js';

const SERVER_HOOKS = /^(?:.*-receive|update|post-update|reference-transaction|pre-auto-gc)$/;

export interface Survey {
  readonly hooks: readonly GitHookName[];
  /** The user's own plugins. */
  readonly own: readonly string[];
  readonly inPerl: readonly string[];
  /** The plugins that can run nowhere, each with the reason. */
  readonly unusable: ReadonlyMap<string, string>;
}

/** A plugin that serves both of git's hooks for a push checks the same in each, so it gets only the first. */
function withoutSecondPushHook(hooks: readonly string[]): string[] {
  return hooks.filter((hook) => hook !== 'update' || !hooks.includes('pre-receive'));
}

export async function surveyConfig(config: GitConfig, { isBare, top }: HooksPlace): Promise<Survey> {
  const plugins = locatePlugins(config, {}, top);
  await loadOwnPlugins(plugins);
  const perl = probePerlPlugins(plugins.perl, top);
  const ownHooks = [...groupBy(registered(), ({ plugin }) => plugin).values()].map((entries) =>
    entries.map(({ hook }) => hook),
  );
  const used = [...ownHooks, ...perl.hooks.values()]
    .flatMap(withoutSecondPushHook)
    .filter((hook) => !isBare || SERVER_HOOKS.test(hook));
  const usual: GitHookName[] = isBare ? ['pre-receive'] : [...MESSAGE_HOOKS, 'pre-push'];
  const folders = externalFolders(config, top);
  const others = GIT_HOOKS.filter((hook) => used.includes(hook) || findExternals(hook, folders).length > 0);
  return {
    hooks: [...usual, ...others],
    own: [...plugins.own.keys()],
    inPerl: [...perl.hooks.keys()],
    unusable: perl.unusable,
  };
}

const WITHOUT_JIRA = `. To demand an issue key without asking Jira, turn CheckLog on and set githooks.checklog.match to '\\b[A-Z][A-Z]+-\\d+\\b'`;

export function describeWayOut(name: string, reason: string): string {
  const other = name === 'CheckJira' ? WITHOUT_JIRA : '';
  return `${describeUnusable(name, reason)}. Install it for Perl, port it, or take it out of githooks.plugin${other}`;
}
