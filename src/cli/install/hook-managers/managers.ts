// husky, lefthook and simple-git-hooks write the hooks themselves. In their projects, the manager
// has to call us.

import { readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { GIT_HOOKS, type GitHookName } from '../../../hooks/hook-names.js';
import { withSlashes } from '../../../terminal/system.js';
import type { HooksPlace } from '../hooks-place.js';
import { findProject } from '../hooks-place.js';
import { hookText } from '../shim.js';
import { type Call, callsWith, hooksOf } from './calls.js';
import { callsOfHook, homeInHooksPath, homeInInstallScript, isInInstallScript } from './husky.js';
import { lefthookAdvice, type RuleHook } from './lefthook.js';

/** What a manager's settings have of git-footer already. */
interface OurCalls {
  /** The hooks in which the manager runs the rules. */
  readonly hooksThatCallUs: readonly GitHookName[];
  readonly calls: readonly Call[];
}

export interface HookManager extends OurCalls {
  readonly name: string;
  /** Whether the manager turns off or removes every hook that it has not written. */
  readonly ownsAll: boolean;
  /**
   * Whether `core.hooksPath` is the only trace of the manager, so that the project may have left
   * it.
   */
  readonly mayBeGone?: boolean;
  /**
   * Returns what to add to the manager's settings for these hooks. `call` is our command, without
   * the hook's name.
   */
  advice(call: string, hooks: readonly RuleHook[]): string;
}

const RULE_HOOKS: readonly RuleHook[] = ['commit-msg', 'pre-push'];

/** Returns the hooks in which a manager should run the rules, and does not. */
export function lackingHooks({ hooksThatCallUs }: HookManager): RuleHook[] {
  return RULE_HOOKS.filter((hook) => !hooksThatCallUs.includes(hook));
}

/**
 * Returns the shell code that passes a hook's input to a call, and keeps the input for the rest of
 * the script. git writes the input once, so the code saves it and opens it twice.
 */
export function sharingInput(call: string): string {
  return `f=$(mktemp); cat >"$f"; exec <"$f" 3<"$f"; rm "$f"; ${call} <&3`;
}

/** Returns the shell line for a hook. The team's own commands in pre-push need git's input too. */
function shellLine(call: string, hook: RuleHook, hasOwnCommands: boolean): string {
  if (hook === 'commit-msg') return `${call} commit-msg "$1"`;
  const line = `${call} pre-push "$@"`;
  return hasOwnCommands ? sharingInput(line) : line;
}

type CallFinder = (settings: Iterable<string>) => OurCalls;

/** The name of a hook file, such as `commit-msg`. */
const HOOK_FILE = /^[a-z]+(?:-[a-z]+)+$/;

/** Returns the text of each file in a folder whose name matches. */
function textsIn(folder: string, pattern: RegExp): Map<string, string> {
  const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const names = isFolder ? readdirSync(folder).filter((name) => pattern.test(name)) : [];
  return new Map(names.map((name) => [name, hookText(join(folder, name))]));
}

function findHusky(
  place: HooksPlace,
  manifest: string,
  modules: readonly string[],
): HookManager | undefined {
  const activeHome = homeInHooksPath(place, manifest);
  const isInScript = isInInstallScript(manifest);
  if (!isInScript && !activeHome) return undefined;
  const home = activeHome ?? homeInInstallScript(place, manifest);
  const callsOf = (hook: GitHookName): Call[] => callsOfHook(hook, home, place, modules);
  const hooks = textsIn(home, HOOK_FILE);
  const mayBeGone = !isInScript && hooks.size === 0 && !manifest.includes('"husky"');
  const wayOut = mayBeGone
    ? '\n\nIf you have left husky, run git config --unset core.hooksPath, and then init again.'
    : '';
  const adviceFor = (call: string, hook: RuleHook): string => {
    const file = withSlashes(join(relative(place.top, home), hook));
    const hasOwnCommands = hooks.has(hook);
    const where = hook === 'pre-push' && hasOwnCommands ? 'at the top of' : 'to';
    return `Add this line ${where} ${file}:\n\n  ${shellLine(call, hook, hasOwnCommands)}`;
  };
  return {
    name: 'husky',
    hooksThatCallUs: GIT_HOOKS.filter((hook) => callsOf(hook).length > 0),
    calls: RULE_HOOKS.flatMap(callsOf),
    ownsAll: true,
    mayBeGone,
    advice: (call, wanted) => wanted.map((hook) => adviceFor(call, hook)).join('\n\n') + wayOut,
  };
}

function findLefthook({ folder, top }: HooksPlace, findCalls: CallFinder): HookManager | undefined {
  const inConfig = textsIn(join(top, '.config'), /^lefthook(?:-local)?\.(?:ya?ml|toml|jsonc?)$/);
  const files = new Map([
    ...textsIn(top, /^\.?lefthook(?:-local)?\.(?:ya?ml|toml|jsonc?)$/),
    ...Array.from(inConfig, ([name, text]) => [`.config/${name}`, text] as const),
  ]);
  const hasHook = hookText(join(folder, 'commit-msg')).includes('lefthook');
  if (files.size === 0 && !hasHook) return undefined;
  // A local file is one person's, and is not committed. lefthook reads the first of the others.
  const teamsFiles = [...files.keys()].filter((name) => !name.includes('-local.'));
  const file = teamsFiles.find((name) => !name.startsWith('.')) ?? teamsFiles[0] ?? 'lefthook.yml';
  return {
    name: 'lefthook',
    ...findCalls(files.values()),
    ownsAll: false,
    advice: (call, hooks) => lefthookAdvice(file, files.get(file) ?? '', call, hooks),
  };
}

function findSimpleGitHooks(
  project: string,
  manifest: string,
  findCalls: CallFinder,
): HookManager | undefined {
  const files = textsIn(project, /^\.?simple-git-hooks\.(?:[cm]?js|json)$/);
  const isInManifest = /"simple-git-hooks"\s*:\s*\{/.test(manifest);
  if (files.size === 0 && !isInManifest) return undefined;
  const [file = 'the "simple-git-hooks" of package.json'] = files.keys();
  const settings = [manifest, ...files.values()].join('\n');
  const advice = (call: string, hooks: readonly RuleHook[]): string => {
    const present = hooks.filter((hook) => new RegExp(`["']${hook}["']\\s*:`).test(settings));
    const members = hooks.map((hook) => {
      const line = shellLine(call, hook, present.includes(hook));
      return `  "${hook}": ${JSON.stringify(line)}`;
    });
    const joining = present.map(
      (hook) =>
        `\n\nYou have a ${hook} already. Put your own command after git-footer's command, with && between the two.`,
    );
    return `Add this to ${file}, and run simple-git-hooks:\n\n${members.join(',\n')}${joining.join('')}`;
  };
  return {
    name: 'simple-git-hooks',
    ...findCalls([manifest, ...files.values()]),
    ownsAll: true,
    advice,
  };
}

/**
 * Returns the project's hook manager, if it has one. `modules` are the rules modules that it should
 * run.
 */
export function findManager(
  place: HooksPlace,
  modules: readonly string[],
): HookManager | undefined {
  const project = findProject(place) ?? place.top;
  const folders = [...new Set([project, place.top])];
  const manifest = folders.map((folder) => hookText(join(folder, 'package.json'))).join('\n');
  const findCalls: CallFinder = (settings) => {
    const calls = [...settings].flatMap((text) => callsWith(text, modules));
    return { calls, hooksThatCallUs: hooksOf(calls.map(({ words }) => words).join(' ')) };
  };
  return (
    findHusky(place, manifest, modules) ??
    findLefthook(place, findCalls) ??
    findSimpleGitHooks(project, manifest, findCalls)
  );
}
