import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { CommitMessage, parseIdentity } from '../../../../src/message/index.js';
import { CUT } from '../../../support/sandbox.js';

const parts = (text, options?) => {
  const { title, body, footer } = CommitMessage.parse(text, options);
  return [title, body, footer.fields().map(({ key, value }) => `${key}=${value}`)];
};
const none = undefined;

describe('paragraphs', () => {
  test.each([
    ['an empty text', '', [none, none, []]],
    ['only blanks', ' \n\t\n', [none, none, []]],
    ['a lone field as the title', 'Bug: 1\n', ['Bug: 1', none, []]],
    ['a field below one blank line as the title', '\nBug: 1\n', ['Bug: 1', none, []]],
    ['a field below two blank lines as the footer', '\n\nBug: 1\n', [none, none, ['Bug=1']]],
    ['prose below two blank lines as the title', '\n\nProse\n', ['Prose', none, []]],
    ['a title of two lines', 'One\ntwo\n\nBody', ['One\ntwo', 'Body', []]],
    ['past surplus blanks', '\nT \n \n\nA\t\n\n\nB\n\n', ['T', 'A\n\nB', []]],
    [
      'past a byte-order mark and CRLF',
      '\ufeffT\r\n\r\nA\r\nB\r\n\r\nBug: 1\r\n',
      ['T', 'A\nB', ['Bug=1']],
    ],
    [
      'only the last paragraph as the footer',
      'T\n\nBug: 1\n\nCc: Bo\n',
      ['T', 'Bug: 1', ['Cc=Bo']],
    ],
  ])('reads %s', (_, text, expected) => expect(parts(text)).toEqual(expected));
});

describe('the last paragraph', () => {
  test.each([
    ['values are unfolded', 'Key : a\n  b\n\tc\nEmpty:', ['Key=a b c', 'Empty=']],
    ['a value may start on the next line', 'Key:\n below', ['Key=below']],
    [
      'keys may have underscores and any letters',
      'my_key: a\nKlüç: b\n𠮷: c',
      ['my_key=a', 'Klüç=b', '𠮷=c'],
    ],
    ['a no-break space is not trimmed', 'Key: \u00a0a\u00a0', ['Key=\u00a0a\u00a0']],
    ['a URL does not spoil a footer', 'Bug: 1\nhttps://example.com', ['Bug=1']],
    ['a URL is no field', 'https://example.com', []],
    [
      'a field inside an annotation is none',
      'Bug: 1\n[bo: a\nCc: inside]\nBug: 2',
      ['Bug=1', 'Bug=2'],
    ],
    ['an unclosed annotation is prose', 'Bug: 1\n[bo: unclosed\nBug: 2', []],
    ['prose spoils a footer', 'Bug: 1\nprose', []],
    [
      'a sign-off carries three lines of prose',
      'a\nb\nc\nSigned-off-by: Ann',
      ['Signed-off-by=Ann'],
    ],
    ['a sign-off does not carry four', 'a\nb\nc\nd\nSigned-off-by: Ann', []],
    ['a lower-case sign-off carries none', 'a\nsigned-off-by: Ann', []],
    ['a cherry-pick line alone is no footer', '(cherry picked from commit 1)', []],
  ])('%s', (_, paragraph, fields) => expect(parts(`T\n\n${paragraph}\n`)[2]).toEqual(fields));
});

test('the options decide what is message', () => {
  const text = `#12 T\n\nKey: a\n# c\n b\n---\n\nCc: Bo\n# ${CUT}\ndiff\n`;
  expect(parts(text)[2]).toEqual([]);
  expect(parts(text, { scissors: '#' })).toEqual(['#12 T', 'Key: a\n# c\n b\n---', ['Cc=Bo']]);
  expect(parts(text, { comments: '#' })).toEqual(['Key: a\n b\n---', none, ['Cc=Bo']]);
  expect(parts(`T\n${text}`, { comments: '#', divider: true })).toEqual(['T', none, ['Key=a b']]);
  expect(parts(`T\r\n// ${CUT}\r\ndiff`, { comments: '//' })).toEqual(['T', none, []]);
});

test('the footer groups keys whole and without case', () => {
  const { footer } = CommitMessage.parse(
    'T\n\n[a: first]\nFix: 1\n[b: x\n y]\nFixes: 2\nhttps://x\nFIX: 3\nÜ: 4\n',
  );
  expect(footer.get('fix')).toBe('1');
  expect(footer.getAll('fIx')).toEqual(['1', '3']);
  expect(footer.get('Fi')).toEqual(none);
  expect(footer.get('ü')).toBe('4');
  expect(footer.keys()).toEqual(['fix', 'fixes', 'ü']);
  expect(footer.has('constructor')).toBe(false);
  expect(footer.group('fix')).toEqual([
    { kind: 'field', key: 'Fix', value: '1', line: 4 },
    { kind: 'comment', text: '[b: x\n y]', line: 5 },
    { kind: 'field', key: 'FIX', value: '3', line: 9 },
  ]);
  expect(footer.entries.map(({ kind }) => kind).join()).toBe(
    'comment,field,comment,field,text,field,field',
  );
  expect([...footer]).toEqual(footer.fields());
});

test('nothing that a message holds can be mutated', () => {
  const options = { comments: '#' };
  const message = CommitMessage.parse('T\n\nBug: 1\n# c\n', options);
  options.comments = 'B';
  message.footer.getAll('Bug').push('2');
  message.toJSON().footer.pop();
  const { footer } = message;
  expect(
    [message, message.options, footer, footer.entries, footer.entries[0]].every(Object.isFrozen),
  ).toBe(true);
  expect(footer.getAll('Bug')).toEqual(['1']);
});

test('JSON, equality and inspection', () => {
  const message = CommitMessage.parse('T\n\nBug: 1\n');
  expect(JSON.stringify(message)).toBe(
    '{"title":"T","body":null,"footer":[{"key":"Bug","value":"1"}]}',
  );
  expect(CommitMessage.from(message.toJSON()).equals(message)).toBe(true);
  expect(message.equals(CommitMessage.parse('T\n\nBug:1\n'))).toBe(false);
  expect(CommitMessage.parse('#T').equals(CommitMessage.parse('#T', { comments: '#' }))).toBe(
    false,
  );
  expect(inspect(message)).toContain("title: 'T'");
});

test('a wrong argument is named', () => {
  expect(() => CommitMessage.parse(Buffer.from('T') as never)).toThrow('is a string, not object');
  expect(() => CommitMessage.parse('T', { comments: '' })).toThrow('the comments option');
});

test.each([
  [
    'a padded person',
    ' Ann Lee  <ann@example.com> ',
    { name: 'Ann Lee', email: 'ann@example.com' },
  ],
  ['an address alone', '<a@b>', { name: '', email: 'a@b' }],
  ['an empty address', 'Ann <>', { name: 'Ann', email: '' }],
  ['a person with a # remark', 'Bo <bo@x> # 5.x', { name: 'Bo', email: 'bo@x' }],
  ['a person with parentheses', 'Bo (Li) <bo@x> (docs)', { name: 'Bo (Li)', email: 'bo@x' }],
  ['two people', 'Bo <bo@x> and Cy', none],
  ['a name alone', 'Ann', none],
  ['two addresses', 'Ann <a> <b>', none],
])('parseIdentity of %s', (_, value, identity) => expect(parseIdentity(value)).toEqual(identity));
