#!/usr/bin/env node
import { run as runHook } from './commands/hook.js';
import { EXIT_FATAL, exitCodeOf } from './terminal/exit.js';

function main(args: readonly string[]): Promise<number> {
  // Every commit waits for this one, so it does not load the other commands, which are bundled apart.
  if (args[0] === 'hook') return exitCodeOf(() => runHook(args.slice(1)));
  const { runCommandLine }: typeof import('./dispatch.js') = require('./dispatch.cjs');
  return runCommandLine(args);
}

// If a user's function never settles, Node just ends. That must not pass for success.
process.exitCode = EXIT_FATAL;
void main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
