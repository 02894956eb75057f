#!/usr/bin/env node
import { guardGate } from '../check/guard/gate.js';
import { ignoreProgramsInCurrentFolder } from '../repo/system.js';
import { flushStreams } from '../terminal/streams.js';
import { EXIT_FATAL, runSubcommand } from './terminal/exit.js';

/**
 * Runs a subcommand. Every commit runs `hook`, and every `npm install` runs `install`. The other
 * subcommands are in a second file, which Node then need not parse.
 */
async function run(args: readonly string[]): Promise<number> {
  const [name, ...rest] = args;
  if (name === 'hook') return runSubcommand((await import('./commands/hook.js')).hookCommand, rest);
  if (name === 'install') {
    return runSubcommand((await import('./commands/install.js')).installCommand, rest);
  }
  return (require('./git-footer-commands.cjs') as typeof import('./dispatch.js')).dispatch(args);
}

async function main(): Promise<never> {
  ignoreProgramsInCurrentFolder();
  const exitCode = await guardGate(EXIT_FATAL, () => run(process.argv.slice(2)));
  // A rule may have left a timer or a connection open, which would keep Node running.
  await flushStreams();
  process.exit(exitCode);
}

void main();
