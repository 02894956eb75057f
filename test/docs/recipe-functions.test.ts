import { describe, expect, test } from 'vitest';
import { changeIds } from '../../compat/gerrit/index.js';
import { CommitMessage } from '../../src/message/index.js';
import { importRecipe } from '../support/recipes.js';
import { example, ROOT, repository, withPackages } from '../support/sandbox.js';

const { parse } = CommitMessage;
const id = (digit: string) => `I${digit.repeat(40)}`;

describe('the merge bot', () => {
  const [ann, bo, cy] = ['Ann', 'Bo', 'Cy'].map((name) => ({ name, email: `${name}@example.com` }));
  const OWN = 'PR-URL: https://example.com/2\n';
  const REVIEW = 'Reviewed-by: Cy <Cy@example.com>\n';

  async function merge(description: string, commits = []) {
    const { mergeMessage } = await importRecipe('merge-bot');
    const request = { url: 'https://example.com/2', title: 'Fix it', author: ann, reviewers: [cy] };
    const message = mergeMessage({ ...request, description, commits });
    const again = message.text.slice('Fix it\n\n'.length);
    expect(mergeMessage({ ...request, description: again, commits }).text).toBe(message.text);
    return message;
  }

  test.each([
    ['nothing', '', '', ''],
    ['closing fields', 'Why.\r\n\r\nReported-by: Di', 'Why.\n\n', 'Reported-by: Di\n'],
    [
      'a template',
      '<!-- Say\nwhy. -->\n## Why\n\nIt leaked.\n\n## Tests\n### Unit\n<!-- Any? -->\n## Issue\n\nFixes: #12\n\n## Notes\n',
      '## Why\n\nIt leaked.\n\n',
      'Fixes: #12\n',
    ],
    ['code', '```\n# a\n# <!-- b -->\n```', '```\n# a\n# <!-- b -->\n```\n\n', ''],
    [
      'a long line',
      `${'word '.repeat(14)}#12 is why`,
      `${'word '.repeat(12)}word\nword #12 is why\n\n`,
      '',
    ],
    [
      'reviews',
      'Acked-by: Bo <bo@example.com>\n\nWhy.\n\nreviewed-by: Bo\nBug :7',
      'Why.\n\n',
      'Bug :7\n',
    ],
    [
      'a quoted review',
      'Upstream said:\n\nAcked-by: Up\n\nReviewed-by: Bo',
      'Upstream said:\n\nAcked-by: Up\n\n',
      '',
    ],
  ])('takes a description with %s', async (_, description, body, fields) =>
    expect((await merge(description)).text).toBe(`Fix it\n\n${body}${fields}${OWN}${REVIEW}`),
  );

  test('credits each co-author once, and never the author', async () => {
    const commits = [
      { author: ann, message: parse('One\n\nCo-authored-by: Di <di@example.com>\n\nMore.\n') },
      { author: bo, message: parse('Two\n\nCo-authored-by: A. <ANN@example.com>\n') },
    ];
    const { footer } = await merge('Co-authored-by: B. Li <bo@example.com>', commits);
    expect(footer.getAll('Co-authored-by')).toEqual([
      'B. Li <bo@example.com>',
      'Di <di@example.com>',
    ]);
  });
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

test("the release notes list issues, and leave a tool's lines out of a breaking change", () => {
  const repo = withPackages(repository());
  repo.commit('feat!: a\n\nBREAKING CHANGE: v1 is gone\n\n(cherry picked from commit 1a2b3c4)\n');
  repo.commit(
    'feat!: b\n\nBREAKING CHANGE: v2 is gone\n- use v3\n\n---------\n\nCo-authored-by: Bo\n',
  );
  repo.commit('fix: c\n\nCloses #5, and see acme/door#6 and #5.\n');
  const notes = repo.must(`${ROOT}/node_modules/.bin/tsx`, [
    repo.write('notes.mts', example('release-notes.ts')),
  ]);
  expect(notes).toContain(
    '## Breaking changes\n\n- v1 is gone\n- v2 is gone\n  - use v3\n\n## Features',
  );
  expect(notes).toMatch(/^- c \(\w+, 2023-11-14, #5, acme\/door#6\)$/m);
});
