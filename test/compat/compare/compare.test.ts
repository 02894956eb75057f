import { expect, test } from 'vitest';
import { compareDialects } from '../../../compat/compare/index.js';
import { trailerConfig } from '../../../compat/git/index.js';
import { CommitMessage } from '../../../src/message/index.js';

const summary = (message, options?) =>
  compareDialects(message, options).differences.map(({ line, code, missedBy }) =>
    `${line} ${code} ${missedBy}`.trim(),
  );
const ALL = 'model,git,perl,gerrit';

test.each([
  ['a remark in the body', 'T\n\nNote: a remark.\n\nSigned-off-by: Ann\n', []],
  ['prose with a colon', 'fix: it\n\nIt fails with this error: none.\n', []],
  [
    'a field that is cut off',
    'T\n\nCo-authored-by: Bo\n\nSigned-off-by: Ann\n',
    [`3 not-last-paragraph ${ALL}`],
  ],
  [
    'a field above an afterthought',
    'T\n\nSigned-off-by: Ann\n\nAn afterthought.\n',
    [`3 not-last-paragraph ${ALL}`],
  ],
  ['a field glued to the title', 'T\nCo-authored-by: Bo\n', ['2 in-title model,git,perl']],
  ['a glued field above a body', 'T\nCo-authored-by: Bo\n\nBody\n', [`2 in-title ${ALL}`]],
  ['a field as the title', 'Signed-off-by: Ann\n', [`1 in-title ${ALL}`]],
  ['a key with spaces', 'T\n\nSigned off by: Ann\n', [`3 space-in-key ${ALL}`]],
  ['any role with a space', 'T\n\nApproved By: Bo\n', [`3 space-in-key ${ALL}`]],
  ['a piece of a stack trace', 'T\n\nCaused by: Timeout\n', []],
  [
    'a breaking change among trailers',
    'T\n\nBREAKING CHANGE: all\nBug: 1\n',
    [`3 space-in-key ${ALL}`, '4 among-prose model,git,perl'],
  ],
  ['a missing colon', 'T\n\nSigned-off-by Ann <a>\n', [`3 separator ${ALL}`]],
  ['an indented field', 'T\n\n  Signed-off-by: Ann\n', [`3 indented ${ALL}`]],
  ['prose above a sign-off', 'T\n\nprose\nSigned-off-by: Ann\n', ['4 among-prose perl']],
  [
    'an underscore in a key',
    'T\n\nmy_key: v\nBug: 1\n',
    ['3 key-characters git,gerrit', '4 among-prose git'],
  ],
  ['a blank before the colon', 'T\n\nBug : 1\n', ['3 space-before-colon perl,gerrit']],
  ['a URL', 'T\n\nhttps://example.com\n', ['3 url model']],
  ['a field below ---', 'T\n\nA\n---\nB\n\nBug: 1\n', ['7 below-cut git']],
  ['a field above ---', 'T\n\nBug: 1\n---\n\nA diff\n', ['3 below-cut model,perl,gerrit']],
  ['a field above a # line', 'T\n\nBug: 1\n\n# c\n', ['3 ignored-by-git perl,gerrit']],
  ['a field below a whitespace line', 'T\n\nBody\n \nBug: 1\n', ['5 whitespace-line perl']],
  [
    'a field above a whitespace line',
    'T\n\nBug: 1\n \nBody\n',
    ['3 not-last-paragraph model,git,perl'],
  ],
  [
    'a field below a one-line annotation',
    'T\n\nSigned-off-by: Ann\n[bo: x]\nBug: 1\n',
    ['5 in-comment perl'],
  ],
  [
    'a field inside an annotation',
    'T\n\nSigned-off-by: Ann\n[bo: x\nBug: 1]\n',
    ['5 in-comment model', '5 in-comment perl'],
  ],
  ['a folded value', 'T\n\nBug: 1\n\t2\n', ['3 among-prose perl', '3 different-reading']],
])('compares %s', (_, text, expected) => expect(summary(text)).toEqual(expected));

test("git's settings count", () => {
  const config = trailerConfig([
    ['trailer.separators', ':#'],
    ['trailer.fix.key', 'Fixes'],
  ]);
  expect(summary('T\n\nBug #1\n', { config })).toEqual(['3 separator model,perl,gerrit']);
  expect(compareDialects('T\n\nFix: 1\n', { config }).differences[0]?.reason).toContain(
    'turn the key into "Fixes"',
  );
});

test("an editor's file is compared as it will be stored, with its own line numbers", () => {
  const message = CommitMessage.parse(
    '# c\r\nT\r\n\r\n\r\n# c\r\nAcked-by: Bo\r\n\r\nBug: 1 \r\n\r\n# hint\r\n',
    {
      comments: '#',
    },
  );
  const { readings, differences } = compareDialects(message);
  expect(Object.values(readings)).toEqual(Array(4).fill([{ key: 'Bug', value: '1', line: 8 }]));
  expect(differences).toMatchObject([
    { line: 6, text: 'Acked-by: Bo', mend: expect.stringContaining('Remove line 7') },
  ]);
});

test.each([
  ['a conventional title', 'fix: a typo'],
  ['a list item', 'T\n\n- clk: add a gate\n'],
  ['a squashed title', 'T\n\nchore: tidy\n\nCo-authored-by: Bo\n'],
  ['a fenced sign-off', 'T\n\nThe message was:\n\n```\nSigned-off-by: Bo\n```\n\nBug: 1\n'],
  ['a breaking change on its own', 'feat: x\n\nBREAKING CHANGE: gone\n\nBug: 1\n'],
  ['a quoted error', 'T\n\nIt says\nerror: no such file\n'],
  [
    'the Change-Id of a squashed commit',
    `One\n\nChange-Id: I${'a'.repeat(40)}\n\nTwo\n\nChange-Id: I${'b'.repeat(40)}\n`,
  ],
])('%s is not worth a report', (_, text) => expect(summary(text)).toEqual([]));

test('a quiet line is still among the readings', () =>
  expect(compareDialects('fix: a typo').readings.perl).toEqual([
    { key: 'fix', value: 'a typo', line: 1 },
  ]));

test.each([
  [
    'two empty lines',
    'T\n\nAcked-by: Bo\n\n\nBug: 1\n',
    'Remove lines 4 to 5, or move this line into the last paragraph.',
  ],
  [
    'a field above the body',
    'T\n\nAcked-by: Bo\n\nWhy.\n\nBug: 1\n',
    'Move this line into the last paragraph.',
  ],
  [
    'a field below prose',
    'T\n\nWhy.\nAcked-by: Bo\n\nBug: 1\n',
    'Move this line into the last paragraph.',
  ],
  [
    'a field above an afterthought',
    'T\n\nAcked-by: Bo\n\nAn afterthought.\n',
    'Move this line to the end, below an empty line.',
  ],
  [
    'a last paragraph that opens with prose',
    'T\n\nWhy.\nAcked-by: Bo\n',
    'Put an empty line above line 4.',
  ],
  [
    'a last paragraph that ends in prose',
    'T\n\nAcked-by: Bo\nWhy.\n',
    'Move line 4 above line 3, into a paragraph of its own.',
  ],
  [
    'a wrapped address',
    'T\n\nSigned-off-by: Bo\n<bo@x>\n',
    'Join line 4 and any indented lines after it to the line above.',
  ],
  [
    'a misspelt key below prose',
    'T\n\nWhy.\nAcked by: Bo\n',
    'Write the key as "Acked-by", and move this line to the end, below an empty line.',
  ],
  ['CRLF', 'T\r\n\r\nBug: 1\r\n', 'Save the message with LF line ends.'],
])('the advice for %s is one that works', (_, text, advice) =>
  expect(compareDialects(text).differences[0]?.mend).toBe(advice),
);

test('CR is named where it is the cause', () => {
  for (const { reason } of compareDialects('T\r\n\r\nWhy.\r\n\r\nBug: 1\r\n').differences) {
    expect(reason).toContain('CR');
  }
  expect.assertions(2);
});
