// What a hook's work is made of.

import type { ReportLine } from '../check/report.js';
import type { GitConfig } from '../repo/git/config.js';

/** git's call of a hook. */
export interface HookCall<Name extends string = string> {
  readonly hook: Name;
  readonly args: readonly string[];
  readonly config: GitConfig;
}

/** The refused commits of a push that must not be reworded, because other remotes have them. */
export interface Published {
  readonly count: number;
  readonly remotes: readonly string[];
  /** Whether no other commit was refused. */
  readonly isAll: boolean;
}

/** What one step has found. */
export interface StepReport {
  readonly lines: readonly ReportLine[];
  readonly refuses: boolean;
  /** True if a check crashed, and the step has logged the error and gone on. */
  readonly crashed?: boolean;
  /** In pre-push, the refused commits that another remote has. */
  readonly published?: Published | undefined;
  /** In pre-push, the command that lets the author reword the other refused commits. */
  readonly rewording?: string | undefined;
}

/** A part of a hook's work. */
export type Step = () => StepReport | Promise<StepReport>;

export const PASSED: StepReport = { lines: [], refuses: false };

/** What all the steps of a hook have found. */
export interface HookReport extends StepReport {
  /** The errors that steps have thrown, as text for people. */
  readonly errors: readonly string[];
}

/** Makes the lines to print from what was found, and from the notes on how to go on. */
export type ReportFormat = (found: StepReport, notes: readonly string[]) => readonly ReportLine[];

/** How a hook answers. By default, a hook prints what was found, and fails if a step refuses. */
export interface Answering {
  /** Whether errors only warn, as they must in a hook that `--no-verify` does not skip. */
  readonly survivesErrors?: boolean;
  readonly format?: ReportFormat | undefined;
  /** Takes the report in place of the terminal, and returns whether the hook succeeds. */
  readonly deliver?: ((found: HookReport) => Promise<boolean>) | undefined;
}

export interface HookWork extends Answering {
  readonly steps: readonly Step[];
}
