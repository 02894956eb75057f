// Git::Hooks' settings, through real commits and pushes.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { COMMAND, repository, type Sandbox, SIGN_OFF, withRemote } from '../../support/sandbox.js';

function installed(settings, repo = repository()) {
  repo.config({ 'githooks.plugin': 'CheckLog' }).config(settings).cli(['install']);
  return repo;
}

const NOBODY = {
  USER: 'ann',
  GL_USERNAME: undefined,
  BB_USER_NAME: undefined,
  GERRIT_USER_EMAIL: undefined,
};
const commitBad = (repo: Sandbox, env = {}) =>
  repo.tryCommit(['-m', 'Bad.'], { env: { ...NOBODY, ...env } });

test.each([
  [
    'undef brings back a default',
    { 'githooks.checklog.title-period': ['require', 'undef'] },
    {},
    1,
  ],
  [
    'an empty title-period turns it off',
    { 'githooks.checklog.title-period': '', 'githooks.checklog.match': ['never', 'undef'] },
    {},
    0,
  ],
  ['undef wipes the plugins', { 'githooks.plugin': 'undef' }, {}, 0],
  ["a subsection's case does not count", { 'githooks.CheckLog.title-period': 'allow' }, {}, 0],
  ['an admin is exempt', { 'githooks.admin': 'ann' }, {}, 0],
  [
    "an admin's name must match exactly",
    { 'githooks.admin': ['an', 'Ann', '^A', 'ann bo'] },
    {},
    1,
  ],
  ['an admin by regex', { 'githooks.admin': '^a\\w++$' }, {}, 0],
  ["GitLab's user wins over USER", { 'githooks.admin': 'ann' }, { GL_USERNAME: 'bo' }, 1],
  [
    'the first variable that is not empty is the user',
    { 'githooks.admin': 'cy' },
    { GERRIT_USER_EMAIL: '', BB_USER_NAME: 'cy', GL_USERNAME: 'bo' },
    0,
  ],
  [
    'userenv names the variable',
    { 'githooks.admin': 'di', 'githooks.userenv': 'WHO' },
    { WHO: 'di' },
    0,
  ],
  [
    'an admin by nested group',
    {
      'githooks.admin': '@all',
      'githooks.groups': ['# Ours\ncore = bo ann # two', 'all = @core cy'],
    },
    {},
    0,
  ],
  [
    'a member of a group file',
    { 'githooks.admin': '@core', 'githooks.groups': 'file:groups' },
    { USER: 'di' },
    0,
  ],
  [
    'somebody who is not in the group file',
    { 'githooks.admin': '@core', 'githooks.groups': 'file:groups' },
    {},
    1,
  ],
])('%s', (_, settings, env, status) => {
  const repo = repository();
  repo.write('groups', '\ufeffcore = di\r\n');
  const result = commitBad(installed(settings, repo), env);
  expect(result).toExit(status);
  expect(result.stderr.includes('period')).toEqual(status === 1);
});

test.each([
  ['an unset userenv', { 'githooks.userenv': 'UNSET' }, "'UNSET' is not set"],
  ['Perl code in userenv', { 'githooks.userenv': 'eval:$ENV{USER}' }, 'Perl code'],
  ['an unknown group', { 'githooks.admin': '@none' }, "'@none' is not defined"],
  [
    'a group used before it is defined',
    { 'githooks.admin': '@a', 'githooks.groups': 'a = @b\nb = ann' },
    "'@b' is not defined yet, on line 1",
  ],
  [
    'a group defined twice',
    { 'githooks.admin': '@a', 'githooks.groups': 'a = ann\na = bo' },
    'defined again, on line 2',
  ],
  ['a malformed group', { 'githooks.admin': '@a', 'githooks.groups': 'a ann' }, "'a ann' is not"],
  [
    'a regex that cannot be translated',
    { 'githooks.checklog.match': '(?R)' },
    'githooks.checklog.match: cannot translate',
  ],
])('%s is an error', (_, settings, said) =>
  expect(installed(settings).tryCommit(['-m', 'Good'])).toExit(1, {
    stderr: expect.stringContaining(said),
  }),
);

test('color, timeout, nocarp and debug are taken in silence', () => {
  const names = ['color', 'color.header', 'timeout', 'nocarp', 'debug', 'myscript.own'];
  expect(
    installed(Object.fromEntries(names.map((name) => [`githooks.${name}`, '1']))).tryCommit([
      '-m',
      'Good',
    ]).stderr,
  ).toBe('');
});

test.each([
  ['noref', { 'githooks.noref': '^refs/heads/' }],
  ['admin', { 'githooks.admin': 'ann' }],
])('%s exempts from checks, not from edits', (_, settings) => {
  const repo = installed({
    ...settings,
    'githooks.plugin': 'PrepareLog GerritChangeId',
    'githooks.preparelog.issue-branch-regex': 'feature/\\K[A-Z]+-\\d+',
  });
  repo.git('switch', '-qc', 'feature/APP-7-cache');
  commitBad(repo);
  expect(repo.stored()).toMatch(/^\[APP-7\] Bad\.\n\nChange-Id: /);
});

test.each([
  ['APP-12x', 'title [%I] %T', 'Fix it\n'],
  ['APP-12', 'title %T (%I)', 'Fix it (APP-12)\n'],
  ['APP-12', 'trailer issue-id', 'Fix it\n\nIssue-id: APP-12\n'],
])('PrepareLog on %s with %s', (branch, place, stored) => {
  const repo = installed({
    'githooks.plugin': 'PrepareLog',
    'githooks.preparelog.issue-branch-regex': '[A-Z]+-\\d+',
    'githooks.preparelog.issue-place': place,
    'core.commentChar': ';',
  });
  repo.git('switch', '-qc', branch);
  repo.tryCommit(['-em', 'Fix it'], repo.typing(''));
  expect(repo.stored()).toBe(stored);
});

test.each([
  [
    "takes Perl's regex syntax",
    { 'title-match': '^\\p{Latin}+\\040(?a)(?>\\w++)\\n' },
    'Größe it',
    0,
  ],
  ['demands an issue key', { match: '\\b[A-Z][A-Z]+-\\d+\\b' }, 'No key', 1],
  ['exempts a closing URL from the width', {}, `T\n\nhttps://example.com/${'x'.repeat(80)}`, 0],
  ['counts characters, not bytes', {}, 'ä'.repeat(50), 0],
  [
    'sees a sign-off beside a cherry-pick line',
    { 'signed-off-by': 'true' },
    'T\n\nSigned-off-by: Ann\n(cherry picked from commit 0123abc)',
    0,
  ],
])('CheckLog on a server %s', (_, settings, message, status) => {
  const { local, remote } = withRemote();
  installed(
    Object.fromEntries(
      Object.entries(settings).map(([name, value]) => [`githooks.checklog.${name}`, value]),
    ),
    remote,
  );
  local.commit(`${message}\n`);
  expect(local.run('git', ['push', 'origin', 'main'])).toExit(status);
});

describe('external hooks', () => {
  const program = (repo: Sandbox, path: string, code: string, mode = 0o755) =>
    repo.write(path, `#!/bin/sh\n${code}\n`, mode);

  test('all run, in order, each with the arguments and its own input, even for an admin', () => {
    const { local, remote } = withRemote();
    const noting = (name) => `echo ${name} $GITHOOKS_AUTHENTICATED_USER $(cut -c83-) >>ran`;
    program(remote, 'hooks.d/pre-receive/b', `${noting('b')}; echo Said no.; exit 3`);
    program(remote, 'hooks.d/pre-receive/c', noting('c'));
    program(remote, 'hooks.d/pre-receive/off', noting('off'), 0o644);
    program(remote, 'team/pre-receive/z', noting('z'));
    installed(
      { 'githooks.hooks': 'team', 'githooks.admin': 'ann', 'githooks.noref': '^refs/' },
      remote,
    );
    local.commit('T\n');
    const push = () => local.run('git', ['push', 'origin', 'main'], { env: NOBODY });
    expect(push()).toExit(1, { stderr: /pre-receive\/b' ended with 3:.*Said no/s });
    expect(remote.read('ran')).toBe(
      ['z', 'b', 'c'].map((name) => `${name} ann refs/heads/main\n`).join(''),
    );
    remote.config({ 'githooks.externals': 'false' });
    expect(push()).toExit(0);
  });

  test('install covers their hooks, they follow the plugins, and a linked worktree has them too', () => {
    const repo = repository();
    repo.commit('Base\n');
    program(repo, '.git/hooks.d/pre-commit/a', 'echo Early.');
    program(repo, '.git/hooks.d/commit-msg/a', 'grep -c Change-Id "$1"; exit 1');
    installed({ 'githooks.plugin': 'GerritChangeId' }, repo).git(
      'worktree',
      'add',
      '-q',
      '../linked',
    );
    expect(repo.at('../linked').tryCommit(['-m', 'Good']).stderr).toMatch(
      /^Early\.\n.*ended with 1:\n {2}1\n/,
    );
    expect(commitBad(repo).stderr).toMatch(/period.*ended with 1/s);
  });

  test('one that runs git-footer again does not start itself', () => {
    const repo = repository();
    program(
      repo,
      '.git/hooks.d/commit-msg/a',
      `echo Once.; exec '${process.execPath}' '${COMMAND}' hook commit-msg "$1"`,
    );
    expect(installed({}, repo).tryCommit(['-m', 'Good'])).toExit(0, { stderr: 'Once.\n' });
  });

  test('abort-commit=false holds for commit-msg and pre-commit, but not for applypatch-msg', () => {
    const repo = repository();
    repo.commit('Base\n');
    program(repo, '.git/hooks.d/pre-commit/a', 'exit 1');
    installed({ 'githooks.abort-commit': 'false' }, repo).git('add', repo.write('file', 'text\n'));
    expect(commitBad(repo)).toExit(0, {
      stderr: /^warning: The external.*^ {2}! warning: The title/ms,
    });
    const patch = repo.git('format-patch', '-1');
    repo.git('reset', '-q', '--hard', 'HEAD^');
    expect(repo.run('git', ['am', patch])).toExit(1, { stderr: expect.stringContaining('period') });
  });
});

describe('the report', () => {
  const refused = (settings) => {
    const { local, remote } = withRemote();
    installed({ 'githooks.error-prefix': 'GL-HOOK-ERR: ' }, remote).config(settings);
    local.commit('Bad.\n');
    return local.run('git', ['push', 'origin', 'main']).stderr.match(/(?<=^remote: ).*\S/gm);
  };

  test('has its frame and its help, and each line its prefix', () => {
    const lines = refused({
      'githooks.error-header': 'echo Top $GITHOOKS_AUTHENTICATED_USER',
      'githooks.error-footer': 'echo End',
      'githooks.help-on-error': 'Ask Bo.',
      'githooks.CheckLog.help-on-error': 'No periods.',
      'githooks.preparelog.help-on-error': 'Not due.',
      'githooks.userenv': 'GIT_AUTHOR_NAME',
    });
    expect(lines.map((line) => /^GL-HOOK-ERR: [ ✗]*(\w+ ?\w*)/.exec(line)?.[1])).toEqual([
      'Top Ann',
      expect.any(String),
      'The title',
      'Refused 1',
      'No periods',
      'Ask Bo',
      'End',
    ]);
  });

  test('is cut with a notice', () => {
    const lines = refused({ 'githooks.error-length-limit': '100' });
    expect(lines.join('\n').length < 100).toBe(true);
    expect(lines.at(-1)).toBe('GL-HOOK-ERR: [cut at githooks.error-length-limit]');
  });

  test('has the prefix on an error in the settings too', () =>
    expect(refused({ 'githooks.checklog.title-period': 'maybe' })).toEqual([
      expect.stringMatching(/^GL-HOOK-ERR: .*maybe/),
    ]));
});

test('install lists what will not carry over, with the way out', () => {
  const repo = repository().config({
    'githooks.plugin': 'CheckJira CheckFile',
    'githooks.checkjira.jiraurl': 'https://jira.example.com',
    'githooks.checklog.match': '(?R)',
    'githooks.userenv': 'eval:1',
  });
  const result = repo.cli(['install'], {
    env: { PERL5LIB: repo.write('lib/Git/Hooks.pm', 'die').slice(0, -13) },
  });
  expect(result).toExit(0);
  expect(result.stderr.trim().split('\n')).toEqual(
    [
      /CheckJira.*turn CheckLog on.*githooks.checklog.match/,
      /CheckFile.*Perl cannot load Git::Hooks/,
      /checkjira.jiraurl/,
      /cannot translate/,
      /Perl code/,
    ].map((line) => expect.stringMatching(line)),
  );
});

test('CheckLog reports every fault of a commit at once', () => {
  const repo = repository();
  const base = repo.commit('A\n');
  const tip = repo.commit('B\n');
  const merge = repo.git('commit-tree', '-mM', '-p', tip, '-p', base, 'HEAD^{tree}');
  const spells = spawnSync('aspell', ['list', '--lang=en']).status === 0;
  const settings = {
    'title-period': 'require',
    'title-match': '!^x',
    'deny-merge-revert': 'true',
    spelling: String(spells),
    'spelling-lang': 'en',
  };
  installed(
    Object.fromEntries(
      Object.entries(settings).map(([name, value]) => [`githooks.checklog.${name}`, value]),
    ),
    repo,
  );
  const faults = (message) =>
    repo.tryCommit(['-m', message]).stderr.match(/(?<=checklog\.)[\w-]+/g);
  expect(
    faults(
      `${'x'.repeat(51)}\n\n${'it '.repeat(25)}\nThis reverts commit ${merge}.\n\n${SIGN_OFF}\n${SIGN_OFF}`,
    ),
  ).toEqual([
    ...[
      'title-max-width',
      'title-period',
      'title-match',
      'body-max-width',
      'signed-off-by',
      'deny-merge-revert',
    ],
    ...(spells ? ['spelling'] : []),
  ]);
  expect(faults('Two\nlines')).toEqual(['title-required']);
});

test('PrepareLog leaves an amend, a merge and a squash alone, and GerritChangeId serves git am', () => {
  const repo = repository();
  repo.commit('Base\n');
  repo.git('switch', '-qc', 'topic');
  repo.git('add', repo.write('file', 'text\n'));
  repo.commit('Work\n');
  repo.git('switch', '-qc', 'APP-7', 'main');
  installed(
    {
      'githooks.plugin': '!CheckLog PrepareLog GerritChangeId',
      'githooks.preparelog.issue-branch-regex': '[A-Z]+-\\d+',
    },
    repo,
  );
  for (const command of [
    'commit --amend --allow-empty --no-edit',
    'merge --no-ff --no-edit topic',
    'merge --squash topic && git commit --no-edit',
    'format-patch -1 --stdout topic | git am',
  ]) {
    repo.must('sh', ['-c', `git reset --hard main && git ${command}`]);
    expect(repo.stored()).toMatch(/^(?:Base|Merge|Squashed|Work).*\nChange-Id: /s);
  }
});
