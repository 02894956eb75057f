// The entry of the bundle that holds only `git-footer hook`.

import { hookCommand } from './commands/hook.js';
import { runAndExit, runSubcommand } from './terminal/exit.js';

/** Runs `git-footer hook` with the arguments that follow its name, and ends the process. */
export function start(args: readonly string[]): Promise<never> {
  return runAndExit(() => runSubcommand(hookCommand, args));
}
