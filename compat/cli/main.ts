#!/usr/bin/env node
import { runCommandLine } from './dispatch.js';
import { EXIT_FATAL } from './terminal/exit.js';

// If a user's function never settles, Node just ends. That must not pass for success.
process.exitCode = EXIT_FATAL;
void runCommandLine(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
