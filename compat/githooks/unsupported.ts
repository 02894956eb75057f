// What of a Git::Hooks config does not carry over, and the way out.

import type { GitConfig } from '../../src/repo/git/config.js';
import { GitFooterError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';
import { logChecker } from './plugins/check-log.js';
import { prepareLog } from './plugins/prepare-log.js';
import { enabledPlugins, refFilter } from './settings.js';
import { checkUserSettings } from './users.js';

const PLUGINS = ['CheckLog', 'PrepareLog', 'GerritChangeId', 'CheckLabels'];

/** The variables that we take, by their subsection. */
const SETTINGS: Readonly<Record<string, string>> = {
  '': `plugin disable ref noref abort-commit admin groups userenv hooks externals
       error-prefix error-header error-footer error-length-limit color timeout nocarp debug`,
  checklog: `title-required title-max-width title-period title-match body-max-width match
       signed-off-by deny-merge-revert spelling spelling-lang`,
  preparelog: 'issue-branch-regex issue-place',
  gerritchangeid: '',
  checklabels: '',
};

const AS_EXTERNAL = 'keep Git::Hooks installed and run it from an external hook, as the porting page shows';
const WAYS_OUT: Readonly<Record<string, string>> = {
  CheckJira: `to demand an issue key, set githooks.checklog.match to '\\b[A-Z][A-Z]+-\\d+\\b'; to ask Jira, ${AS_EXTERNAL}`,
};

/** With `all`, also those of other subsections, which a script may be reading. */
function unknownSettings(config: GitConfig, all: boolean): string[] {
  return [...new Set(config.entries.map(([name]) => name))].filter((name) => {
    const [, subsection = '', variable] = /^githooks\.(?:(.*)\.)?([^.]*)$/s.exec(name) ?? [];
    if (variable === undefined || variable === 'help-on-error' || subsection === 'color') return false;
    return Object.hasOwn(SETTINGS, subsection) ? !SETTINGS[subsection]?.split(/\s+/).includes(variable) : all;
  });
}

function unknownPlugins(plugins: ReadonlySet<string>): string[] {
  return [...plugins].filter((name) => !PLUGINS.includes(name));
}

function lacksPlugin(name: string): string {
  return `git-footer has no plugin ${quote(name)}, so it does not run`;
}

function lacksSetting(name: string): string {
  return `git-footer has no setting ${quote(name)}, so it has no effect`;
}

/** The warnings of a hook's run. */
export function unsupported(config: GitConfig, plugins: ReadonlySet<string>): string[] {
  return [...unknownPlugins(plugins).map(lacksPlugin), ...unknownSettings(config, false).map(lacksSetting)];
}

function errorOf(attempt: () => unknown): string[] {
  try {
    attempt();
    return [];
  } catch (error) {
    if (error instanceof GitFooterError) return [error.message];
    throw error;
  }
}

/** All that will not carry over, for `install` to list. */
export function notCarriedOver(config: GitConfig): string[] {
  const attempts = [
    () => logChecker({ config }),
    () => prepareLog('', { config, branch: undefined }),
    () => refFilter(config),
    () => checkUserSettings(config),
  ];
  return [
    ...unknownPlugins(enabledPlugins(config, {})).map(
      (name) => `${lacksPlugin(name)}: ${Object.hasOwn(WAYS_OUT, name) ? WAYS_OUT[name] : AS_EXTERNAL}`,
    ),
    ...unknownSettings(config, true).map(
      (name) => `${lacksSetting(name)}, unless a script or an external hook reads it`,
    ),
    ...attempts.flatMap(errorOf),
  ];
}
