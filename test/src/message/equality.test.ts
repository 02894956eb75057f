import { deepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { CommitMessage, GitFooterError, MessageError } from '../../../src/message/index.js';

const parse = CommitMessage.parse;

test.each([
  ['the title', parse('One\n'), parse('Two\n')],
  ['blanks alone', parse('T\n\nA: 1\n'), parse('T\n\nA:1\n')],
  ['which lines are message', parse('#T\n'), parse('#T\n', { comments: '#' })],
  ['a value', parse('T\n\nA: 1\n').footer, parse('T\n\nA: 2\n').footer],
  [
    'an in-footer comment',
    parse('T\n\nA: 1\n[a: b]\n').footer,
    parse('T\n\nA: 1\n[a: c]\n').footer,
  ],
])('deep equality sees %s', (_, left, right) => {
  expect(left).not.toEqual(right);
  expect(left).not.toStrictEqual(right);
  expect(() => deepStrictEqual(left, right)).toThrow(left.text.split('\n').at(-2));
});

test('equal messages stay equal, whichever getters were called', () => {
  const read = parse('T\n').addFooter('A', '1');
  const fresh = parse('T\n\nA: 1\n');
  expect(read.footer.entries).toHaveLength(1);
  expect(read).toStrictEqual(fresh);
  deepStrictEqual(read, fresh);
  deepStrictEqual(read.footer, parse('Other\n\nA: 1\n').footer);
});

test('console.log shows the fields of a footer', () =>
  expect(inspect(parse('T\n\nA: 1\n').footer)).toBe("[ { key: 'A', value: '1' } ]"));

test('instanceof still tells the classes apart', () => {
  class Own extends MessageError {}
  const own = new Own('invalid-key', '');
  const plain = new MessageError('invalid-key', '');
  expect(own instanceof MessageError).toBe(true);
  expect(own instanceof Own).toBe(true);
  expect(plain instanceof Own).toBe(false);
  expect(plain instanceof GitFooterError).toBe(true);
  expect(new GitFooterError('x', '') instanceof MessageError).toBe(false);
});
