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
    ['', [none, none, []]],
    [' \n\t\n', [none, none, []]],
    ['Bug: 1\n', ['Bug: 1', none, []]],
    ['\nBug: 1\n', ['Bug: 1', none, []]],
    ['\n\nBug: 1\n', [none, none, ['Bug=1']]],
    ['\n\nProse\n', ['Prose', none, []]],
    ['One\ntwo\n\nBody', ['One\ntwo', 'Body', []]],
    ['\nT \n \n\nA\t\n\n\nB\n\n', ['T', 'A\n\nB', []]],
    ['\ufeffT\r\n\r\nA\r\nB\r\n\r\nBug: 1\r\n', ['T', 'A\nB', ['Bug=1']]],
    ['T\n\nBug: 1\n\nCc: Bo\n', ['T', 'Bug: 1', ['Cc=Bo']]],
  ])('%j', (text, expected) => expect(parts(text)).toEqual(expected));
});

describe('the last paragraph', () => {
  test.each([
    ['Key : a\n  b\n\tc\nEmpty:', ['Key=a b c', 'Empty=']],
    ['Key:\n below', ['Key=below']],
    ['my_key: a\nKlüç: b\n𠮷: c', ['my_key=a', 'Klüç=b', '𠮷=c']],
    ['Key: \u00a0a\u00a0', ['Key=\u00a0a\u00a0']],
    ['Bug: 1\nhttps://example.com', ['Bug=1']],
    ['https://example.com', []],
    ['Bug: 1\n[bo: a\nCc: inside]\nBug: 2', ['Bug=1', 'Bug=2']],
    ['Bug: 1\n[bo: unclosed\nBug: 2', []],
    ['Bug: 1\nprose', []],
    ['a\nb\nc\nSigned-off-by: Ann', ['Signed-off-by=Ann']],
    ['a\nb\nc\nd\nSigned-off-by: Ann', []],
    ['a\nsigned-off-by: Ann', []],
    ['(cherry picked from commit 1)', []],
  ])('%j', (paragraph, fields) => expect(parts(`T\n\n${paragraph}\n`)[2]).toEqual(fields));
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
  const { footer } = CommitMessage.parse('T\n\n[a: first]\nFix: 1\n[b: x\n y]\nFixes: 2\nhttps://x\nFIX: 3\nÜ: 4\n');
  expect([footer.get('fix'), footer.getAll('fIx'), footer.get('Fi'), footer.get('ü')]).toEqual([
    '1',
    ['1', '3'],
    none,
    '4',
  ]);
  expect(footer.keys()).toEqual(['fix', 'fixes', 'ü']);
  expect(footer.has('constructor')).toBe(false);
  expect(footer.group('fix')).toEqual([
    { kind: 'field', key: 'Fix', value: '1', line: 4 },
    { kind: 'comment', text: '[b: x\n y]', line: 5 },
    { kind: 'field', key: 'FIX', value: '3', line: 9 },
  ]);
  expect(footer.entries.map(({ kind }) => kind).join()).toBe('comment,field,comment,field,text,field,field');
  expect([...footer]).toEqual(footer.fields());
});

test('nothing that a message holds can be mutated', () => {
  const options = { comments: '#' };
  const message = CommitMessage.parse('T\n\nBug: 1\n# c\n', options);
  options.comments = 'B';
  message.footer.getAll('Bug').push('2');
  message.toJSON().footer.pop();
  const { footer } = message;
  expect([message, message.options, footer, footer.entries, footer.entries[0]].every(Object.isFrozen)).toBe(true);
  expect(footer.getAll('Bug')).toEqual(['1']);
});

test('JSON, equality and inspection', () => {
  const message = CommitMessage.parse('T\n\nBug: 1\n');
  expect(JSON.stringify(message)).toBe('{"title":"T","body":null,"footer":[{"key":"Bug","value":"1"}]}');
  expect(CommitMessage.from(message.toJSON()).equals(message)).toBe(true);
  expect(message.equals(CommitMessage.parse('T\n\nBug:1\n'))).toBe(false);
  expect(CommitMessage.parse('#T').equals(CommitMessage.parse('#T', { comments: '#' }))).toBe(false);
  expect(inspect(message)).toContain("title: 'T'");
});

test('a wrong argument is named', () => {
  expect(() => CommitMessage.parse(Buffer.from('T') as never)).toThrow('is a string, not object');
  expect(() => CommitMessage.parse('T', { comments: '' })).toThrow('the comments option');
});

test.each([
  [' Ann Lee  <ann@example.com> ', { name: 'Ann Lee', email: 'ann@example.com' }],
  ['<a@b>', { name: '', email: 'a@b' }],
  ['Ann <>', { name: 'Ann', email: '' }],
  ['Bo <bo@x> # 5.x', { name: 'Bo', email: 'bo@x' }],
  ['Bo (Li) <bo@x> (docs)', { name: 'Bo (Li)', email: 'bo@x' }],
  ['Bo <bo@x> and Cy', none],
  ['Ann', none],
  ['Ann <a> <b>', none],
])('parseIdentity(%j)', (value, identity) => expect(parseIdentity(value)).toEqual(identity));
