// A Git::Hooks server on the day of its move: no push passes that Perl refused, unless install has
// warned.
import { spawnSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { repository, type Sandbox, withRemote } from '../../support/sandbox.js';

const hasGitHooks = spawnSync('perl', ['-MGit::Hooks', '-e1']).status === 0;
const script = (code = '') =>
  `#!/usr/bin/env perl\nuse Git::Hooks;\n${code}\nrun_hook($0, @ARGV);\n`;

function pushText(local: Sandbox, input: string) {
  const tree = local.must('git', ['mktree'], { input: '' }).trim();
  const id = local.must('git', ['commit-tree', tree], { input }).trim();
  return local.run('git', ['push', '-q', 'origin', `${id}:refs/heads/topic-${id}`]);
}

describe.skipIf(!hasGitHooks)('beside Git::Hooks', () => {
  const OWN = 'die "Again.\\n" if ++$ENV{DEPTH} > 1; PRE_RECEIVE { print "Own function.\\n"; 1 };';

  test('a script with functions of its own goes to hooks.d, where it runs once, and so do the plugins', () => {
    const { local, remote } = withRemote();
    remote.config({ 'githooks.plugin': 'CheckLog' }).write('hooks/pre-receive', script(OWN), 0o755);
    const { stderr } = remote.cli(['install']);
    const [, place, command] = /Git::Hooks script.*it goes to (\S+) .*install again: (.*)/.exec(
      stderr,
    );
    remote.write(place, '');
    renameSync(remote.path('hooks/pre-receive'), remote.path(place));
    remote.must('sh', ['-c', command]);
    const good = pushText(local, 'Fine\n');
    expect(good).toExit(0);
    expect(good.stderr.match(/Own function/g)).toHaveLength(1);
    const bad = pushText(local, 'Ends in a period.\n');
    expect(bad).toExit(1);
    expect(bad.stderr).not.toContain('external hook');
  });

  describe.each(['Git::Hooks', 'git-footer'])('on a server with %s', (who) => {
    test.each([
      ['!\\n\\n\\n', 'T\n\nOne.\n\n\nTwo.\n', 1],
      ['!\\n\\n\\n', 'T\n\nOne.\n\nTwo.\n\n\n', 0],
      ['![ ]$', 'T\n\nA blank ends this. \n', 0],
      ['![^\\x00-\\x7f]', 'Close — then flush\n', 1],
      ['![^\\x00-\\x7f]', 'Close, then flush\n', 0],
    ])('the pattern %s gives %j the status %i', (pattern, text, status) => {
      const { local, remote } = withRemote();
      remote.config({ 'githooks.plugin': 'CheckLog', 'githooks.checklog.match': pattern });
      if (who === 'git-footer') expect(remote.cli(['install'])).toExit(0, { stderr: '' });
      else remote.write('hooks/pre-receive', script(), 0o755);
      expect(pushText(local, text)).toExit(status);
    });
  });

  test.each([
    ['sha256', 'CheckReference', /SHA-256.*CheckReference/],
    ['sha256', 'CheckLog', ''],
    ['sha1', 'CheckReference', ''],
  ])('under %s, an install with %s warns of %s', (format, plugin, stderr) => {
    const server = repository('--bare', `--object-format=${format}`).config({
      'githooks.plugin': plugin,
    });
    expect(server.cli(['install'])).toExit(0, { stderr });
  });
});

test('an external hook that is no Git::Hooks script gets no settings of ours', () => {
  const { local, remote } = withRemote();
  remote.write('hooks.d/pre-receive/plain', '#!/bin/sh\n! git config githooks.externals\n', 0o755);
  remote.cli(['install']);
  expect(pushText(local, 'Fine\n')).toExit(0);
});

test.each([
  ['![\\x80-\\xff]', /checklog\.match.*\[\^\\x00-\\x7f\]/],
  ['!\\x{e2}', /names bytes/],
  ['!\\342', /names bytes/],
  ['!\\x7f', ''],
  ['!\\x{2014}', ''],
  ['!\\\\x80', ''],
])('on a server, install says of the pattern %s: %s', (pattern, stderr) => {
  const server = repository('--bare').config({
    'githooks.plugin': 'CheckLog',
    'githooks.checklog.match': pattern,
  });
  expect(server.cli(['install'])).toExit(0, { stderr });
});

test('a failed install says that nothing checks pushes, but not while the old hook is in place', () => {
  const server = repository('--bare').config({ 'githooks.plugin': 'Site::Missing' });
  const hook = server.write('hooks/update', script(), 0o755);
  expect(server.cli(['install'])).toExit(128, { stderr: /^fatal: .*Site::Missing/ });
  rmSync(hook);
  expect(server.cli(['install'])).toExit(128, { stderr: /nothing checks pushes/ });
});
