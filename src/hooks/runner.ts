// The one runner: it takes a hook through its steps, and reports all that they find together.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { locate } from '../repo/files/message-file.js';
import { flushStreams, report } from '../repo/files/standard-streams.js';
import { type GitConfig, readConfig } from '../repo/git/config.js';
import { GitFooterError } from '../support/errors.js';
import { printable } from '../support/printable.js';
import { runMessageHook } from './commit/message-hook.js';
import { type HookFunction, type HookName, isMessageHook } from './protocol.js';
import { runPushHook } from './push/push-hook.js';

/** git's call of a hook. */
export interface HookCall<Name extends string = string> {
  readonly hook: Name;
  readonly args: readonly string[];
  readonly config: GitConfig;
}

/** A part of a hook's work. It gives its faults. */
export type Step = () => readonly string[] | Promise<readonly string[]>;

export interface HookWork {
  readonly steps: readonly Step[];
  /** Whether git goes on despite faults. */
  readonly onlyWarns?: boolean;
  /** Makes the text to print from the faults, and the notes that follow them. */
  readonly format?: (faults: readonly string[], notes: readonly string[]) => string;
}

/** The step that runs functions of a message: on git's file, or on each pushed commit. */
export function messageStep(
  { hook, args, config }: HookCall<HookName>,
  functions: readonly HookFunction[],
  goesOn = false,
): Step {
  if (isMessageHook(hook)) return () => runMessageHook(hook, functions, args, config, goesOn);
  return () => runPushHook(hook, functions, args, config);
}

/** Our own errors name their cause. Any other is a bug, and its author needs the stack. */
export function describeError(hook: string, error: unknown): string {
  return `${hook}: ${error instanceof GitFooterError ? error.message : ((error as Error | undefined)?.stack ?? error)}`;
}

function whereMessageIs(hook: string, [path]: readonly string[]): string[] {
  const file = isMessageHook(hook) && path ? locate(path) : '';
  return existsSync(file) ? [`Your message is still in ${printable(resolve(file))}`] : [];
}

/**
 * Runs a hook and prints what went wrong. Gives whether git may go on. `prepare` makes the work
 * from the settings. Every step runs, even after another has failed.
 */
export async function serveHook<Name extends string>(
  hook: Name,
  args: readonly string[],
  prepare: (call: HookCall<Name>) => HookWork,
): Promise<boolean> {
  const faults: string[] = [];
  let work: HookWork | undefined;
  let failed = false;
  const attempt = async (step: Step): Promise<void> => {
    try {
      for (const fault of await step()) faults.push(fault);
    } catch (error) {
      failed = true;
      faults.push(describeError(hook, error));
    }
  };
  await attempt(() => {
    work = prepare({ hook, args, config: readConfig() });
    return [];
  });
  for (const step of work?.steps ?? []) await attempt(step);
  if (faults.length === 0) return true;

  const goesOn = !failed && work?.onlyWarns === true;
  const notes = goesOn
    ? ['The commit goes on, because githooks.abort-commit is false. Fix it with git commit --amend.']
    : whereMessageIs(hook, args);
  const shown = goesOn ? faults.map((fault) => `warning: ${fault}`) : faults;
  await flushStreams();
  report(work?.format?.(shown, notes) ?? [...shown, ...notes].join('\n'));
  return goesOn;
}

/** Ends a script with 1 unless its hook lets git go on. */
export async function exitUnless(passes: () => Promise<boolean>): Promise<void> {
  // If a function's promise never settles, Node just ends. That must not pass for consent.
  const exitCode = process.exitCode;
  process.exitCode = 1;
  if (!(await passes())) process.exit(1);
  process.exitCode = exitCode;
}
