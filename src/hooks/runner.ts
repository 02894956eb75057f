// The one runner: it takes a hook through its steps, and reports all that they find together.

import { closeGates, describeError, guardGate, inTurn } from '../check/guard.js';
import { paintMarks } from '../check/report.js';
import { type GitConfig, readConfig } from '../repo/git/config.js';
import { report } from '../terminal/report.js';
import { flushStreams } from '../terminal/streams.js';
import { wasAbandoned } from './commit/empty-message.js';
import { nextSteps } from './next-steps.js';
import type { Push } from './push/new-commits.js';

/** git's call of a hook. */
export interface HookCall<Name extends string = string> {
  readonly hook: Name;
  readonly args: readonly string[];
  readonly config: GitConfig;
  /** The push, if it is not told in git's way, as on a Gerrit server. */
  readonly push?: Push | undefined;
}

/** What a step has to say. */
export interface StepReport {
  readonly lines: readonly string[];
  readonly refuses: boolean;
}

/** A part of a hook's work. */
export type Step = () => StepReport | Promise<StepReport>;

export const PASSED: StepReport = { lines: [], refuses: false };

export interface HookWork {
  readonly steps: readonly Step[];
  /** Whether git goes on despite errors, in a hook that `--no-verify` does not skip. */
  readonly survivesErrors?: boolean;
  /** Takes the report in place of the terminal. A refusal then does not fail the hook. */
  readonly deliver?: ((report: StepReport) => Promise<void>) | undefined;
  /** Makes the text to print from the report, and the notes that follow it. */
  readonly format?: ((report: StepReport, notes: readonly string[]) => string) | undefined;
}

/** Stands for an error in a report that leaves this machine, since its paths and its stack are not for others. */
export const CRASH_NOTICE = "A check could not run, so this is refused. The server's log has the error.";

/**
 * Runs a hook and prints what its steps found. Gives whether git may go on. `prepare` makes the work
 * from the settings. Every step runs, even after another has failed.
 */
export async function serveHook<Name extends string>(
  hook: Name,
  args: readonly string[],
  prepare: (call: HookCall<Name>) => HookWork | Promise<HookWork>,
): Promise<boolean> {
  const reports: StepReport[] = [];
  const errors: string[] = [];
  let work: HookWork | undefined;
  let config: GitConfig | undefined;
  const attempt = async (step: Step): Promise<void> => {
    try {
      reports.push(await step());
    } catch (error) {
      if (work?.survivesErrors) report(`warning: ${hook}: ${describeError(error)}`);
      else errors.push(`${hook}: ${describeError(error)}`);
    }
  };
  await attempt(async () => {
    config = readConfig();
    work = await prepare({ hook, args, config });
    return PASSED;
  });
  for (const step of work?.steps ?? []) await attempt(step);

  const found = reports.flatMap(({ lines }) => lines);
  const refuses = errors.length > 0 || reports.some((one) => one.refuses);
  if (work?.deliver) {
    if (errors.length > 0) report(errors.join('\n'));
    await work.deliver({ lines: errors.length > 0 ? [...found, CRASH_NOTICE] : found, refuses });
    // Gerrit logs a hook's output only if the hook fails.
    return errors.length === 0 && !found.some((line) => line.includes(CRASH_NOTICE));
  }
  const lines = [...found, ...errors];
  if (lines.length === 0) return true;
  await flushStreams();
  if (hook === 'commit-msg' && config && wasAbandoned(args[0], config)) {
    if (refuses) report('Aborting commit due to empty commit message.');
    return !refuses;
  }
  const notes = refuses ? nextSteps(hook, args) : [];
  report(work?.format?.({ lines, refuses }, notes) ?? [...lines, ...notes].join('\n'), paintMarks);
  return !refuses;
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
