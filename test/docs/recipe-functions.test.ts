import { expect, test } from 'vitest';
import { changeIds } from '../../compat/gerrit/index.js';
import { CommitMessage } from '../../src/message/index.js';
import { importRecipe } from '../support/recipes.js';
import { example, ROOT, repository, withPackages } from '../support/sandbox.js';

const { parse } = CommitMessage;
const id = (digit: string) => `I${digit.repeat(40)}`;

test('land replaces the review fields with their comments, and touches nothing else', async () => {
  const { land } = await importRecipe('land');
  const top = 'Fix it\n\nUpstream said:\n\nReviewed-by: Up\n\n';
  const review = 'PR-URL: https://example.com/2\r\nReviewed-by: Cy\r\n';
  const landed = 'PR-URL: https://example.com/2\nReviewed-by: Cy\n';
  expect(land(parse(`${top}reviewed-by: Bo\n[bo: nits]\nBug :7\n`), review).text).toBe(
    `${top}Bug :7\n${landed}`,
  );
  expect(land(parse(`${top}Reviewed-by: Bo\n`), review).text).toBe(top + landed);
  expect(() => land(parse('Fix it\n'), 'Reviewed-by: Cy\nThanks!\n')).toThrow(/line 2/);
});

test.each([
  [
    'Fix it\n',
    'Fix it\n\nUpstream commit 1a2b.\n\n(cherry picked from commit 1a2b)\nSigned-off-by: Bo\n',
  ],
  [
    'Fix it\n\nWhy.\n\nSigned-off-by: Ann\n',
    'Fix it\n\nUpstream commit 1a2b.\n\nWhy.\n\nSigned-off-by: Ann\n(cherry picked from commit 1a2b)\nSigned-off-by: Bo\n',
  ],
])('backport takes %j', async (text, expected) => {
  const { backport } = await importRecipe('backport');
  expect(backport(parse(text), '1a2b', 'Bo').text).toBe(expected);
});

test('squash keeps each field and co-author once, and one Change-Id', async () => {
  const { squash } = await importRecipe('squash');
  const squashed = squash('Both', [
    parse(`One\n\nWhy.\nChange-Id: ${id('a')}\n`),
    parse(`Two\n\nCo-authored-by: Bo <bo@example.com>\n\nBug: 7\nChange-Id: ${id('b')}\n`),
    parse('Three\n\nco-authored-by: Bo Li <BO@example.com>\nCo-authored-by: a friend\nbug: 7\n'),
  ]);
  expect(squashed.body).toBe('* One\n\nWhy.\n\n* Two\n\n* Three');
  expect(changeIds(squashed)).toEqual([id('a')]);
  expect(squashed.footer.getAll('Co-authored-by')).toEqual(['Bo <bo@example.com>', 'a friend']);
  expect(squashed.footer.getAll('Bug')).toEqual(['7']);
});

test.each([
  ['', 'Fix it\n\nCo-authored-by: Bo <bo@example.com>\n'],
  ['Why.\r\n', 'Fix it\n\nWhy.\n\nCo-authored-by: Bo <bo@example.com>\n'],
  [
    'Bug: 7\r\nCo-authored-by: B <bo@example.com>',
    'Fix it\n\nBug: 7\nCo-authored-by: B <bo@example.com>\n',
  ],
])('the form takes the description %j', async (description, expected) => {
  const { fromForm } = await importRecipe('form');
  expect(fromForm('Fix it', description, [{ name: 'Bo', email: 'bo@example.com' }]).text).toBe(
    expected,
  );
});

test("the release notes leave a tool's lines out of a breaking change", () => {
  const repo = withPackages(repository());
  repo.commit('feat!: a\n\nBREAKING CHANGE: v1 is gone\n\n(cherry picked from commit 1a2b3c4)\n');
  repo.commit(
    'feat!: b\n\nBREAKING CHANGE: v2 is gone\n- use v3\n\n---------\n\nCo-authored-by: Bo\n',
  );
  const notes = repo.must(`${ROOT}/node_modules/.bin/tsx`, [
    repo.write('notes.mts', example('release-notes.ts')),
  ]);
  expect(notes).toContain(
    '## Breaking changes\n\n- v1 is gone\n- v2 is gone\n  - use v3\n\n## Features',
  );
});
