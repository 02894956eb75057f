import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ROOT } from '../support/sandbox.js';
import { PROPERTIES } from './properties.js';
import { EXEMPT, WRITERS } from './writers.js';

for (const [name, property] of Object.entries(PROPERTIES)) {
  test(name, () => fc.assert(property as never, { numRuns: 3000 }));
}

test('the table of writers has every export that returns a message or a rule', () => {
  const report = readFileSync(join(ROOT, 'test/package/api-report.md'), 'utf8');
  const signatures = report.matchAll(
    /(\w+)\(.*\): (?:Promise<)?(?:CommitMessage|Rule)\b[^()]*;$/gm,
  );
  const exported = new Set(Array.from(signatures, ([, name]) => name));
  expect(Object.keys({ ...WRITERS, ...EXEMPT }).sort()).toEqual([...exported].sort());
});
