// git 2.56 takes a URL line for prose.
import { expect, test } from 'vitest';
import { compareDialects, fixFooter } from '../../../compat/compare/index.js';
import { applyTrailers, parseTrailers } from '../../../compat/git/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import { folder, repository, spyOnGit } from '../../support/sandbox.js';

const URL = 'https://example.com/1\n';
const ANN = 'Signed-off-by: Ann\n';
const add = (message) => message.addFooter('Cc', 'Bo');

test.each([
  ['a URL above the fields', `${URL}Bug: 7\n`, add, `${URL}\nBug: 7\nCc: Bo\n`],
  ['a URL below the fields', `Bug: 7\n${URL}`, add, `${URL}\nBug: 7\nCc: Bo\n`],
  ['a heading', `Bug: 7\nSee:\n${URL}${URL}`, add, `See:\n${URL}${URL}\nBug: 7\nCc: Bo\n`],
  ['a sign-off, which holds the footer together', `${URL}${ANN}`, add, `${URL}${ANN}Cc: Bo\n`],
  ['three URLs for each trailer', `${ANN}${URL.repeat(6)}`, add, `${ANN}${URL.repeat(6)}Cc: Bo\n`],
  ['one URL more', `${ANN}${URL.repeat(7)}`, add, `${URL.repeat(7)}\n${ANN}Cc: Bo\n`],
  [
    'a removed sign-off',
    `See:\n${URL}Cc: Bo\n${ANN}`,
    (m) => m.removeFooter('Signed-off-by'),
    `See:\n${URL}\nCc: Bo\n`,
  ],
  [
    'a new URL line',
    'Cc: Bo\n',
    (m) => m.edit((draft) => draft.footer.push({ kind: 'text', text: URL })),
    `${URL}\nCc: Bo\n`,
  ],
  [
    'a pair below prose',
    `Why.\nCc: Bo\n${URL}`,
    (m) => m.ensureFooter('Cc', 'Bo'),
    `Why.\n\n${URL}\nCc: Bo\n`,
  ],
  ['a fix', `Cc: Bo\n\nBug: 7\n${URL}`, fixFooter, `${URL}\nCc: Bo\nBug: 7\n`],
])('every git reads the field after an edit: %s', (_, rest, edit, expected) => {
  const { text } = edit(CommitMessage.parse(`T\n\n${rest}`));
  expect(text).toBe(`T\n\n${expected}`);
  expect(parseTrailers(text, { gitVersion: '2.56' })).toContainEqual({ key: 'Cc', value: 'Bo' });
  expect(folder().must('git', ['interpret-trailers', '--parse'], { input: text })).toContain(
    'Cc: Bo\n',
  );
});

test.each([
  [undefined, 2],
  ['2.55.9', 2],
  ['2.6', 2],
  ['2.56', 0],
  ['2.56.0.windows.1', 0],
  ['2.100', 0],
  ['3.0', 0],
])('with the gitVersion %s, there are %i trailers', (gitVersion, count) => {
  const text = `T\n\n${URL}Bug: 7\n`;
  expect(parseTrailers(text, { gitVersion })).toHaveLength(count);
  expect(compareDialects(text, { gitVersion }).readings.git).toHaveLength(count);
  expect(applyTrailers(text, { gitVersion }).text.includes(URL)).toBe(count === 0);
});

test.each(['newest', '', 2.56])('%j is no version', (gitVersion) =>
  expect(() => parseTrailers('T', { gitVersion } as never)).toThrow(TypeError),
);

test('a difference names the URL line, and its advice helps', () => {
  const { differences } = compareDialects(`T\n\n${URL}Bug: 7\n`, { gitVersion: '2.56' });
  expect(differences).toMatchObject([
    {
      line: 4,
      missedBy: ['git'],
      reason: expect.stringContaining('Line 3 is a URL'),
      mend: 'Put an empty line above line 4.',
    },
  ]);
});

test.each(['interpret-trailers', 'show'])(
  '%s follows the installed git, and asks only about a URL',
  (command) => {
    const outputs = ['2.54.0', '2.56.0'].map((version) => {
      const repo = repository();
      const { env, calls } = spyOnGit(
        repo,
        `test "$1" = version && exec echo git version ${version}`,
      );
      repo.cli([command], { input: 'T\n\nBug: 7\n', env });
      expect(calls().join()).not.toContain('version');
      return repo.cli([command], { input: `T\n\n${URL}Bug: 7\n`, env }).stdout;
    });
    const markOf256 = command === 'show' ? 'Line 3 is a URL' : URL;
    expect(outputs[0]).not.toContain(markOf256);
    expect(outputs[1]).toContain(markOf256);
  },
);

test('in prepare-commit-msg, add does not warn of a draft that has no title yet', () => {
  const repo = repository();
  const file = repo.write('.git/COMMIT_EDITMSG', '\n# A hint\n');
  expect(repo.cli(['add', '--force', 'Bug', '7', file]).stderr).toBe('');
  expect(repo.cli(['add', '--force', 'my_key', '7', file]).stderr).toContain('will not read');
});
