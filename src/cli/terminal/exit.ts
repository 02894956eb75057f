import { describeError } from '../../check/guard/describe-error.js';
import { printable } from '../../support/printable.js';
import { reportAs } from '../../terminal/report.js';
import type { Syntax } from '../arguments.js';
import { parseArguments, UsageError } from '../arguments.js';
import { exactArguments } from '../binary-text.js';
import type { Command } from '../command.js';
import { formatHelp } from './help.js';
import { ClosedPipe, print } from './output.js';

export const EXIT_FATAL = 128;
// The status that a shell reports when a closed pipe kills git.
const EXIT_CLOSED_PIPE = 141;

function explainUsage(error: unknown, syntax: Syntax | Command): number {
  if (!(error instanceof UsageError)) throw error;
  const help = formatHelp(syntax);
  if (error.message === '') print(`${help}\n`);
  else reportAs('error', `${printable(error.message)}\n${help}`);
  return error.exitCode;
}

function explainFailure(error: unknown): number {
  if (error instanceof ClosedPipe) return EXIT_CLOSED_PIPE;
  reportAs('fatal', describeError(error));
  return EXIT_FATAL;
}

/**
 * Runs a command, and returns its exit code. An error is reported in git's style, with git's exit
 * code.
 */
export function exitCodeOf(syntax: Syntax | Command, run: () => Promise<number>): Promise<number> {
  return run()
    .catch((error: unknown) => explainUsage(error, syntax))
    .catch(explainFailure);
}

export function runSubcommand(command: Command, args: readonly string[]): Promise<number> {
  return exitCodeOf(command, async () => {
    const given = command.keepsBytes ? exactArguments(args) : args;
    return command.run(parseArguments(command, given));
  });
}
