// The one runner: it takes a hook through its steps, and reports all that they find together.

import { closeGates, describeError, guardGate, inTurn } from '../check/guard.js';
import type { HookName } from '../check/rule.js';
import { type GitConfig, readConfig } from '../repo/git/config.js';
import { printableLines } from '../support/printable.js';
import { report } from '../terminal/report.js';
import { flushStreams } from '../terminal/streams.js';
import { runMessageHook } from './commit/message-hook.js';
import { hookInput } from './input.js';
import { nextSteps } from './next-steps.js';
import { type HookFunction, isMessageHook } from './protocol.js';
import type { Push } from './push/new-commits.js';
import { runPushHook } from './push/push-hook.js';
import { readPush } from './push/ref-updates.js';

/** git's call of a hook. */
export interface HookCall<Name extends string = string> {
  readonly hook: Name;
  readonly args: readonly string[];
  readonly config: GitConfig;
  /** The push, if it is not told in git's way, as on a Gerrit server. */
  readonly push?: Push | undefined;
}

/** A part of a hook's work. It gives its faults. */
export type Step = () => readonly string[] | Promise<readonly string[]>;

export interface HookWork {
  readonly steps: readonly Step[];
  /** Whether git goes on despite faults. */
  readonly onlyWarns?: boolean;
  /** Whether git goes on despite errors, in a hook that `--no-verify` does not skip. */
  readonly survivesErrors?: boolean;
  /** Takes the report, or `undefined` for none, in place of the terminal. Faults then do not fail the hook. */
  readonly deliver?: ((report: string | undefined) => Promise<void>) | undefined;
  /** Makes the text to print from the faults, and the notes that follow them. */
  readonly format?: ((faults: readonly string[], notes: readonly string[]) => string) | undefined;
}

/** The step that runs functions of a message: on git's file, or on each pushed commit. */
export function messageStep(
  { hook, args, config, push }: HookCall<HookName>,
  functions: readonly HookFunction[],
  goesOn = false,
): Step {
  if (isMessageHook(hook)) return () => runMessageHook(hook, functions, args, config, goesOn);
  return () => runPushHook(hook, functions, push ?? readPush(hook, args, () => hookInput().toString(), config), config);
}

function reportFaults(text: string, faults: readonly string[]): void {
  const faultLines = new Set(faults.flatMap((fault) => printableLines(fault).split('\n')));
  report(text, (line) => (faultLines.has(line) ? 'red' : undefined));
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
      if (work?.survivesErrors) return report(`warning: ${hook}: ${describeError(error)}`);
      failed = true;
      faults.push(`${hook}: ${describeError(error)}`);
    }
  };
  await attempt(() => {
    work = prepare({ hook, args, config: readConfig() });
    return [];
  });
  for (const step of work?.steps ?? []) await attempt(step);

  const { deliver, onlyWarns = false } = work ?? {};
  const format: NonNullable<HookWork['format']> = work?.format ?? ((shown, notes) => [...shown, ...notes].join('\n'));
  if (deliver) await deliver(faults.length === 0 ? undefined : format(faults, []));
  if (faults.length === 0 || (deliver && !failed)) return true;
  const goesOn = !failed && onlyWarns;
  const notes = goesOn
    ? ['The commit goes on, because githooks.abort-commit is false. Fix it with git commit --amend.']
    : nextSteps(hook, args);
  const shown = goesOn ? faults.map((fault) => `warning: ${fault}`) : faults;
  await flushStreams();
  reportFaults(format(shown, notes), faults);
  return goesOn;
}

/** Ends a script with 1 unless its hook lets git go on. */
export async function exitUnless(passes: () => Promise<boolean>): Promise<void> {
  const passed = await guardGate(1, () =>
    inTurn(passes).catch((error: unknown) => {
      report(`fatal: ${describeError(error)}`);
      return false;
    }),
  );
  if (passed) return;
  closeGates();
  process.exit(1);
}
