import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CommitMessage, formatIdentity, parseIdentity } from '../../../src/message/index.js';
import { refusal } from '../../support/commits.js';

const { parse } = CommitMessage;
const BO = { name: 'Bo', email: 'bo@example.com', date: '' };
const reviewed = parse('T\n\nCc: B. Li <BO@example.com> # docs\nCc: Cy <cy@example.com>\nBug: 7\n');

test('each footer method writes a person', () => {
  const message = parse('T\n')
    .addFooter('Cc', [BO, 'Cy'])
    .setFooter('To', BO)
    .ensureFooter('By', BO);
  expect(message.footer.text).toBe(
    'Cc: Bo <bo@example.com>\nCc: Cy\nTo: Bo <bo@example.com>\nBy: Bo <bo@example.com>\n',
  );
  expect(reviewed.setFooter('Cc', [BO]).footer.getAll('Cc')).toEqual(['Bo <bo@example.com>']);
});

test('a person is known by the address, and a text by its letters', () => {
  expect(reviewed.ensureFooter('cc', BO)).toBe(reviewed);
  expect(reviewed.removeFooter('Cc', BO).footer.getAll('Cc')).toEqual(['Cy <cy@example.com>']);
  expect(parse('T\n\nCc: Bo@example.com\n').removeFooter('Cc', BO).text).toBe('T\n');
  expect(reviewed.ensureFooter('Cc', formatIdentity(BO)).footer.getAll('Cc')).toHaveLength(3);
  expect(reviewed.removeFooter('Cc', formatIdentity(BO))).toBe(reviewed);
  expect(reviewed.removeFooter('Cc', { name: 'B. Li', email: 'o@example.com' })).toBe(reviewed);
});

test('two people without an address are not the same', () => {
  const [cy, di] = ['Cy', 'Di'].map((name) => ({ name, email: '' }));
  const both = parse('T\n').ensureFooter('Cc', cy).ensureFooter('Cc', di).ensureFooter('Cc', cy);
  expect(both.footer.getAll('Cc')).toEqual(['Cy <>', 'Di <>']);
  expect(both.removeFooter('Cc', cy).footer.getAll('Cc')).toEqual(['Di <>']);
});

test.each([
  { name: 'Bo\nSigned-off-by: Cy', email: 'bo@example.com' },
  { name: 'Cy <cy@example.com> #', email: 'bo@example.com' },
  { name: 'Bo', email: 'cy@example.com> (' },
  { name: 'Bo\r', email: '' },
])('%j forges nothing', (person) => {
  for (const method of ['addFooter', 'ensureFooter', 'setFooter']) {
    expect(() => reviewed[method]('Cc', person)).toThrow(refusal('invalid-value'));
  }
  expect(reviewed.removeFooter('Cc', person).footer.text).toContain('cy@example.com');
});

test('parseIdentity reads what formatIdentity writes', () => {
  const part = fc.string({ unit: fc.constantFrom(...'aé #()[]@:') }).map((text) => text.trim());
  fc.assert(
    fc.property(part, part, (name, email) => {
      expect(parseIdentity(formatIdentity({ name, email }))).toEqual({ name, email });
    }),
  );
  expect(() => formatIdentity('Bo' as never)).toThrow(/name and email, not a string/);
});
