import { expect, test } from 'vitest';
import { jsonLine, printable, quote } from '../../../src/support/printable.js';

test('no control character reaches a terminal, in text or in JSON', () => {
  expect(printable('a\x1b[31m\tb\n')).toBe('a\\u001b[31m\tb\\u000a');
  expect(jsonLine('\x9b\u202e')).toBe('"\\u009b\\u202e"\n');
});

test('a quoted text has 80 characters at most', () => {
  expect(quote('x'.repeat(80))).toBe(`'${'x'.repeat(80)}'`);
  expect(quote('x'.repeat(81))).toBe(`'${'x'.repeat(77)}...'`);
});
