import { expect, test } from 'vitest';
import {
  addChangeId,
  changeIds,
  checkChangeId,
  gerritFooters,
} from '../../../compat/gerrit/index.js';
import { CommitMessage } from '../../../src/message/index.js';

const ID = `I${'ab'.repeat(20)}`;

test.each([
  ['reads the second line, but not the first', 'A: 1\nB: 2\n', 'B=2'],
  ['skips prose and trims nothing', 'T\n\nA: 1\n \nprose\nB:  2 \n\n\n', 'A=1 |B=2 '],
  [
    'has its own keys and folding',
    'T\n\nA:\t1\n  2\n\t3\n: empty\nK : no\nk_k: no\n',
    'A=\t1 2|=empty',
  ],
  ['takes --- and # for text', 'T\n\nA: 1\n---\n# c\n\nB: 2\r\n', 'B=2\r'],
])('the server %s', (_, text, expected) => {
  expect(
    gerritFooters(text)
      .map(({ key, value }) => `${key}=${value}`)
      .join('|'),
  ).toBe(expected);
});

test("ids come from Change-Id and Link, and a hook's file is read as it will be stored", () => {
  const text = `T\n\nchange-id: x \nLink: https://r/id/${ID}\nLink: https://r/id/Intro\n\n# hint\n`;
  expect(changeIds(text)).toEqual([]);
  expect(changeIds(CommitMessage.parse(text, { comments: '#' }))).toEqual(['x', ID]);
});

test.each([
  ['one valid id', `T\n\nChange-Id: ${ID}\n`, []],
  ['no id', 'T\n', [['missing-id', undefined]]],
  ['an id as the subject', `Change-Id: ${ID}\n`, [['id-in-subject', 1]]],
  ['an id above the footer', `T\n\nChange-Id: ${ID}\n\nBug: 1\n`, [['id-above-footer', 3]]],
  ['an id and a link', `T\n\nChange-Id: ${ID}\nLink: r/id/${ID}\n`, [['multiple-ids', 4]]],
  ['upper-case digits', `T\n\nChange-Id: ${ID.toUpperCase()}\n`, [['invalid-id', 3]]],
  ['all zeros', `T\n\nChange-Id: I${'0'.repeat(40)}\n`, [['invalid-id', 3]]],
])('checkChangeId of %s', (_, text, problems) =>
  expect(checkChangeId(text).map(({ code, line }) => [code, line])).toEqual(problems),
);

test('addChangeId refuses a bad id, and leaves alone what git would refuse', () => {
  expect(() => addChangeId('T', { id: 'I1' })).toThrow('is not a Change-Id');
  for (const text of ['', '\n\nSigned-off-by: Ann\n']) {
    expect(addChangeId(text, { id: ID }).toString()).toBe(text);
  }
});

test('an id above a tail is kept, and a new one is found with or without the tail', () => {
  const id = `I${'cd'.repeat(20)}`;
  const tail = '# Conflicts:\n#\tf\n';
  const kept = `T\n\nChange-Id: I1\n\n${tail}`;
  expect(addChangeId(kept, { id }).toString()).toBe(kept);
  expect(addChangeId(`T\n\nSigned-off-by: A\n\n${tail}`, { id }).toString()).toBe(
    `T\n\n${tail}\nChange-Id: ${id}\nSigned-off-by: A\n`,
  );
});

test.each([
  ['its own server', 'https://review.example.com', '', 1],
  ['another server', 'https://other.example.com', '', 0],
  ['its own server, with a blank behind', 'https://review.example.com', ' ', 0],
])('a link to %s', (_, server, end, count) =>
  expect(
    changeIds(`T\n\nLink: ${server}/id/I${'a'.repeat(40)}${end}\n`, {
      reviewUrl: 'https://review.example.com/',
    }),
  ).toHaveLength(count),
);
