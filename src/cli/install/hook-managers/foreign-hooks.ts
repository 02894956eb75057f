// What `install` says about the hooks that belong to another tool.

import { lstatSync } from 'node:fs';
import type { GitHookName } from '../../../hooks/hook-names.js';
import { isGitHooksScript } from '../../../hooks/perl-script.js';
import { quotePath } from '../../../repo/errors.js';
import { canRun } from '../../../repo/system.js';
import { type Level, reportAs } from '../../../terminal/report.js';
import { commandLine, withSlashes } from '../../../terminal/system.js';
import { print } from '../../terminal/output.js';
import type { HooksPlace } from '../hooks-place.js';
import { hooksPathAdvice } from '../hooks-place.js';
import { cloneModules } from '../installed-modules.js';
import { commandWords } from '../package-location.js';
import { hookText, readShim, shimPath } from '../shim.js';
import { runsModules } from './calls.js';
import { lineAdvice, managerAdvice } from './hook-lines.js';
import { findManager, type HookManager, lackingHooks } from './managers.js';

/** What `install` knows of the hooks that it left alone. */
export interface ForeignHooks {
  readonly hooks: readonly GitHookName[];
  /** The rules modules that the hooks should run, as absolute paths. */
  readonly modules: readonly string[];
  /** The hooks that the user has named, or none for the usual hooks. */
  readonly named: readonly GitHookName[];
  readonly isUnattended: boolean;
  /** Whether a rule, a plugin or an external program would run in a hook. */
  hasWork(hook: GitHookName): boolean;
}

/** The whole pre-push of Git LFS: the #! line, a test for the program, and the upload. */
const LFS_PRE_PUSH = /^#!.*\n.*\ngit lfs pre-push "\$@"\s*$/;

/** The #! line of a shell that takes our lines, such as `#!/bin/sh` or `#!/usr/bin/env bash`. */
const SHELL_SCRIPT = /^#!.*\b(?:ba|da|k|z)?sh\b/;

/**
 * Returns the last step of an advice, with the command that gives the new shim these modules.
 * Without named hooks, the command also installs the hook of each script that was moved meanwhile.
 */
export function installAgain(
  named: readonly string[],
  modules: readonly string[],
  place: HooksPlace,
): string {
  const areRecorded = cloneModules(place).join('\n') === modules.join('\n');
  const ruleOptions = areRecorded ? [] : modules.flatMap((path) => ['--rules', withSlashes(path)]);
  const command = commandLine([...commandWords(), 'install', ...ruleOptions, ...named]);
  return command === undefined
    ? 'install again with the same options.'
    : `install again: ${command}`;
}

/** Returns the advice that makes our checks run beside another tool's hook. */
function sharingAdvice(
  hook: GitHookName,
  { modules, named, hasWork }: ForeignHooks,
  place: HooksPlace,
): string {
  const path = shimPath(place.folder, hook);
  const text = hookText(path);
  if (runsModules(text, modules)) return 'It runs git-footer already.';
  if (isGitHooksScript(text)) {
    const ifPlain = 'If it only calls run_hook, delete it: git-footer runs the plugins.';
    const ifOwn = `If it has functions of its own, it goes to hooks.d/${hook}/${hook} in the git folder, as "Port from Perl" in the manual says.`;
    return `It is a Git::Hooks script. ${ifPlain} ${ifOwn} Then ${installAgain(named, modules, place)}`;
  }
  if (!hasWork(hook)) return 'No rule or plugin would run in this hook.';
  if (LFS_PRE_PUSH.test(text)) {
    return `It only uploads the files of Git LFS. The pre-push of git-footer does that upload too, so delete it, and ${installAgain(named, modules, place)}`;
  }
  const takesLine = SHELL_SCRIPT.test(text) && !lstatSync(path).isSymbolicLink();
  if (takesLine) return lineAdvice(hook, modules, place);
  const move = `Move it into hooks.d/${hook}/ in the git folder, where git-footer runs it`;
  return `${move}, and ${installAgain(named, modules, place)}`;
}

function isManagedBy(manager: HookManager, hook: string, place: HooksPlace): boolean {
  return manager.ownsAll || hookText(shimPath(place.folder, hook)).includes(manager.name);
}

function levelOf({ isUnattended }: ForeignHooks): Level {
  return isUnattended ? 'warning' : 'error';
}

/** Prints advice for each of these hooks, which no manager owns. Returns those that got advice. */
function adviseOnScripts(
  hooks: readonly GitHookName[],
  foreign: ForeignHooks,
  place: HooksPlace,
): GitHookName[] {
  const isSettled = (hook: string): boolean =>
    foreign.isUnattended && runsModules(hookText(shimPath(place.folder, hook)), foreign.modules);
  const unsettled = hooks.filter((hook) => !isSettled(hook));
  for (const hook of unsettled) {
    const path = quotePath(shimPath(place.folder, hook));
    const advice = sharingAdvice(hook, foreign, place);
    reportAs(levelOf(foreign), `${path} is not git-footer's, so it was left alone. ${advice}`);
  }
  return unsettled;
}

/** Prints what a manager needs in order to run the rules. Returns the hooks that got advice. */
function adviseOnManager(
  manager: HookManager,
  managed: readonly GitHookName[],
  foreign: ForeignHooks,
  place: HooksPlace,
): readonly GitHookName[] {
  const advice = managerAdvice(manager, foreign.modules, place);
  const callsUs = manager.hooksThatCallUs.length > 0;
  if (!callsUs) {
    if (managed.length > 0) reportAs(levelOf(foreign), advice);
    // A manager that owns all hooks may still run after us, as in the first install of a new clone.
    else if (manager.ownsAll) reportAs('warning', advice);
    return managed;
  }
  if (managed.length === 0 || foreign.isUnattended) return [];
  print(`${manager.name} runs git-footer here, so its hooks stay.\n`);
  const leavesGap = lackingHooks(manager).some((hook) => managed.includes(hook));
  if (leavesGap) reportAs('warning', advice);
  return [];
}

/** Prints advice for each hook that belongs to another tool. Returns the hooks that got advice. */
export function adviseOnForeignHooks(foreign: ForeignHooks, place: HooksPlace): GitHookName[] {
  const manager = findManager(place, foreign.modules);
  if (manager !== undefined && !manager.mayBeGone) {
    const managed = foreign.hooks.filter((hook) => isManagedBy(manager, hook, place));
    const others = foreign.hooks.filter((hook) => !managed.includes(hook));
    const scripts = adviseOnScripts(others, foreign, place);
    return [...scripts, ...adviseOnManager(manager, managed, foreign, place)];
  }

  const scripts = adviseOnScripts(foreign.hooks, foreign, place);
  const mayBeLeftOver = scripts.length > 0 || place.isOutside || place.folder.includes('.husky');
  const pathAdvice = mayBeLeftOver ? hooksPathAdvice() : undefined;
  if (pathAdvice) reportAs('hint', pathAdvice);
  return scripts;
}

/** Returns the test for whether a hook runs the plugins and the programs in hooks.d. */
export function pluginHookTest(place: HooksPlace): (hook: string) => boolean {
  const managed: readonly string[] = findManager(place, [])?.hooksThatCallUs ?? [];
  return (hook) => {
    const path = shimPath(place.folder, hook);
    const text = hookText(path);
    const isShim = typeof readShim(path, hook) === 'object';
    const callsUs = managed.includes(hook) || (!isShim && runsModules(text, []));
    return callsUs || ((isShim || isGitHooksScript(text)) && canRun(path));
  };
}
