// A Git::Hooks site that has moved only in part must refuse what it refused, and pass what it
// passed.

import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasGitHooks } from '../../../support/perl.js';
import { repository, type Sandbox, withRemote } from '../../../support/sandbox.js';

const CLOSED = '$_[0]->fault("Closed."); 0';
const perlPlugin = (name: string, code: string) => `package ${name}; use Git::Hooks; ${code} 1;`;
const port = (code: string) => `import * as h from 'git-footer/githooks'; ${code}`;

function site(settings: Record<string, string>, files: Record<string, string> = {}) {
  const { local, remote } = withRemote();
  local.commit('T\n');
  for (const [name, text] of Object.entries(files)) remote.write(name, text);
  const env = { PERL5LIB: `${remote.path('lib')}:${process.env.PERL5LIB}` };
  return {
    remote: remote.config(settings),
    install: () => remote.cli(['install'], { env }),
    push: (call = { env }) => local.run('git', ['push', 'origin', 'main:secret'], call),
  };
}
const saying = (text: string) => ({ stderr: expect.stringContaining(text) });
const useOriginal = (remote: Sandbox) => {
  for (const hook of ['pre-receive', 'update']) {
    remote.write(
      `hooks/${hook}`,
      '#!/usr/bin/env perl\nuse Git::Hooks;\nrun_hook($0, @ARGV);\n',
      0o755,
    );
  }
};

describe.skipIf(!hasGitHooks)('beside Git::Hooks', () => {
  const ACL = { 'githooks.checkreference.acl': 'deny CRUD ^refs/heads/secret' };

  describe.each(['the original', 'git-footer'])('%s refuses', (who) => {
    test.each([
      [
        'by a plugin named in full',
        { 'githooks.plugin': 'Git::Hooks::CheckReference', 'githooks.plugins': 'own', ...ACL },
        { 'own/x': '' },
        'not allowed',
      ],
      [
        "by the site's own CheckLog",
        { 'githooks.plugin': 'CheckLog', 'githooks.plugins': './own' },
        { 'own/CheckLog.pm': perlPlugin('Git::Hooks::CheckLog', `PRE_RECEIVE { ${CLOSED} };`) },
        '',
      ],
      [
        'by an UPDATE beside a PRE_RECEIVE',
        { 'githooks.plugin': 'Site::Gate' },
        {
          'lib/Site/Gate.pm': perlPlugin('Site::Gate', `PRE_RECEIVE { 1 }; UPDATE { ${CLOSED} };`),
        },
        '',
      ],
    ])('%s', (_, settings, files, said) => {
      const { remote, install, push } = site(settings, files);
      // Git::Hooks finds a plugin only by an absolute folder.
      if ('githooks.plugins' in settings) {
        remote.git('config', 'githooks.plugins', remote.path('own'));
      }
      if (who === 'the original') useOriginal(remote);
      else install();
      expect(push()).toExit(1, saying(said || 'Closed.'));
    });
  });

  test("porting one plugin leaves Git::Hooks' own running, each in one hook", () => {
    const { install, push } = site(
      { 'githooks.plugin': 'CheckReference Mine', 'githooks.plugins': 'own', ...ACL },
      { 'own/Mine.mjs': port('h.GITHOOKS_CHECK_AFFECTED_REFS(() => 0);') },
    );
    expect(install().stdout).not.toContain('hooks/update');
    expect(push()).toExit(1, saying('not allowed'));
  });

  test('a plugin that stops loading refuses', () => {
    const { install, push } = site(
      { 'githooks.plugin': 'Site::Gate' },
      { 'lib/Site/Gate.pm': perlPlugin('Site::Gate', 'PRE_RECEIVE { 1 };') },
    );
    install();
    expect(push({ env: { PERL5LIB: process.env.PERL5LIB } })).toExit(1, saying('Site::Gate'));
    expect(push()).toExit(0);
  });
});

test.each(['own/Gate.mjs', 'own/Site/Gate.mjs'])(
  '%s is the port of Site::Gate, and both of its functions run',
  (path) => {
    const { install, push } = site(
      { 'githooks.plugin': 'Site::Gate', 'githooks.plugins': 'own' },
      { [path]: port("h.PRE_RECEIVE(() => 1); h.UPDATE((git) => git.fault('Ported.'));") },
    );
    install();
    expect(push()).toExit(1, saying('Ported.'));
  },
);

test('a link in hooks.d that leads nowhere refuses a push, and fails install', () => {
  const { remote, install, push } = site({ 'githooks.plugin': 'CheckLog' });
  install();
  symlinkSync('site.pl', remote.at('hooks.d/pre-receive').path('pre-receive'));
  expect(push()).toExit(1, saying('leads nowhere'));
  expect(install()).toExit(128, { stderr: expect.stringContaining('leads nowhere') });
});

test.each([
  ['githooks.userenv', 'eval:$ENV{USER}'],
  ['githooks.checklog.match', '(?R)'],
])('install fails on a server whose %s would refuse every push', (name, value) =>
  expect(site({ 'githooks.plugin': 'CheckLog', [name]: value }).install()).toExit(128, {
    stderr: expect.stringContaining(name),
  }),
);

test('a bad issue-place is named by install, and stops only a commit that has an issue', () => {
  const repo = repository().config({
    'githooks.plugin': 'PrepareLog',
    'githooks.preparelog.issue-branch-regex': '[A-Z]+-\\d+',
    'githooks.preparelog.issue-place': 'key Ticket',
  });
  expect(repo.cli(['install']).stderr).toContain('issue-place');
  expect(repo.tryCommit(['-m', 'T'])).toExit(0, { stderr: '' });
  repo.git('switch', '-qc', 'APP-7');
  expect(repo.tryCommit(['-m', 'T'])).toExit(1, saying('issue-place'));
});

test.each([
  ['h.PRE_RECEIVE(() => 0);', "A directive's function returns 1 to accept"],
  ['h.GITHOOKS_CHECK_AFFECTED_REFS(() => 1);', "A driver's function returns the number of errors"],
])('%s refuses without a reason, so the plugin is named and the rule is told', (code, said) => {
  const { install, push } = site(
    { 'githooks.plugin': 'Mine', 'githooks.plugins': 'own' },
    { 'own/Mine.mjs': port(code) },
  );
  install();
  expect(push().stderr).toMatch(new RegExp(`\\[Mine\\].*${said}`, 's'));
});
