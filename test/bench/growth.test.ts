// The part of the growth benchmark that needs no clock: huge inputs must get an answer at all.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testHook } from '../../src/hooks/index.js';
import { ALL, PIECES } from '../support/rules.js';

test('on 10 MB of any repeated piece, the rules answer without a stack overflow', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom('', 'fix(', '1.1.1-', 'T\n\nSigned-off-by: '),
      fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 2 }),
      async (start, pieces) => {
        const piece = pieces.join('');
        const text = `${start}${piece.repeat(1e7 / piece.length)}\rx`;
        expect((await testHook('pre-receive', ALL, text, { branch: text })).accepted).toBe(false);
      },
    ),
    { numRuns: 6 },
  ));
