// These run beside the real Git::Hooks, and are skipped where Perl cannot load it.

import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { change } from '../../../support/commits.js';
import { hasGitHooks } from '../../../support/perl.js';
import { example, repository, type Sandbox, withRemote } from '../../../support/sandbox.js';

const ORIGINAL = '#!/usr/bin/env perl\nuse Git::Hooks;\nrun_hook($0, @ARGV);\n';
const push = (local: Sandbox, ref: string, env = {}) =>
  local.run('git', ['push', 'origin', ref], { env });

test('Perl is not started while no plugin needs it', () => {
  const repo = repository().config({ 'githooks.plugin': 'CheckLog' });
  repo.write('../bin/perl', `#!/bin/sh\ntouch '${repo.path('started')}'\n`, 0o755);
  const env = { PATH: `${repo.path('../bin')}:${process.env.PATH}` };
  repo.cli(['install'], { env });
  expect(repo.tryCommit(['-m', 'T'], { env })).toExit(0);
  expect(existsSync(repo.path('started'))).toBe(false);
});

test('on a server, install fails for a plugin that can run nowhere', () => {
  const { remote } = withRemote();
  const result = remote.config({ 'githooks.plugin': 'NoSuchPlugin' }).cli(['install']);
  expect(result).toExit(128);
  expect(result.stderr).toContain('NoSuchPlugin');
  expect(existsSync(remote.path('hooks/pre-receive'))).toBe(false);
});

describe.skipIf(!hasGitHooks)('beside Git::Hooks', () => {
  test.each(['the original', 'git-footer'])(
    '%s guards a server with CheckReference and CheckLog',
    (who) => {
      const { local, remote } = withRemote();
      remote.config({
        'githooks.plugin': 'CheckLog CheckReference',
        'githooks.checkreference.acl': 'deny CRUD ^refs/heads/secret',
      });
      remote.config({ 'githooks.error-prefix': 'ERR: ', 'githooks.admin': 'root-user' });
      // Git::Hooks can die of SIGPIPE if a program ends without reading its input.
      remote.write('hooks.d/pre-receive/count', '#!/bin/sh\ncat >/dev/null\necho >>runs\n', 0o755);
      if (who === 'the original') {
        remote.write('hooks/pre-receive', ORIGINAL, 0o755);
      } else {
        expect(remote.cli(['install'])).toMatchObject({
          stdout: expect.stringContaining('run in Perl: CheckReference'),
          stderr: '',
        });
      }
      local.commit('Good\n');
      expect(push(local, 'main')).toExit(0);
      local.commit('Bad.\n');
      const result = push(local, 'main:secret');
      expect(result).toExit(1);
      expect(result.stderr.match(/end in a period|name is not allowed|ERR: ERR/g)?.sort()).toEqual([
        'end in a period',
        'name is not allowed',
      ]);
      expect(push(local, 'main:secret', { USER: 'root-user' })).toExit(0);
      expect(remote.read('runs')).toBe('\n\n\n');
    },
  );

  test("in a clone, plugins get their hooks and git's -c settings, and one that is missing does not stop the others", () => {
    const repo = repository().config({
      'githooks.plugin': 'NoSuchPlugin CheckWhitespace CheckFile',
    });
    change(repo, 'base');
    repo.cli(['install']);
    repo.git('add', repo.write('f', 'trailing \n'));
    const commit = repo.run('git', ['-c', 'githooks.checkfile.sizelimit=2', 'commit', '-m', 'T']);
    expect(commit).toExit(1);
    for (const name of ['NoSuchPlugin', 'CheckWhitespace', 'CheckFile']) {
      expect(commit.stderr).toContain(name);
    }
  });

  test.each([
    ['exits', 'COMMIT_MSG { exit 0 };', 'did not finish'],
    ['dies', 'COMMIT_MSG { die "Größe\\n" };', 'Größe'],
  ])("a site's own Perl plugin that %s refuses", (_, code, said) => {
    const repo = repository().config({ 'githooks.plugin': 'Mine', 'githooks.plugins': 'lib' });
    repo.write('lib/Mine.pm', `package Mine; use Git::Hooks; ${code} 1;`);
    repo.cli(['install', 'commit-msg']);
    expect(repo.tryCommit(['-m', 'T'])).toExit(1, { stderr: expect.stringContaining(said) });
  });

  // Version 0.3 told people to add these lines.
  const OWN_GUARD = `$ENV{GIT_CONFIG_PARAMETERS} .= q( 'githooks.plugin=undef' 'githooks.externals=false');
    $ENV{GIT_CONFIG_PARAMETERS} =~ s/^ //;`;

  test.each(['', OWN_GUARD])(
    'an old script in hooks.d runs its own function and nothing else: %#',
    (lines) => {
      const repo = repository().config({
        'githooks.plugin': 'CheckLog',
        'githooks.issuekey.project': 'APP',
      });
      repo.write(
        '.git/hooks.d/commit-msg/commit-msg',
        example('issue-key.pl').replace('run_hook', () => `${lines}run_hook`),
        0o755,
      );
      repo.cli(['install']);
      expect(repo.tryCommit(['-m', 'Bad.']).stderr.match(/end in a period|Name an issue/g)).toEqual(
        ['end in a period', 'Name an issue'],
      );
    },
  );

  test('a Perl plugin serves a Gerrit hook without credentials', () => {
    const repo = repository().config({
      'githooks.plugin': 'CheckReference',
      'githooks.checkreference.acl': 'deny C ^refs/ by bo@example.com',
    });
    const args = [
      '--refname',
      'new',
      '--oldrev',
      '0'.repeat(40),
      '--newrev',
      repo.commit('T\n'),
      '--uploader',
    ];
    const updateBy = (person: string) => repo.cli(['hook', 'ref-update', ...args, person]);
    expect(updateBy('Bo <bo@example.com>')).toExit(1);
    expect(updateBy('Cy <cy@example.com>')).toExit(0);
  });

  describe.each(['pl', 'ts'])('the example in .%s', (extension) => {
    const install = (repo: Sandbox, hook: string, name: string) => {
      const source = example(`${name}.${extension}`);
      if (extension === 'ts') repo.hook(hook, source);
      else repo.write(`${repo.git('rev-parse', '--git-path', 'hooks')}/${hook}`, source, 0o755);
      return repo;
    };

    test('issue-key', () => {
      const repo = install(repository(), 'commit-msg', 'issue-key').config({
        'githooks.issuekey.project': ['APP', 'C++'],
      });
      expect(repo.tryCommit(['-m', 'Fix C++-7'])).toExit(0);
      expect(repo.tryCommit(['-m', 'Fix WEB-7'])).toExit(1);
    });

    test('file-names', () => {
      const repo = install(repository(), 'pre-commit', 'file-names');
      const commit = (name: string) => {
        repo.git('add', repo.write(name, ''));
        return repo.tryCommit(['-m', 'T']);
      };
      expect(commit('good.txt')).toExit(0);
      expect(commit('bad name')).toExit(1);
    });

    test('ported-hook', () => {
      const repo = install(repository(), 'commit-msg', 'ported-hook');
      expect(repo.tryCommit(['-m', 'fix it'])).toExit(1);
      expect(repo.tryCommit(['-m', 'fix it\n\nReviewed-by: Bo\nticket: 7'])).toExit(0);
      expect(repo.stored()).toBe('Fix it\n\nIssue: 7\nReviewed-by: Bo\n');
    });

    test('company-authors', () => {
      const { local, remote } = withRemote();
      install(remote, 'pre-receive', 'company-authors').config({ 'githooks.admin': 'bo' });
      local.tryCommit(['-m', 'Theirs', '--author=Cy <cy@elsewhere.org>']);
      expect(push(local, 'main', { USER: 'ann' })).toExit(1);
      expect(push(local, 'main', { USER: 'bo' })).toExit(0);
    });
  });
});
