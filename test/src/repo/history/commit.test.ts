import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePerson } from '../../../../src/repo/history/commit.js';

test("a person's date is the same moment, in the person's own zone", () => {
  const zones = fc.constantFrom('+0000', '-0030', '+0545', '-1200', '+1400');
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 2 ** 36 }), zones, (seconds, zone) => {
      const { date } = parsePerson(`Ann <ann@example.com> ${seconds} ${zone}`);
      expect(Date.parse(date)).toBe(seconds * 1000);
      expect(date.slice(-6).replace(':', '')).toBe(zone);
    }),
  );
});

test('a time that no Date can hold gives no date', () =>
  expect(parsePerson(`Ann <ann@example.com> ${'9'.repeat(20)} +0000`).date).toBe(''));
