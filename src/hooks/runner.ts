// Takes a hook through its steps, and prints one report of all that the steps find. The list of
// steps comes from pipeline.ts, from `runHook`, or from a ported script.

import { describeError } from '../check/guard/describe-error.js';
import { closeGates, guardGate } from '../check/guard/gate.js';
import { guardState } from '../check/guard/state.js';
import { inTurn } from '../check/guard/turns.js';
import { renderReport } from '../check/report.js';
import { type GitConfig, readConfigOrWarn } from '../repo/git/config.js';
import { report, reportAs, reportPainted } from '../terminal/report.js';
import { flushStreams } from '../terminal/streams.js';
import { wasAbandoned } from './commit/empty-message.js';
import { nextSteps } from './next-steps.js';
import type { HookCall, HookReport, HookWork, ReportFormat, StepReport } from './steps.js';

/** A hook's call, whose settings are missing if git could not read them. */
type CallSoFar = Omit<HookCall, 'config'> & { readonly config: GitConfig | undefined };

const plainFormat: ReportFormat = ({ lines }, notes) => [...lines, ...notes];

/** Runs every step, even after another step has refused or thrown. */
async function runSteps(hook: string, { steps, survivesErrors }: HookWork): Promise<HookReport> {
  const reports: StepReport[] = [];
  const errors: string[] = [];
  for (const step of steps) {
    try {
      reports.push(await step());
    } catch (error) {
      const description = `${hook}: ${describeError(error)}`;
      if (survivesErrors) reportAs('warning', description);
      else errors.push(description);
    }
  }
  return {
    lines: reports.flatMap(({ lines }) => lines),
    errors,
    published: reports.find(({ published }) => published)?.published,
    rewording: reports.find(({ rewording }) => rewording)?.rewording,
    refuses: errors.length > 0 || reports.some(({ refuses }) => refuses),
    crashed: errors.length > 0 || reports.some(({ crashed }) => crashed),
  };
}

async function printReport(
  { hook, args, config }: CallSoFar,
  found: HookReport,
  format = plainFormat,
): Promise<void> {
  const { refuses } = found;
  const lines = [...found.lines, ...found.errors];
  if (lines.length === 0) return;
  await flushStreams();
  if (hook === 'commit-msg' && config && wasAbandoned(args[0], config)) {
    if (refuses) report('Aborting commit due to empty commit message.');
    return;
  }
  const notes = refuses ? nextSteps(hook, args, found) : [];
  const formatted = format({ lines, refuses }, notes);
  reportPainted((paint) => renderReport(formatted, paint));
}

/**
 * Runs a hook, and prints what its steps found. Returns whether git may go on.
 * `prepare` makes the hook's work from git's settings.
 */
export async function serveHook<Name extends string>(
  hook: Name,
  args: readonly string[],
  prepare: (call: HookCall<Name>) => HookWork | Promise<HookWork>,
): Promise<boolean> {
  guardState().hookName = hook;
  let config: GitConfig | undefined;
  let work: HookWork;
  try {
    config = readConfigOrWarn();
    work = await prepare({ hook, args, config });
  } catch (error) {
    // Work that cannot be prepared is reported like a step that throws.
    work = { steps: [() => Promise.reject(error)] };
  }
  const found = await runSteps(hook, work);
  if (work.deliver) return work.deliver(found);
  await printReport({ hook, args, config }, found, work.format);
  return !found.refuses;
}

/** Ends a script with the exit code 1, unless its hook lets git go on. */
export async function exitUnless(passes: () => Promise<boolean>): Promise<void> {
  const onError = (error: unknown): false => {
    reportAs('fatal', describeError(error));
    return false;
  };
  const passed = await guardGate(1, () => inTurn(passes).catch(onError));
  if (passed) return;
  closeGates();
  process.exit(1);
}
