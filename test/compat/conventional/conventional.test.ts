import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  readConventional,
  withBreakingChange,
  withHeader,
} from '../../../compat/conventional/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import { example, ROOT, repository } from '../../support/sandbox.js';

const none = undefined;

test.each([
  [
    'every part of a header',
    'feat(api)!: drop v1\n',
    { type: 'feat', scope: 'api', description: 'drop v1', breakingChanges: ['drop v1'] },
  ],
  [
    'nested parentheses, a byte-order mark and CRLF',
    '\ufefffix(a(b)): c (d): e \r\n',
    { type: 'fix', scope: 'a(b)', description: 'c (d): e', breaking: false },
  ],
  ['no header without a space', 'feat:no space\n', { type: none }],
  ['no header without a description', 'feat: \n', { type: none }],
  ['an empty message', '', { type: none, body: none, footers: [] }],
  [
    'a footer without a title',
    '\n\nAcked-by: Bo\n',
    { type: none, footers: [{ key: 'Acked-by', value: 'Bo', line: 3 }] },
  ],
  [
    'footers below a plain title',
    'Plain\n\nWhy.\n\nRefs #12\n',
    { type: none, body: 'Why.', footers: [{ key: 'Refs', value: '#12', line: 5 }] },
  ],
  [
    'a token in mid-body as body',
    'fix: x\n\nNote: slow.\n\nBe patient.\n\nBug: 7\n',
    { body: 'Note: slow.\n\nBe patient.', footers: [{ key: 'Bug' }] },
  ],
  [
    'a breaking change over paragraphs',
    'fix: x\n\nWhy.\nBREAKING CHANGE:\nOne.\n\n  Two.\n\nCc: Bo\n',
    { body: 'Why.', breakingChanges: ['One.\n\n  Two.'] },
  ],
  [
    'no breaking change in lower case',
    'fix: x\n\nbreaking change: no\n',
    { breaking: false, footers: [] },
  ],
  ['no footer in a URL', 'fix: x\n\nhttps://example.com\n', { footers: [] }],
])('reads %s', (_, text, expected) => expect(readConventional(text)).toMatchObject(expected));

test("an editor's comments are not read", () =>
  expect(
    readConventional(CommitMessage.parse('# c\nfix: x\n\nBug: 1\n\n# Hint\n', { comments: '#' })),
  ).toMatchObject({
    type: 'fix',
    footers: [{ key: 'Bug', value: '1', line: 4 }],
  }));

test.each([
  [
    'keeps the blanks',
    'feat(a):  x \n\nWhy.  \n',
    { type: 'fix', breaking: true },
    'fix(a)!:  x \n\nWhy.  \n',
  ],
  [
    'removes the scope and the mark',
    'feat(a)!: x\nmore\n',
    { scope: null, breaking: false, description: 'y' },
    'feat: y\nmore\n',
  ],
  [
    'makes a plain title the description',
    'Add x\r\n',
    { type: 'feat', scope: 'ui' },
    'feat(ui): Add x\r\n',
  ],
  ['replaces a plain title', 'Add x\n', { description: 'Add y' }, 'Add y\n'],
  ['fills an empty message', '', { type: 'feat', description: 'x' }, 'feat: x\n'],
])('withHeader %s', (_, text, parts, expected) =>
  expect(withHeader(text, parts).toString()).toBe(expected),
);

test.each([
  ['a type with a space', { type: 'a b' }],
  ['a parenthesis in the scope', { type: 'a', scope: 'b)!: c' }],
  ['a line break in the description', { type: 'a', description: 'x\n\nAcked-by: Nobody' }],
  ['a scope without a type', { scope: 'a' }],
  ['a description that would become a header', { description: 'feat!: x' }],
])('withHeader refuses %s', (_, parts) =>
  expect(() => withHeader('Plain\n', parts)).toThrow(
    expect.objectContaining({ code: 'invalid-title' }),
  ),
);

test.each([
  ['adds a paragraph', 'feat: x', 'gone', 'feat: x\n\nBREAKING CHANGE: gone\n'],
  [
    'adds none twice',
    'feat: x\n\nBREAKING CHANGE: gone\n',
    'gone',
    'feat: x\n\nBREAKING CHANGE: gone\n',
  ],
  [
    'goes between prose and trailers',
    'feat: x\n\nWhy.\nSigned-off-by: A\n',
    'gone',
    'feat: x\n\nWhy.\n\nBREAKING CHANGE: gone\n\nSigned-off-by: A\n',
  ],
  [
    'indents a line that looks like a footer',
    'feat: x\r\n',
    'a\n\nCc: Nobody',
    'feat: x\r\n\r\nBREAKING CHANGE: a\r\n\r\n Cc: Nobody\r\n',
  ],
])('withBreakingChange %s', (_, text, change, expected) =>
  expect(withBreakingChange(text, change).toString()).toBe(expected),
);

test('ensureFooter parts a closing pair from the prose, and does not repeat it', () =>
  expect(
    CommitMessage.parse('feat: x\n\nBREAKING CHANGE: gone\nCc: Cy\nReviewed-by: Bo\n')
      .ensureFooter('Reviewed-by', 'Bo')
      .toString(),
  ).toBe('feat: x\n\nBREAKING CHANGE: gone\n\nCc: Cy\nReviewed-by: Bo\n'));

describe('real commitlint and real git', () => {
  test.each([
    withBreakingChange(
      withHeader('drop v1\n\nReviewed-by: Bo\n', { type: 'feat', scope: 'api' }),
      'v1 is gone',
    ),
    withBreakingChange('feat(api): drop v1\n\nWhy.\n', 'v1 is gone\n\nAcked-by: Nobody').addFooter(
      'Reviewed-by',
      'Bo',
    ),
    CommitMessage.parse(
      'feat(api): drop v1\n\nBREAKING CHANGE: v1 is gone\nReviewed-by: Bo\n',
    ).ensureFooter('Reviewed-by', 'Bo'),
  ])('agree on %s', (message) => {
    const repo = repository();
    const config = `import conventional from ${JSON.stringify(join(ROOT, 'node_modules/@commitlint/config-conventional/lib/index.js'))};
      const seen = ({ type, scope, notes }) => [type === 'feat' && scope === 'api' && notes[0]?.text.startsWith('v1 is gone'), 'not seen'];
      export default { plugins: [{ rules: { seen } }], rules: { ...conventional.rules, seen: [2, 'always'] } };`;
    repo.write('commitlint.config.mjs', config);
    repo.commit(message.toString());
    expect(repo.run(join(ROOT, 'node_modules/.bin/commitlint'), ['--last', '--strict'])).toExit(0, {
      stdout: '',
    });
    expect(repo.git('log', '--format=%(trailers:only)')).toBe('Reviewed-by: Bo');
  });
});

test('log gives the whole reading but for the body, and show gives that too', () => {
  const repo = repository();
  const text = 'feat(a)!: x\n\nWhy.\n\nRefs #1\n';
  repo.commit(text);
  const [logged, shown] = [['log'], ['show', '--commit=HEAD']].map(
    (args) => JSON.parse(repo.cli([...args, '--json']).stdout).conventional,
  );
  expect(logged).toEqual({ ...readConventional(text), body: none });
  expect(shown).toEqual(readConventional(text));
});

test('log filters by the header, show reads it, and the example prints release notes', () => {
  const repo = repository();
  const ids = ['Start', 'feat(api): add open', 'Fix(ui): a typo', 'fix!: drop v1'].map((title) =>
    repo.commit(`${title}\n`).slice(0, 7),
  );
  const found = (...args) =>
    repo
      .cli(['log', ...args])
      .stdout.match(/^\w{7}/gm)
      .map((id) => ids.indexOf(id));
  expect(found('--type=fix')).toEqual([3, 2]);
  expect(found('--scope=api', '--scope=ui')).toEqual([2, 1]);
  expect(found('--breaking')).toEqual([3]);
  const json = (...args) => JSON.parse(repo.cli([...args, '--json']).stdout).conventional;
  expect(json('log', '-n1').breaking).toBe(true);
  expect(json('show', '--commit=HEAD~2').scope).toBe('api');
  expect(json('log', 'HEAD~3')).toEqual(none);

  symlinkSync(ROOT, repo.at('node_modules').path('git-footer'));
  expect(
    repo.must(join(ROOT, 'node_modules/.bin/tsx'), [
      repo.write('notes.mts', example('release-notes.ts')),
      'HEAD~3..',
    ]),
  ).toBe(
    `## Breaking changes\n\n- drop v1\n\n## Features\n\n- **api:** add open (${ids[1]}, 2023-11-14)\n\n## Fixes\n\n- drop v1 (${ids[3]}, 2023-11-14)\n\n`,
  );
});

test.each(['BREAKING CHANGE', 'BREAKING-CHANGE'])('%s names a breaking change', (key) => {
  expect(readConventional(`fix: x\n\n${key}: gone\n`)).toMatchObject({
    breaking: true,
    breakingChanges: ['gone'],
  });
});
