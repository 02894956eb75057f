// Decides which hooks to write and which rules modules each hook gets, and reports the result.

import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { GitHookName } from '../../hooks/hook-names.js';
import { isHookName, MESSAGE_HOOKS } from '../../hooks/hook-names.js';
import { quotePath, RepoError } from '../../repo/errors.js';
import { readConfig } from '../../repo/git/config.js';
import { canRun } from '../../repo/system.js';
import { GitFooterError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import { report, reportAs } from '../../terminal/report.js';
import { githooksIfAsked, type Survey } from '../githooks.js';
import { loadModules } from '../rules-module.js';
import { print } from '../terminal/output.js';
import { completeLfsHooks } from './git-lfs.js';
import { adviseOnForeignHooks, pluginHookTest } from './hook-managers/foreign-hooks.js';
import { type HooksPlace, hooksPathAdvice, isTracked, whyNotOurs } from './hooks-place.js';
import { type Installed, installOne } from './install-one.js';
import { cloneModules, modulesOfHook } from './installed-modules.js';
import { readShim, shimPath } from './shim.js';

export interface InstallRequest {
  /** The hooks to write. An empty list stands for the usual hooks. */
  readonly hooks: readonly GitHookName[];
  /** The absolute paths of rules modules. With `undefined`, each hook keeps its modules. */
  readonly rules: readonly string[] | undefined;
  /**
   * Says which of a hook's present modules stay beside `rules`. By default, `rules` replace them
   * all.
   */
  readonly keepsModule?: (path: string) => boolean;
  /**
   * Whether a package manager runs the install. The install then changes as little as it can,
   * reports only changes, and writes them to stderr. Another tool's hook is then no failure.
   */
  readonly isUnattended?: boolean;
}

/** Returns the modules that a hook gets, given those that it runs now. */
function modulesAfter(
  present: readonly string[],
  { rules, keepsModule }: InstallRequest,
): readonly string[] {
  if (rules === undefined) return present;
  if (keepsModule === undefined) return rules;
  const kept = present.filter((path) => rules.includes(path) || keepsModule(path));
  return [...new Set([...kept, ...rules])];
}

/**
 * Throws before anything is written if the hooks could not work. Returns what the Git::Hooks
 * settings need.
 */
async function checkRequest(
  { rules = [] }: InstallRequest,
  place: HooksPlace,
): Promise<Survey | undefined> {
  const unusable = rules.find((path) => path.includes('\n'));
  if (unusable) {
    throw new GitFooterError('bad-rules', `the path ${quotePath(unusable)} holds a line break`);
  }
  // A module that cannot be loaded would block every commit.
  await loadModules(rules);
  const isNoFolder = statSync(place.folder, { throwIfNoEntry: false })?.isDirectory() === false;
  const advice = isNoFolder ? hooksPathAdvice() : undefined;
  if (advice) throw new RepoError('unwritable-file', advice);
  const config = readConfig();
  const githooks = await githooksIfAsked(config);
  return githooks?.surveyConfig(config, place.isBare, place.top);
}

/** A site may have moved its old hooks out before an install that then fails. */
function warnIfServerIsOpen({ isBare, folder }: HooksPlace): void {
  const isGuarded = ['pre-receive', 'update'].some((hook) => canRun(join(folder, hook)));
  if (!isBare || isGuarded) return;
  reportAs(
    'warning',
    'this repository has no pre-receive or update hook, so nothing checks pushes. If it had hooks, put the old hooks back until install succeeds',
  );
}

function usualHooks(place: HooksPlace, survey: Survey | undefined): GitHookName[] {
  const forRules: GitHookName[] = place.isBare ? ['pre-receive'] : [...MESSAGE_HOOKS, 'pre-push'];
  return [...forRules, ...(survey?.hooks ?? [])];
}

/** Whether a rule, a plugin or an external program would run in a hook. */
function hasWork(
  hook: GitHookName,
  modules: readonly string[],
  survey: Survey | undefined,
): boolean {
  if (survey?.hooks.includes(hook)) return true;
  if (hook === 'prepare-commit-msg') return survey?.preparesLog ?? false;
  return isHookName(hook) && (modules.length > 0 || survey?.hasPlugins === true);
}

/**
 * Leaves a tracked shim as it is, since a rewrite would put this machine's paths into the project.
 */
function keepTracked(hook: string, modules: readonly string[], place: HooksPlace): void {
  const present = modulesOfHook(hook, place) ?? [];
  const lacking = modules.filter((path) => !present.includes(path));
  if (lacking.length === 0) return;
  const names = lacking.map((path) => quotePath(place.toRecorded(path))).join(' and ');
  const path = quotePath(shimPath(place.folder, hook));
  reportAs(
    'warning',
    `${path} is tracked, so it was left alone. It does not run ${names}. Run git-footer init`,
  );
}

/** Writes the shims, and prints what was done. Returns the hooks of other tools that got advice. */
export async function installHooks(
  request: InstallRequest,
  place: HooksPlace,
): Promise<GitHookName[]> {
  const { isUnattended = false } = request;
  const survey = await checkRequest(request, place).catch((error: unknown) => {
    warnIfServerIsOpen(place);
    throw error;
  });
  const wereNamed = request.hooks.length > 0;
  const hooks = new Set(wereNamed ? request.hooks : usualHooks(place, survey));
  // A hook without a shim has no record of its own, and so starts with the modules of the clone.
  const modulesOfClone = cloneModules(place);
  const modulesOfNewHook = modulesAfter(modulesOfClone, request);
  const foreignHasWork = (hook: GitHookName): boolean => hasWork(hook, modulesOfNewHook, survey);

  const foreign: GitHookName[] = [];
  const installed: Installed[] = [];
  let hasRules = false;
  for (const hook of hooks) {
    const path = shimPath(place.folder, hook);
    const shim = readShim(path, hook);
    if (shim === 'foreign') {
      const isNeedless = hook === 'prepare-commit-msg' && !wereNamed && !foreignHasWork(hook);
      if (!isNeedless) foreign.push(hook);
      continue;
    }
    const modules = modulesAfter(modulesOfHook(hook, place) ?? modulesOfClone, request);
    if (modules.length > 0) hasRules = true;
    if (isUnattended && shim !== 'absent' && isTracked(path, place)) {
      keepTracked(hook, modules, place);
    } else {
      installed.push(installOne(hook, modules, place, isUnattended));
    }
  }
  if (hooks.has('pre-push')) completeLfsHooks(place.folder);

  const say = (line: string): void => (isUnattended ? report(line) : print(`${line}\n`));
  const news = isUnattended ? installed.filter(({ changed }) => changed) : installed;
  for (const { description } of news) say(description);
  const isQuiet = isUnattended && news.length === 0;
  const idle = isQuiet ? [] : (survey?.findIdle(pluginHookTest(place)) ?? []);
  for (const warning of idle) reportAs('warning', warning);
  const advised = adviseOnForeignHooks(
    {
      hooks: foreign,
      named: request.hooks,
      modules: modulesOfNewHook,
      isUnattended,
      hasWork: foreignHasWork,
    },
    place,
  );
  if (isQuiet) return advised;
  if (survey?.inPerl.length) {
    say(`These plugins run in Perl: ${printable(survey.inPerl.join(', '))}`);
  }
  for (const warning of survey?.warnings ?? []) reportAs('warning', warning);
  const checksNothing = foreign.length === 0 && !hasRules && !survey?.hasPlugins;
  if (checksNothing) say('No rule or plugin is on yet. Try: git-footer init');
  return advised;
}

/** Returns true, after a warning, if a project's set-up must leave the hooks folder alone. */
export function staysOut(place: HooksPlace): boolean {
  const reason = whyNotOurs(place);
  if (reason !== undefined) reportAs('warning', `git-footer installed no hooks, because ${reason}`);
  return reason !== undefined;
}
