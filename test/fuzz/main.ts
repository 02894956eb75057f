// npm run fuzz [-- <seconds a property> [<seed> [<part of a name>]]]
import fc from 'fast-check';
import { PROPERTIES } from './properties.js';

const [seconds = 60, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
console.log(`seed ${seed}, ${seconds} s a property`);
for (const [name, property] of Object.entries(PROPERTIES)) {
  if (!name.includes(process.argv[4] ?? '')) continue;
  const result = (await fc.check(property as never, {
    seed,
    numRuns: 2 ** 30,
    interruptAfterTimeLimit: seconds * 1000,
  })) as fc.RunDetails<unknown>;
  console.log(`${result.failed ? 'FAILED' : 'held'} in ${result.numRuns} runs: ${name}`);
  if (!result.failed) continue;
  console.log(fc.stringify(result.counterexample), '\n', (result.errorInstance as Error).message);
  process.exitCode = 1;
}
