import { expect, test } from 'vitest';
import { repository, SIGN_OFF, withRemote } from '../../support/sandbox.js';

function installed(settings, repo = repository()) {
  repo.config(settings).cli(['install']);
  return repo;
}

test('good commits land, with their issue and their id', () => {
  const { local, remote } = withRemote();
  installed(
    {
      'githooks.plugin': ['CheckLog PrepareLog', 'GerritChangeId'],
      'githooks.preparelog.issue-branch-regex': '[A-Z]+-\\d+',
    },
    local,
  );
  installed({ 'githooks.plugin': 'CheckLog', 'githooks.checklog.match': '^Change-Id: ' }, remote);
  local.git('switch', '-qc', 'APP-7');
  expect(local.tryCommit(['-sm', 'Fix it']).stderr).toBe('');
  local.git('push', 'origin', 'APP-7');
  expect(remote.stored('APP-7').replace(/I\w{40}/, 'ID')).toBe(
    `[APP-7] Fix it\n\nChange-Id: ID\n${SIGN_OFF}\n`,
  );
});

test('a message of only sign-offs is left for git to refuse', () => {
  const repo = installed({ 'githooks.plugin': 'GerritChangeId' });
  expect(repo.tryCommit(['-s'], repo.typing(''))).toExit(1, {
    stderr: expect.stringContaining('empty commit message'),
  });
});

test.each(['local', 'remote'])(
  'the %s side refuses a push with every fault, and the help once',
  (side) => {
    const pair = withRemote();
    installed(
      {
        'githooks.plugin': 'CheckLog',
        'githooks.checklog.signed-off-by': 'true',
        'githooks.help-on-error': 'Ask Bo.',
      },
      pair[side],
    );
    for (const message of ['One.\n', `Two\nlines\n\n${SIGN_OFF}\n`]) pair.local.commit(message);
    const result = pair.local.run('git', ['push', 'origin', 'main']);
    expect(result).toExit(1);
    expect(pair.remote.git('for-each-ref')).toBe('');
    expect(result.stderr.match(/(?<=checklog\.)[\w-]+|Ask Bo/g)).toEqual([
      'title-period',
      'signed-off-by',
      'title-required',
      'Ask Bo',
    ]);
  },
);

test.each([
  ['the plugin runs', {}, {}, 1],
  ['!Name turns it off', { 'githooks.plugin': '!CheckLog' }, {}, 0],
  [
    'a later name turns it on again',
    { 'githooks.plugin': '!CheckLog Git::Hooks::CheckLog' },
    {},
    1,
  ],
  ['githooks.disable turns it off', { 'githooks.disable': 'Other CheckLog' }, {}, 0],
  ['Name=0 turns it off', {}, { CheckLog: '0' }, 0],
  ['noref exempts a branch', { 'githooks.noref': 'refs/heads/main' }, {}, 0],
  ['noref needs the whole name', { 'githooks.noref': 'refs/heads/mai' }, {}, 1],
  [
    'ref wins over noref',
    { 'githooks.noref': '^refs/heads/', 'githooks.ref': '^refs/heads/m' },
    {},
    1,
  ],
  ['ref alone exempts nothing', { 'githooks.ref': 'refs/heads/other' }, {}, 1],
])('%s', (_, settings, env, status) => {
  const repo = repository().config({ 'githooks.plugin': 'CheckLog' }).config(settings);
  expect(repo.cli(['hook', 'commit-msg', repo.write('message', 'Bad.\n')], { env })).toExit(status);
});

test('an unchecked ref in the same push does not shield a commit', () => {
  const { local, remote } = withRemote();
  installed({ 'githooks.plugin': 'CheckLog', 'githooks.noref': '^refs/heads/a' }, remote);
  local.commit('Bad.\n');
  const push = (...refs) => local.run('git', ['push', 'origin', ...refs]);
  expect(push('main:a', 'main')).toExit(1);
  expect(push('main:a')).toExit(0);
});

test('abort-commit=false warns of a commit, and of its push', () => {
  const { local } = withRemote();
  installed(
    { 'githooks.plugin': 'CheckLog GerritChangeId', 'githooks.abort-commit': 'false' },
    local,
  );
  expect(local.tryCommit(['-m', 'Bad.'])).toExit(0, { stderr: /^ {2}! warning: .*period/m });
  expect(local.stored()).toContain('Change-Id');
  expect(local.run('git', ['push', 'origin', 'main'])).toExit(0, {
    stderr: /^ {2}! warning: .*period/m,
  });
});

test('what we lack is named, and a bad value refuses', () => {
  const repo = installed({ 'githooks.plugin': 'CheckNothing CheckLog', 'githooks.plugs': 'lib' });
  expect(repo.tryCommit(['-m', 'Good'])).toExit(0, {
    stderr: /^warning: .*'githooks.plugs'.*\nwarning: .*'CheckNothing'.*\n$/,
  });
  repo.config({ 'githooks.checklog.title-period': 'maybe' });
  expect(repo.tryCommit(['-m', 'Good'])).toExit(1, {
    stderr: expect.stringContaining('githooks.checklog.title-period: '),
  });
});

test('CheckLabels', () => {
  const repo = installed({ 'githooks.plugin': 'CheckLabels' });
  repo.write('.gitlabels', '- (fixes:<issue_id>)\n');
  expect(repo.tryCommit(['-m', '(fixes:#1) T'])).toExit(0);
  expect(repo.tryCommit(['-m', '(doc:#1) T'])).toExit(1, {
    stderr: expect.stringContaining("'doc' takes no payload"),
  });
});

test('notes commits are checked only if githooks.ref names them', () => {
  const { local } = withRemote();
  installed(
    { 'githooks.plugin': 'CheckLog', 'githooks.checklog.signed-off-by': 'true' },
    local,
  ).commit('T\n');
  local.cli(['labels', 'add', 'HEAD', 'doc']);
  const push = () => local.run('git', ['push', '--dry-run', 'origin', 'refs/notes/labels']);
  expect(push()).toExit(0);
  local.config({ 'githooks.ref': '^refs/notes/' });
  expect(push()).toExit(1);
});
