import { describeError } from '../../../src/hooks/guard.js';
import { printable } from '../../../src/support/printable.js';
import { report } from '../../../src/terminal/report.js';
import { UsageError } from '../arguments.js';
import type { Subcommand } from '../subcommands.js';
import { formatHelp } from './help.js';
import { ClosedPipe, print } from './output.js';

export const EXIT_FATAL = 128;
// What a shell reports for git, which a closed pipe kills.
const EXIT_CLOSED_PIPE = 141;

function explainUsage(error: unknown, command: Subcommand | undefined): number {
  if (!(error instanceof UsageError)) throw error;
  const help = formatHelp(error.syntax, command);
  if (error.message === '') print(`${help}\n`);
  else report(`error: ${printable(error.message)}\n${help}`);
  return error.exitCode;
}

function explainFailure(error: unknown): number {
  if (error instanceof ClosedPipe) return EXIT_CLOSED_PIPE;
  report(`fatal: ${describeError(error)}`);
  return EXIT_FATAL;
}

/** Runs a command, and gives its errors git's wording and exit codes. */
export function exitCodeOf(run: () => Promise<number>, command?: Subcommand): Promise<number> {
  return run()
    .catch((error: unknown) => explainUsage(error, command))
    .catch(explainFailure);
}
