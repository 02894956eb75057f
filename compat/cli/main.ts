#!/usr/bin/env node
import { guardGate } from '../../src/check/guard.js';
import { flushStreams } from '../../src/terminal/streams.js';
import { dispatch } from './dispatch.js';
import { EXIT_FATAL } from './terminal/exit.js';

async function main(): Promise<never> {
  const exitCode = await guardGate(EXIT_FATAL, () => dispatch(process.argv.slice(2)));
  // A rule may have left a timer or a connection open, which would keep Node running.
  await flushStreams();
  process.exit(exitCode);
}

void main();
