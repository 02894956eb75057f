import { describe, expect, test } from 'vitest';
import {
  compareDialects,
  findEverywhere,
  fixFooter,
  removeEverywhere,
} from '../../../compat/compare/index.js';
import { testHook } from '../../../src/hooks/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import { tidyFooter, withoutFooter } from '../../../src/ready-rules/index.js';
import { change } from '../../support/commits.js';
import { folder, repository } from '../../support/sandbox.js';

const BO = 'Bo <bo@example.com>';
const signed = (...names) =>
  names.map((name) => `Signed-off-by: ${name} <${name}@example.com>\n`).join('');

describe('findEverywhere', () => {
  const places = (text) => findEverywhere(text, 'cc').map(({ line, inFooter }) => [line, inFooter]);

  test.each([
    [
      'a quotation is left out',
      'T\n\nCc: A\n\n> Cc: B\n\nCC: C\n',
      [
        [3, false],
        [7, true],
      ],
    ],
    [
      'the twin of a line in a sentence is told apart',
      'T\n\nCc: A\n\nCc: A\nand others.\n',
      [[3, false]],
    ],
    [
      'a paragraph that would become the footer counts',
      'T\n\nSee:\n\nCc: A\n\nCc: B\n',
      [
        [5, false],
        [7, true],
      ],
    ],
    [
      'that paragraph stays a quotation above another field',
      'T\n\nIt says:\n\nCc: A\n\nBug: 7\n',
      [],
    ],
  ])('%s', (_, text, expected) => expect(places(text)).toEqual(expected));

  test("counts an editor's comment lines, and refuses a list of keys", () => {
    expect(places(CommitMessage.parse('T\n# c\n\nCc: A\n', { comments: '#' }))).toEqual([
      [4, true],
    ]);
    expect(() => findEverywhere('T\n', ['Cc'] as never)).toThrow(TypeError);
  });
});

test('get says where a key stands outside the footer, but only if it finds nothing', () => {
  const get = (input) => folder().cli(['get', 'Closes-Bug'], { input });
  expect(get('T\n\nCloses-Bug: #1\n\nCc: Bo\n')).toExit(1, {
    stdout: '',
    stderr: /line 3 has 'Closes-Bug: #1'/,
  });
  expect(get('T\n\nCloses-Bug: #1\n\nCloses-Bug: #2\n')).toExit(0, { stdout: '#2\n', stderr: '' });
});

describe("git's own squash", () => {
  function squashed() {
    const repo = repository();
    repo.commit('Start\n');
    repo.git('switch', '-qc', 'topic');
    change(
      repo,
      '1',
      `Fixes: 1\n\nIt read:\n\n    Cc: ${BO}\n\nNo more.\n\nCo-authored-by: ${BO}\nBug: 7`,
    );
    change(repo, '2', `Two\n\nCo-authored-by: ${BO}`);
    repo.git('switch', '-q', 'main');
    repo.git('merge', '-q', '--squash', 'topic');
    repo.git('commit', '-q', '--no-edit');
    return repo.stored();
  }

  test('gives up its fields, but no title, header or quotation', () => {
    const text = squashed();
    for (const message of [text, `My title\n\n${text}`]) {
      const fixed = fixFooter(message);
      expect(fixed.footer.text).toBe(`Co-authored-by: ${BO}\nBug: 7\n`);
      expect(fixed.body).toContain(
        `    Fixes: 1\n\n    It read:\n\n        Cc: ${BO}\n\n    No more.`,
      );
      expect(removeEverywhere(message, 'Co-authored-by').text).not.toContain('Co-authored-by');
      expect(findEverywhere(message, 'Author')).toEqual([]);
    }
  });

  test('is a quotation without its first line, or inside a fence', () => {
    const text = squashed();
    for (const message of [text.replace(/.*/, 'Undo it'), `T\n\n\`\`\`\n${text}\`\`\`\n`]) {
      expect(fixFooter(message).text).toBe(message);
      expect(findEverywhere(message, 'Co-authored-by')).toEqual([]);
    }
  });
});

test.each([
  [`Approved-by: ${BO}`, true],
  ['Approved-by: the board', false],
  ['Caused-by: Bo', false],
  ['Caused-by: <bo@example.com>', false],
])('%s is a sure field: %s', (line, isSure) =>
  expect(fixFooter(`T\n\n${line}\n\nBug: 7\n`).body).toBe(isSure ? undefined : line),
);

test.each([
  [`Oil it\\n\\nCo-authored-by: ${BO}\n`, [1]],
  [`T\n\nBug: 7\\r\\nAcked-by: ${BO}\\n\n`, [3]],
  ['T\n\nPrint a\\nNote: here\n', []],
  [`T\n\nRun printf 'a\\nAcked-by: ${BO}\\n' to see it.\n`, []],
  [`T\n\n    a\\nAcked-by: ${BO}\n`, []],
])('in %j, a field stands behind a backslash and n on the lines %j', (text, lines) => {
  const found = compareDialects(text).differences.filter(({ code }) => code === 'escaped-newline');
  expect(found.map(({ line }) => line)).toEqual(lines);
});

test.each([
  [`${signed('a', 'b')}\n${signed('a')}`, signed('a', 'b', 'a')],
  [`${signed('a')}\n${signed('b', 'a')}`, signed('a', 'b', 'a')],
  [`${signed('a')}\n${signed('b')}\n${signed('a')}\nBug: 7\n`, `${signed('a', 'b', 'a')}Bug: 7\n`],
  [`${signed('a')}\n${signed('a', 'b')}\n${signed('b')}`, signed('a', 'b')],
  [
    `${signed('a')}[b: rebased]\n${signed('a')}\nBug: 7\n`,
    `${signed('a')}[b: rebased]\n${signed('a')}Bug: 7\n`,
  ],
])('the chain of sign-offs in %j keeps its order', (rest, footer) =>
  expect(fixFooter(`T\n\n${rest}`).text).toBe(`T\n\n${footer}`),
);

test('a sign-off does not overtake one that stays, unless both are of one person', () => {
  const above = (name) => `T\n\n${signed(name)}\nNote: it is slow\n${signed('b')}\nBug: 7\n`;
  expect(fixFooter(above('a')).text).toBe(above('a'));
  expect(fixFooter(above('b')).footer.text).toBe(`${signed('b')}Bug: 7\n`);
});

test('a sign-off below a remark is a link of the chain, and a fenced one is not', () => {
  const remarked = `T\n\n${signed('a')}\nFixed the build:\n${signed('b')}\nBug: 7\n`;
  expect(fixFooter(remarked).text).toBe(remarked);
  const fenced = `T\n\n${signed('a')}\n~~~\n${signed('b')}~~~\n\nBug: 7\n`;
  expect(fixFooter(fenced).footer.text).toBe(`${signed('a')}Bug: 7\n`);
});

test('fix opens no footer below a line that Gerrit reads', () => {
  const text = `T\n\n${signed('a')}\nTest: ran the unit tests\non two machines\n`;
  expect(fixFooter(text).text).toBe(text);
  expect(fixFooter(text.replace('Test:', 'I')).footer.text).toBe(signed('a'));
});

test('tidyFooter warns of a sure field that it cannot move, and of no prose', async () => {
  const text = `T\n\nTest: ran the unit tests\nCo-authored-by: ${BO}\n\nMore prose.\n`;
  for (const hook of ['commit-msg', 'pre-push'] as const) {
    expect(await testHook(hook, tidyFooter(), text)).toMatchObject({
      accepted: true,
      findings: [{ level: 'warning', code: 'unmoved', line: 4 }],
    });
  }
  for (const quiet of [text.replace(BO, 'the whole team'), `${text}\nCo-authored-by: ${BO}\n`]) {
    expect((await testHook('commit-msg', tidyFooter(), quiet)).findings).toBeUndefined();
  }
});

test.each([
  ['Bo', ['Bob', 'C++ team']],
  ['C++ team', ['Bo', 'Bob']],
  [['Bo', 'Bob'], ['C++ team']],
])('withoutFooter takes %j as exact, above the footer and in it', async (value, left) => {
  const fields = 'Cc: Bo\nCc: Bob\nCc: C++ team\n';
  const text = `T\n\n${fields}\nWhy.\n\n${fields}`;
  const { message } = await testHook('commit-msg', withoutFooter('Cc', value as string), text);
  expect(findEverywhere(message, 'Cc').map((field) => field.value)).toEqual([...left, ...left]);
});

test.each([
  ['Closes-Bug: #1\nCloses-Bug: #2\nDocImpact', 2],
  ['Closes-Bug: see the list\nPull Request resolved: https://example.com/7', 1],
  ['Closes-Bug: 1\nRelated to the logging', 1],
  ['Closes-Bug: #1\nand the door', 0],
  ['Closes-Bug: Lenovo\nThinkpad', 0],
  ['Closes-Bug: it fails on\nGitHub', 0],
  ['Closes-Bug: 1 of them,\nas we said: no', 0],
])('%j has %i fields', (paragraph, count) => {
  const text = `T\n\n${paragraph}\n\nCc: Bo\n`;
  expect(findEverywhere(text, 'Closes-Bug')).toHaveLength(count);
  expect(removeEverywhere(text, 'Closes-Bug').text === text).toBe(count === 0);
});

test('a sentence that goes on in words with a colon stays whole', () => {
  const text = 'T\n\nNote: this is needed because the\nLinux kernel says: no.\n\nCc: Bo\n';
  expect(removeEverywhere(text, 'Note').text).toBe(text);
});
