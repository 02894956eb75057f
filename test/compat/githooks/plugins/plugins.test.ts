import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { checkLog, gerritChangeId, prepareLog } from '../../../../compat/githooks/index.js';
import { CommitMessage } from '../../../../src/message/index.js';
import { GitConfig } from '../../../../src/repo/index.js';
import { repository } from '../../../support/sandbox.js';

const configOf = (plugin, settings) =>
  new GitConfig(
    Object.entries(settings).flatMap(([name, values]) =>
      [values].flat().map((value) => [`githooks.${plugin}.${name}`, value]),
    ) as never,
  );

describe('checkLog', () => {
  const faults = (text, settings, more?) =>
    checkLog(text, { config: configOf('checklog', settings), ...more }).map(
      ({ setting }) => setting.split('.')[2],
    );
  const wide = 'x'.repeat(73);

  test.each([
    [
      'emoji, indented lines and the footer fit',
      `${'😀'.repeat(50)}\n\n${wide.slice(1)}\n ${wide}\n\nLink: ${wide}\n`,
      {},
      [],
    ],
    [
      'all faults come together',
      `${'x'.repeat(50)}.\n\n${wide}\n\nSigned-off-by: A\nsigned-off-by: A\n`,
      {},
      ['title-max-width', 'title-period', 'body-max-width', 'signed-off-by'],
    ],
    [
      'limits can be turned off',
      `${wide}.\n\n${wide}\n`,
      { 'title-max-width': '0', 'body-max-width': '0', 'title-period': 'allow' },
      [],
    ],
    [
      'a period and a sign-off can be required',
      'T\n',
      { 'title-period': 'require', 'signed-off-by': 'yes' },
      ['title-period', 'signed-off-by'],
    ],
    ['title-period=0 turns that check off', 'T.\n', { 'title-period': '0' }, []],
    ['two lines are no title', 'Two\nlines\n', {}, ['title-required']],
    ['closing URLs may be wide', `T\n\nhttps://x/${wide}\nhttps://y\n`, {}, []],
    ['also above a Change-Id', `T\n\nhttps://x/${wide}\n\nChange-Id: I1\n`, {}, []],
    ['URLs in mid-body may not', `T\n\nhttps://x/${wide}\n\nMore.\n`, {}, ['body-max-width']],
    ['prose above a sign-off may not', `T\n\n${wide}\nSigned-off-by: A\n`, {}, ['body-max-width']],
    ['prose at the limit may', `T\n\n${'x'.repeat(72)}\nSigned-off-by: A\n`, {}, []],
    [
      'prose one over may not',
      `T\n\nSigned-off-by: A\n${'x'.repeat(73)}\n`,
      {},
      ['body-max-width'],
    ],
    ['a field beside prose may be wide', `T\n\nWhy\nSigned-off-by: ${wide}\n`, {}, []],
    ['a URL beside fields may be wide', `T\n\nhttps://x/${wide}\nSigned-off-by: A\n`, {}, []],
    [
      'a URL beside prose may not',
      `T\n\nSee\nhttps://x/${wide}\nSigned-off-by: A\n`,
      {},
      ['body-max-width'],
    ],
    ['a comment beside fields may be wide', `T\n\nSigned-off-by: A\n[bo: ${wide}]\n`, {}, []],
    [
      "git's line of a pick may be wide",
      `T\n\nBug: 1\n(cherry picked from commit ${'a'.repeat(64)})\n`,
      {},
      [],
    ],
    ['paths of conflicts may be wide', `T\n\nBug: 1\n\n# Conflicts:\n#\t${wide}\n`, {}, []],
    ['other lines of a tail may not', `T\n\nBug: 1\n\n#1 ${wide}\n`, {}, ['body-max-width']],
    ['a footer alone has no title', '\n\nSigned-off-by: A\n', {}, ['title-required']],
    [
      'a long title counts as body',
      `Two\n${wide}\n`,
      { 'title-required': 'false' },
      ['body-max-width'],
    ],
    [
      'patterns demand and forbid',
      'wip\n\nBug: 1\n',
      { 'title-match': ['\\A[[:lower:]]+\\n\\z', '! (?i)WIP'], match: ['^Bug: \\d$', '^Cc:'] },
      ['title-match', 'match'],
    ],
  ])('%s', (_, text, settings, expected) => expect(faults(text, settings)).toEqual(expected));

  test.each([
    ['title-period', 'maybe'],
    ['title-max-width', 'wide'],
    ['body-max-width', '-1'],
    ['signed-off-by', 'please'],
    ['match', '(?R)'],
  ])('a bad %s is named', (name, value) =>
    expect(() => faults('T\n', { [name]: value })).toThrow(`githooks.checklog.${name}: `),
  );

  test('deny-merge-revert', () => {
    const repo = repository();
    const parents = [repo.commit('A'), repo.commit('B')];
    const merge = repo.git('commit-tree', '-mM', '-p', parents[0], '-p', parents[1], 'HEAD^{tree}');
    const reverting = (id) =>
      faults(
        `Revert\n\nThis reverts commit ${id}.\n`,
        { 'deny-merge-revert': 'true' },
        { cwd: repo.dir },
      );
    expect([merge, parents[1], 'f'.repeat(40)].map(reverting)).toEqual([
      ['deny-merge-revert'],
      [],
      [],
    ]);
  });

  test('spelling without aspell is an error', () => {
    expect(() => faults('T\n', { spelling: 'true' }, { env: { PATH: '/absent' } })).toThrow(
      'githooks.checklog.spelling: it needs aspell',
    );
  });

  test.runIf(spawnSync('aspell', ['list', '--lang=en']).status === 0)(
    'spelling with aspell',
    () => {
      const check = (language) =>
        checkLog("Mend teh qz cache\n\nIt doesn't hold 0a1bcdef.\n", {
          config: configOf('checklog', { spelling: 'on', 'spelling-lang': language }),
        });
      expect(check('en').map(({ message }) => message)).toEqual([
        'These words are misspelled: teh.',
      ]);
      expect(() => check('xx')).toThrow('githooks.checklog.spelling-lang: ');
    },
  );
});

describe('prepareLog', () => {
  const prepare = (text, settings, context?) => {
    const config = configOf('preparelog', { 'issue-branch-regex': '[A-Z]+-\\d+', ...settings });
    return prepareLog(CommitMessage.parse(text, { comments: '#' }), {
      config,
      branch: 'APP-7-cache',
      ...context,
    }).toString();
  };

  test.each([
    ['marks in the title stay text', 'T %I $&\nmore\n', {}, {}, '[APP-7] T %I $&\nmore\n'],
    ['an empty draft gets the id', '\n# hint\n', {}, {}, '[APP-7] \n# hint\n'],
    ['the id is added once', '[APP-7] T\n', {}, {}, '[APP-7] T\n'],
    ['a fixup is left alone', 'fixup! T\n', {}, {}, 'fixup! T\n'],
    [
      'a longer id is another issue',
      'APP-77 T\n',
      { 'issue-place': 'title %I %T' },
      {},
      'APP-7 APP-77 T\n',
    ],
    ['the id can follow the title', 'T\n', { 'issue-place': 'title %T (%I)' }, {}, 'T (APP-7)\n'],
    ['the id can be a trailer', 'T\n', { 'issue-place': 'trailer jira' }, {}, 'T\n\nJira: APP-7\n'],
    [
      'a group picks the id',
      'T\n',
      { 'issue-branch-regex': 'fix/(\\d+)' },
      { branch: 'fix/9-x' },
      '[9] T\n',
    ],
    ['the id must end at a word boundary', 'T\n', {}, { branch: 'APP-12x' }, 'T\n'],
    ["the id must open the branch's name", 'T\n', {}, { branch: 'my-APP-7' }, 'T\n'],
    ['a detached HEAD has none', 'T\n', {}, { branch: undefined }, 'T\n'],
    ...['commit', 'merge', 'squash'].map((source) => [
      `the source ${source} is left alone`,
      'T\n',
      {},
      { source },
      'T\n',
    ]),
  ])('%s', (_, text, settings, context, expected) =>
    expect(prepare(text, settings, context)).toBe(expected),
  );

  test('a bad place is named', () =>
    expect(() => prepare('T', { 'issue-place': 'body' })).toThrow(
      'githooks.preparelog.issue-place: ',
    ));
});

test("gerritChangeId makes a new id each time, and follows Gerrit's settings", () => {
  const add = (...entries) => gerritChangeId('T\n', { config: new GitConfig(entries) }).toString();
  expect(add()).not.toBe(add());
  expect(add(['gerrit.reviewUrl', 'https://r'])).toMatch(
    /^T\n\nLink: https:\/\/r\/id\/I[0-9a-f]{40}\n$/,
  );
  expect(add(['gerrit.createChangeId', 'false'])).toBe('T\n');
});
