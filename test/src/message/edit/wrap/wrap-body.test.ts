import { expect, test } from 'vitest';
import { testHook } from '../../../../../src/hooks/index.js';
import { CommitMessage } from '../../../../../src/message/index.js';
import { conventional, gitStyle, tidyBody } from '../../../../../src/ready-rules/index.js';

const { parse } = CommitMessage;
const wrapped = (body: string, width: number, options?) =>
  parse(`T\n\n${body}\n\nBug: 7\n`, options).wrapBody(width).text.slice(3, -9);
const LONG = 'word '.repeat(30).trim();

test.each([
  ['a line at the limit', 'aa bb cc', 'aa bb cc'],
  ['a line one over', 'aa bb ccc', 'aa bb\nccc'],
  ['characters, not code units', '😀😀 éé 😀😀', '😀😀 éé 😀😀'],
  ['a word that is too long', 'a https://example.com/1 b', 'a\nhttps://example.com/1\nb'],
  ['a running sentence', 'aa bb cc dd\nee ff\ngg', 'aa bb cc\ndd ee ff\ngg'],
  ['a sentence that runs over again', 'aa bb cc dd\nee ff gg\nhh', 'aa bb cc\ndd ee ff\ngg hh'],
  ['a next line that does not fit', 'aa bb cc dddd\neeee\nff', 'aa bb cc\ndddd\neeee\nff'],
  ['a new sentence', 'aa bb cc dd\nEe', 'aa bb cc\ndd\nEe'],
  ['a field below', 'aa bb cc dd\ne: f', 'aa bb cc\ndd\ne: f'],
  ['an item', '10) aa bb cc\n- dd', '10) aa\n    bb\n    cc\n- dd'],
  ["an item's own later line", '- aa bb cc\n  dd', '- aa bb\n  cc dd'],
  ['an item inside a list', '- a\n    * bb cc', '- a\n    * bb\n      cc'],
  ['inner blanks', 'aa  bb \t cc', 'aa  bb\ncc'],
  ['a closing word', 'aa fixes a/b#1', 'aa\nfixes a/b#1'],
  ['a word that can only go later', 'aaaaaaaa #1 bb', 'aaaaaaaa #1\nbb'],
  ['a breaking change', 'BREAKING CHANGE: a bb cc #1', 'BREAKING CHANGE:\na\nbb cc #1'],
])('at 8 characters, %s', (_, body, expected) => expect(wrapped(body, 8)).toBe(expected));

test.each([
  ...['#12', '---', 'diff -u', 'Bug: 7', 'std::sort', 'Bug : 7', 'BREAKING CHANGE', '> x', '| x'],
  ...['- x', '* x', '+ x', '2. x', '2) x', '```', '~~~', '[1]: x', '[bo: x]', '--', '/close'],
  '(cherry picked from commit 1a2b)',
])('no line starts with %j', (start) =>
  expect(wrapped(`${'x'.repeat(36)} one ${start}`, 40)).toBe(`${'x'.repeat(36)}\none ${start}`),
);

test.each([
  ['; x', { comments: ';' }],
  ['; x', { trailers: { comments: ';' } }],
  ['a=b', { trailers: { separators: ':=' } }],
])('no line starts with %j under %j, and one does otherwise', (start, options) => {
  expect(wrapped(`aaaa one ${start}`, 8, options)).toBe(`aaaa\none ${start}`);
  expect(wrapped(`aaaa one ${start}`, 8)).toBe(`aaaa one\n${start}`);
});

test.each([
  ...[
    ` ${LONG}`,
    `\t${LONG}`,
    `    - ${LONG}`,
    `> ${LONG}`,
    `# ${LONG}`,
    `[1]: ${LONG}`,
    `Note: ${LONG}`,
  ],
  ...[
    `| ${LONG} |`,
    `${LONG} | b\n--- | ---`,
    `\`\`\`\n\n~~~\n${LONG}\n\`\`\``,
    `@@ -1 +1 @@\n- ${LONG}`,
  ],
  ...[`This reverts commit ${'a'.repeat(64)}.`, `(cherry picked from commit ${'a'.repeat(64)})`],
  `short${' '.repeat(80)}`,
  `Signed-off-by: Ann\n${LONG}\n---`,
])('the body %j stays', (body) => {
  const message = parse(`${LONG}\n\n${body}\n\nBug: ${LONG}\n`);
  expect(message.wrapBody()).toBe(message);
});

test('a line below closed or inline code is prose', () => {
  expect(wrapped('```\na\n```\naa bb cc dd', 8)).toBe('```\na\n```\naa bb cc\ndd');
  expect(wrapped('```a```\naa bb cc dd', 8)).toBe('```a```\naa bb cc\ndd');
});

test("line endings, an editor's comments and its diff keep their bytes", () => {
  const rest = `# ${LONG}\r\nee\r\n# ------------------------ >8 ------------------------\n${LONG}`;
  const message = parse(`\ufeffT\r\n\r\naa bb cc dd \r\n${rest}`, { comments: '#' });
  expect(message.wrapBody(8).text).toBe(`\ufeffT\r\n\r\naa bb cc\r\ndd \r\n${rest}`);
});

test('a URL line does not make a footer of prose and a sign-off', () => {
  const text = 'T\n\nA\nB\nC\nsee it at https://example.com\nSigned-off-by: Bo\n';
  expect(parse(text).wrapBody(12).footer.text).toBe('');
});

test.each([0, -1, 1.5, Number.POSITIVE_INFINITY, 'wide', true])(
  'the width %j is an error',
  (width) => {
    const named = width === true ? /width.*(?:true|boolean)/ : new RegExp(`width.*${width}`);
    expect(() => parse('T').wrapBody(width as number)).toThrow(named);
    expect(() => tidyBody({ width: width as number })).toThrow(named);
  },
);

test.each([gitStyle, conventional])(
  'tidyBody repairs what %o refuses, in either order',
  async (style) => {
    const text = `fix: it\n\nWhy.\n${LONG}\n`;
    const list = [style(), tidyBody()];
    for (const rules of [list, list.toReversed()]) {
      const outcome = await testHook('commit-msg', rules, text);
      expect(outcome).toEqual({ accepted: true, reasons: [], message: parse(text).wrapBody(72) });
    }
    expect((await testHook('pre-push', tidyBody(), text)).findings).toMatchObject([
      { code: 'unwrapped', line: 4, repairable: true },
    ]);
    const stays = await testHook('commit-msg', list, `${text}\nNote: ${LONG}\n\nMore.\n`);
    expect(stays.findings).toMatchObject([{ code: 'line-length', line: 6 }]);
  },
);
