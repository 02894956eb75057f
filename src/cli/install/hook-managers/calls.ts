// Reads the calls of `git-footer hook` in a script, or in the settings of a hook manager.

import { GIT_HOOKS, type GitHookName } from '../../../hooks/hook-names.js';

/**
 * A call of `git-footer hook` outside a comment. `git-footer change-id` runs no rule, so it does
 * not count.
 */
const CALLS_HOOK = /^[^#\n]*\bgit[- ]footer(?:\.cjs)?'? hook\b(?<rest>(?:.*\\\r?\n)*.*)/gm;

/** In YAML, a value goes on in the indented lines that open no key, item or comment. */
const FOLDED_LINES = /^(?:\r?\n[ \t]+(?![-\w]+:\s|- |#)\S.*)*/;

/** `--rules` and its value, which may stand in quotes. */
const RULES_OPTION =
  /--rules(?:=|[\s\\]+?(?=\\?["']|[^\s\\]))(?:'([^']*)'|\\?"([^"\\]*)\\?"|([^\s"']+))/g;

/** `cd` in a script, and lefthook's `root`. */
const CHANGES_FOLDER = /\bcd\s|\broot"?\s*[:=]/;

export interface Call {
  /** What follows `git-footer hook`. */
  readonly words: string;
  /** Whether the script may run the call in another folder than the top of the work tree. */
  readonly mayLeaveTop: boolean;
}

/** Returns the hooks that a call names. */
export function hooksOf(call: string): GitHookName[] {
  const words = call.split(/[^\w-]+/);
  return GIT_HOOKS.filter((hook) => words.includes(hook));
}

/** Returns a call's rules modules, as they are written. */
export function modulesOf(call: string): string[] {
  return Array.from(call.matchAll(RULES_OPTION), (match) => match[1] ?? match[2] ?? match[3] ?? '');
}

/** Returns each call that passes `--rules`, or that has no modules to run. */
export function callsWith(script: string, modules: readonly string[]): Call[] {
  const calls = Array.from(script.matchAll(CALLS_HOOK), (match) => {
    const rest = match.groups?.rest ?? '';
    if (hooksOf(rest).length > 0) return rest;
    return rest + FOLDED_LINES.exec(script.slice(match.index + match[0].length))?.[0];
  });
  const mayLeaveTop = CHANGES_FOLDER.test(script);
  return calls
    .filter((words) => modules.length === 0 || words.includes('--rules'))
    .map((words) => ({ words, mayLeaveTop }));
}

/** Whether a script calls `git-footer hook`, and passes `--rules` if there are modules to run. */
export function runsModules(script: string, modules: readonly string[]): boolean {
  return callsWith(script, modules).length > 0;
}
