import { describe, expect, test } from 'vitest';
import { CommitMessage, Footer } from '../../../../src/message/index.js';

const { parse, from } = CommitMessage;
const FOLDED = 'Test: make one\n  make two\n';

describe('a copied entry', () => {
  const text = `Signed-off-by: Ann\n[bo: x] \n${FOLDED}Cc :Bo\n(cherry picked from commit 1a2b)\n`;
  const { footer } = parse(`Old\n\n${text}`);

  test('keeps its lines, whichever way it comes', () => {
    expect(from({ title: 'T', footer }).text).toBe(`T\n\n${text}`);
    expect(parse('T\n').withFooter(footer.entries).text).toBe(`T\n\n${text}`);
    expect(parse('T\n').edit((draft) => draft.footer.push(...footer.entries)).text).toBe(
      `T\n\n${text}`,
    );
    expect(from({ title: 'T', footer: Footer.parse(FOLDED).fields() }).footer.text).toBe(FOLDED);
  });

  test("gets the line ending of its new message, and leaves an editor's comments behind", () => {
    const edited = parse('Old\n\nTest: one\n# A hint\n two\n', { comments: '#' });
    expect(parse('T\r\n').withFooter(edited.footer).text).toBe('T\r\n\r\nTest: one\r\n two\r\n');
  });

  test('is written anew once it is changed, or where it would read differently', () => {
    const [entry] = Footer.parse('Refs #12\n', { trailers: { separators: ':#' } }).entries;
    const copyUnder = (separators, item = entry) =>
      parse('T\n', { trailers: { separators } }).withFooter([item]).footer.text;
    expect(copyUnder(':#')).toBe('Refs #12\n');
    expect(copyUnder(':')).toBe('Refs: 12\n');
    expect(copyUnder(':#', { ...entry, value: '13' })).toBe('Refs: 13\n');
    expect(copyUnder('=', Footer.parse('Bug: 7\n').entries[0])).toBe('Bug= 7\n');
  });

  test('of prose goes above a footer that would not hold it', () => {
    const other = parse('Old\n\nSee the log.\nBug: 7\n', { trailers: { keys: ['Bug'] } });
    expect(from({ title: 'T', footer: other.footer }).text).toBe('T\n\nSee the log.\n\nBug: 7\n');
  });

  test('still equals a literal', () =>
    expect(Footer.parse(FOLDED).entries).toStrictEqual([
      { kind: 'field', key: 'Test', value: 'make one make two', line: 1 },
    ]));
});

test('equal entries without a line take the old bytes in their old order', () => {
  const message = parse('T\n\nCc :a\nCc:  a\n');
  expect(message.withFooter([['Cc', ['a', 'a']]])).toBe(message);
});

test('a body that repeats or drops its own lines is written whole', () => {
  expect(parse('T\n\nA\n').withBody('A\nA').body).toBe('A\nA');
  expect(parse('T\n\nA\nA\n').withBody('A').text).toBe('T\n\nA\n');
});

test('a spread message keeps the parts that the caller leaves out', () => {
  const message = parse(`Old\n\nWhy.\n\n${FOLDED}`);
  expect(from({ ...message, title: 'New' }).text).toBe(`New\n\nWhy.\n\n${FOLDED}`);
  expect(from({ ...message, body: null, footer: [] }).text).toBe('Old\n');
});

test("edit does not freeze the caller's objects", () => {
  const entry = { kind: 'field', key: 'Cc', value: 'Bo' };
  const footer = [entry];
  parse('T\n').edit((draft) => Object.assign(draft, { footer }));
  expect([Object.isFrozen(footer), Object.isFrozen(entry)]).toEqual([false, false]);
});

test('the null of toJSON removes a body', () => {
  const message = parse('T\n\nWhy.\n');
  expect(message.withBody(null).text).toBe('T\n');
  expect(message.edit((draft) => Object.assign(draft, { body: null })).text).toBe('T\n');
});
