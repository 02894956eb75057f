// The settings of a Git::Hooks config that have no effect here, or cannot be used.

import type { GitConfig } from '../../src/repo/git/config.js';
import { GitFooterError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';
import { logChecker } from './plugins/check-log.js';
import { checkPrepareSettings } from './plugins/prepare-log.js';
import { refFilter } from './settings.js';
import { checkUserSettings } from './users.js';

/** The variables that git-footer knows, by their subsection. */
const SETTINGS: Readonly<Record<string, string>> = {
  '': `plugin plugins disable ref noref abort-commit admin groups userenv hooks externals
       error-prefix error-header error-footer error-length-limit color timeout nocarp debug`,
  checklog: `title-required title-max-width title-period title-match body-max-width match
       signed-off-by deny-merge-revert spelling spelling-lang`,
  preparelog: 'issue-branch-regex issue-place',
  gerrit: 'url username password votes-to-approve votes-to-reject comment-ok notify',
  gerritchangeid: '',
  checklabels: '',
};

/**
 * Returns the `githooks.*` settings that nobody reads. `isRead` says whether another plugin reads
 * the settings of a subsection.
 */
function unknownSettings(config: GitConfig, isRead: (subsection: string) => boolean): string[] {
  return [...new Set(config.entries.map(([name]) => name))].filter((name) => {
    const [, subsection = '', variable] = /^githooks\.(?:(.*)\.)?([^.]*)$/s.exec(name) ?? [];
    if (variable === undefined || variable === 'help-on-error' || subsection === 'color') {
      return false;
    }
    if (!Object.hasOwn(SETTINGS, subsection)) return !isRead(subsection);
    return !SETTINGS[subsection]?.split(/\s+/).includes(variable);
  });
}

function lacksSetting(name: string): string {
  if (name === 'githooks.gerrit.auto-submit') {
    return `${name} is not supported: git-footer votes, but submits no change`;
  }
  return `git-footer has no setting ${quote(name)}, so it has no effect`;
}

/** Returns the warnings that a hook prints about unknown settings. */
export function unsupportedSettings(config: GitConfig): string[] {
  return unknownSettings(config, () => true).map(lacksSetting);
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

/** Returns the errors of the settings that would fail every push. */
export function badPushSettings(
  config: GitConfig,
  builtIn: ReadonlySet<string>,
  top: string,
): string[] {
  return [
    () => builtIn.has('CheckLog') && logChecker({ config }),
    () => refFilter(config),
    () => checkUserSettings(config, top),
  ].flatMap(errorOf);
}

/**
 * Returns a warning for each setting that has no effect or cannot be used. The plugins in `others`
 * read their own settings.
 */
export function notCarriedOver(config: GitConfig, others: readonly string[]): string[] {
  const theirs = others.map((name) => name.replace(/.*::|\.pl$/g, '').toLowerCase());
  const attempts = [
    () => logChecker({ config }),
    () => checkPrepareSettings(config),
    () => refFilter(config),
    () => checkUserSettings(config),
  ];
  return [
    ...unknownSettings(config, (subsection) => theirs.includes(subsection)).map(
      (name) => `${lacksSetting(name)}, unless a script or an external hook reads it`,
    ),
    ...attempts.flatMap(errorOf),
  ];
}
