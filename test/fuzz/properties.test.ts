import fc from 'fast-check';
import { test } from 'vitest';
import { model } from './model.js';
import { noHarm } from './no-harm.js';
import { views } from './views.js';

for (const [name, property] of Object.entries({ ...model, ...noHarm, ...views })) {
  test(name, () => fc.assert(property as never, { numRuns: 3000 }));
}
