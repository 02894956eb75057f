// Which hooks a repository's config needs, and which of its plugins can run.

import type { GitHookName } from '../../src/hooks/hook-names.js';
import { GIT_HOOKS, serverJobOf } from '../../src/hooks/hook-names.js';
import type { GitConfig } from '../../src/repo/git/config.js';
import { GitFooterError } from '../../src/support/errors.js';
import { brokenLinks, externalFolders, findExternals } from './externals.js';
import { type HookTest, idleFunctions, idlePrograms } from './idle-checks.js';
import { bytePatternWarnings, sha256Warnings } from './lost-refusals.js';
import { movedScriptProblem } from './perl/moved-scripts.js';
import type { HookUse } from './perl/perl-plugins.js';
import { describeUnusable, probePerlPlugins } from './perl/perl-plugins.js';
import { BUILT_IN_HOOKS } from './plugins/built-in.js';
import { loadOwnPlugins, locatePlugins, type Plugins } from './plugins/locate-plugins.js';
import { registered } from './script/directives.js';
import { perlConfig } from './settings.js';
import { badPushSettings, notCarriedOver } from './unsupported.js';

export interface Survey {
  /** The hooks that plugins and external programs use. */
  readonly hooks: readonly GitHookName[];
  /** The plugins that run in Perl. */
  readonly inPerl: readonly string[];
  readonly hasPlugins: boolean;
  /** Whether PrepareLog is on. No other built-in plugin runs in prepare-commit-msg. */
  readonly preparesLog: boolean;
  readonly warnings: readonly string[];
  /** Returns a warning for each program and each plugin that none of these hooks would run. */
  findIdle(isRun: HookTest): string[];
}

/**
 * Returns the hooks of these uses. A function that serves both `pre-receive` and `update` needs
 * only the first.
 */
function neededHooks(uses: readonly HookUse[]): string[] {
  const inPreReceive = new Set(
    uses.filter(({ hook }) => hook === 'pre-receive').map(({ run }) => run),
  );
  return uses
    .filter(({ hook, run }) => hook !== 'update' || !inPreReceive.has(run))
    .map(({ hook }) => hook);
}

/** Returns the hooks that each plugin uses, for the plugins that do not run in Perl. */
function usesOf({ own, builtIn }: Plugins): Map<string, HookUse[]> {
  const uses = new Map<string, HookUse[]>();
  for (const name of builtIn) {
    // In commit-msg, PrepareLog only looks at what it has prepared.
    const hooks = name === 'PrepareLog' ? ['prepare-commit-msg'] : (BUILT_IN_HOOKS[name] ?? []);
    uses.set(
      name,
      hooks.map((hook) => ({ hook, run: name })),
    );
  }
  for (const name of own.keys()) {
    uses.set(
      name,
      registered().filter(({ plugin }) => plugin === name),
    );
  }
  return uses;
}

export async function surveyConfig(
  given: GitConfig,
  isBare: boolean,
  top: string,
): Promise<Survey> {
  const config = perlConfig(given);
  const plugins = locatePlugins(config, {}, top);
  await loadOwnPlugins(plugins);
  const perl = probePerlPlugins(plugins.perl, top);
  const used = [registered(), ...perl.hooks.values()]
    .flatMap(neededHooks)
    .filter((hook) => !isBare || serverJobOf(hook) !== undefined);
  const folders = externalFolders(config, top);
  const scriptProblems = GIT_HOOKS.flatMap((hook) => findExternals(hook, folders)).flatMap(
    (path) => movedScriptProblem(path, top) ?? [],
  );
  const lacking = [
    ...scriptProblems.filter(({ isSure }) => isSure).map(({ text }) => text),
    ...Array.from(perl.unusable, ([name, reason]) => describeWayOut(name, reason)),
    ...GIT_HOOKS.flatMap((hook) => brokenLinks(hook, folders)),
  ];
  // With any of these, a server would refuse every push.
  const fatal = isBare ? [...lacking, ...badPushSettings(config, plugins.builtIn, top)] : [];
  if (fatal.length > 0) {
    throw new GitFooterError(
      'missing-plugin',
      `no hook was installed, because ${fatal.join('\nAlso, ')}`,
    );
  }
  const inPerl = [...perl.hooks.keys()];
  const matchesPushes = isBare && plugins.builtIn.has('CheckLog');
  const warnings = [
    ...lacking,
    ...scriptProblems.filter(({ isSure }) => !isSure).map(({ text }) => text),
    ...notCarriedOver(config, [...plugins.own.keys(), ...inPerl]),
    ...(matchesPushes ? bytePatternWarnings(config) : []),
    ...sha256Warnings(config, inPerl),
  ];
  return {
    hooks: GIT_HOOKS.filter(
      (hook) => used.includes(hook) || findExternals(hook, folders).length > 0,
    ),
    inPerl,
    hasPlugins: config.get('githooks.plugin') !== undefined,
    preparesLog: plugins.builtIn.has('PrepareLog'),
    warnings,
    findIdle: (isRun) => [
      ...idlePrograms(config, top, isRun),
      ...[...usesOf(plugins), ...perl.hooks].flatMap(([name, uses]) =>
        idleFunctions(name, uses, isBare, isRun),
      ),
    ],
  };
}

const WITHOUT_JIRA = `. To demand an issue key without asking Jira, turn CheckLog on and set githooks.checklog.match to '\\b[A-Z][A-Z]+-\\d+\\b'`;

function describeWayOut(name: string, reason: string): string {
  const other = name === 'CheckJira' ? WITHOUT_JIRA : '';
  return `${describeUnusable(name, reason)}. Install it for Perl, port it, or take it out of githooks.plugin${other}`;
}
