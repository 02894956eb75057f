import { describe, expect, test } from 'vitest';
import { testHook } from '../../../src/hooks/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import { conventional, gitStyle } from '../../../src/ready-rules/index.js';

const findingsOf = async (rule, text) => (await testHook('commit-msg', rule, text)).findings ?? [];
const x = (count: number) => 'x'.repeat(count);
const LONG = 'word '.repeat(21).trim();

describe('gitStyle', () => {
  test.each([
    [x(72), []],
    [x(73), ['title-length']],
    ['🚪'.repeat(72), []],
    ['Oil it.', ['title-period']],
    ['Oil it...', []],
    [' Oil it', ['title-blanks']],
    ['Oil it\nIt squeaked.', ['blank-line']],
    ['Oil it\n \nIt squeaked.', []],
    ['\ufeffOil it\r\n\r\nIt squeaked.\r', []],
    [`T\n\n${x(80)}\n${'🚪'.repeat(80)}`, []],
    [`T\n\n${x(81)}`, ['line-length']],
    [`T\n\n ${LONG}\n\t${LONG}\n> ${LONG}\nSee ftp://${x(80)}\n\nWhy.`, []],
    [`T\n\nRelease-Note: ${LONG}\n(cherry picked from commit ${'a'.repeat(64)})`, []],
    [`T\n\nFixes: 0123456789ab ("${LONG}")\n\nCc: ${LONG} <a@example.com>\n\nWhy.`, []],
    [`T\n\nNote: ${LONG}\n\nBug: 7`, ['line-length']],
    [`T\n\n${LONG}\nSigned-off-by: Ann`, ['line-length']],
    [`Merge branch '${x(80)}'\n${LONG}`, []],
    [`Revert "${x(80)}"`, []],
    ['fixup! Oil it.', []],
    [`Reverting ${x(80)}`, ['title-length']],
  ])('%j has the faults %j', async (text, codes) => {
    const findings = await findingsOf(gitStyle(), `${text}\n`);
    expect(findings.map(({ code }) => code)).toEqual(codes);
    expect(findings.every(({ level, rule }) => level === 'error' && rule === 'gitStyle')).toBe(
      true,
    );
  });

  test("passes Gerrit's title for a merge, but not on another commit", async () => {
    const judge = (isMerge) =>
      testHook('pre-receive', gitStyle(), `Merge "${x(72)}"\n`, { isMerge });
    expect([(await judge(true)).accepted, (await judge(false)).accepted]).toEqual([true, false]);
  });

  test('takes its limits, the form of a title, and levels', async () => {
    const rule = gitStyle({
      maxTitleLength: 9,
      maxLength: 5,
      title: /^APP-\d/g,
      checks: { 'title-period': 'warn', 'blank-line': 'off' },
    });
    expect(await findingsOf(rule, 'APP-7 Oil\nshort\n')).toEqual([]);
    expect(await findingsOf(rule, 'APP-7 Oil\nshort\n')).toEqual([]);
    expect(await findingsOf(rule, 'Oil it up.\nlonger\n')).toMatchObject([
      { code: 'form', level: 'error' },
      { code: 'title-period', level: 'warning' },
      { code: 'title-length' },
      { code: 'line-length' },
    ]);
  });
});

describe.each([
  ['gitStyle', gitStyle, 'error'],
  ['conventional', conventional, 'warning'],
])('%s', (_, make, level) => {
  test('reports every long line, each with its own number', async () => {
    const findings = await findingsOf(make(), `fix: it\n\n${LONG}\nWhy.\n${LONG}\n`);
    expect(findings.map(({ line }) => line)).toEqual([3, 5]);
  });

  test('finds a second line that is not empty, but not a comment of git', async () => {
    const inEditor = (text) => findingsOf(make(), CommitMessage.parse(text, { comments: '#' }));
    expect(await inEditor('fix: it\n# A hint\n')).toEqual([]);
    expect(await inEditor('fix: it\n# A hint\nWhy.\n')).toMatchObject([
      { code: 'blank-line', level, line: 3 },
    ]);
    expect(await findingsOf(make({ checks: { 'blank-line': 'off' } }), 'fix: it\nWhy.\n')).toEqual(
      [],
    );
  });
});

test.each([
  ['feat:add it', /^Put a space after the colon\. Write/],
  ['fix(api)：关闭文件', /^Replace the full-width colon[^.]*\. Write/],
  ['fix（api）：关闭文件', /^Replace the full-width colon.* full-width parentheses/],
  ['fix:\u00a0close it', /^Replace the no-break space/],
  ['fix\u00a0: close it', /^Remove the no-break space/],
  ['fix : close it', /^Remove the space before the colon/],
  ['fix (api): close it', /^Remove the space before the scope\. Write/],
  ['https://example.com is down', /^Write/],
  ['Meet at 10:30', /^Write/],
  ['fix:', /^Write/],
])('the form finding of %j opens with %s', async (title, text) =>
  expect(await findingsOf(conventional(), `${title}\n`)).toMatchObject([
    { code: 'form', text: expect.stringMatching(text) },
  ]),
);
