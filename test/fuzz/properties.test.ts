import fc from 'fast-check';
import { test } from 'vitest';
import { model } from './model.js';
import { noHarm } from './no-harm.js';
import { repairs } from './repairs.js';
import { views } from './views.js';

for (const [name, property] of Object.entries({ ...model, ...noHarm, ...views, ...repairs })) {
  test(name, () => fc.assert(property as never, { numRuns: 3000 }));
}
