// A Git::Hooks server on the day of its move: no push passes that Perl refused, unless install has
// warned.

import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lacks } from '../../support/environment.js';
import { hasGitHooks } from '../../support/perl.js';
import { repository, type Sandbox, withRemote } from '../../support/sandbox.js';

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

  test('the printed install also installs the hook of a script that was moved', () => {
    const { local, remote } = withRemote();
    remote.config({ 'githooks.plugin': 'CheckLog' }).write('hooks/pre-receive', script(), 0o755);
    const [, command] = /install again: (.*)/.exec(remote.cli(['install']).stderr);
    rmSync(remote.path('hooks/pre-receive'));
    remote.write('hooks.d/update/update', script('UPDATE { $_[0]->fault("No."); 0 };'), 0o755);
    expect(remote.run('sh', ['-c', command])).toExit(0, { stderr: '' });
    expect(pushText(local, 'Fine\n')).toExit(1, { stderr: /No\./ });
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

describe('install names what no hook would run', () => {
  const REFUSES = '#!/bin/sh\nexit 1\n';
  test.each([
    ['hooks.d/update/gate', 0o755, {}, [], ''],
    ['hooks.d/update/gate', 0o755, {}, ['pre-receive'], /gate' does not run.* the hook update/],
    [
      'hooks.d/update/gate',
      0o755,
      { 'githooks.externals': 'false' },
      [],
      /gate'.*externals is false/,
    ],
    [
      'site/update/gate',
      0o755,
      { 'githooks.hooks': 'site' },
      ['pre-receive'],
      /gate' does not run/,
    ],
    ['hooks.d/update/gate', 0o644, {}, [], /gate'.*not executable/],
    ['hooks.d/update', 0o755, {}, [], /update'.*not in a folder/],
    ['hooks.d/updates/gate', 0o755, {}, [], /gate'.*not in a folder/],
    ['hooks.d/lib/helper', 0o644, {}, [], ''],
  ])('%s with the mode %i, under %j and install %j', (path, mode, config, hooks, stderr) => {
    const server = repository('--bare').config(config);
    server.write(path, REFUSES, mode);
    server.write('hooks.d/pre-receive/README', 'No program.\n');
    expect(server.cli(['install', ...hooks])).toExit(0, { stderr });
  });

  test('but not a script that is linked into a folder, or whose hook is installed already', () => {
    const server = repository('--bare');
    symlinkSync(
      server.write('hooks.d/gate', REFUSES, 0o755),
      server.at('hooks.d/update').path('a'),
    );
    expect(server.cli(['install'])).toExit(0, { stderr: '' });
    expect(server.cli(['install', 'pre-receive'])).toExit(0, { stderr: '' });
  });

  test.each([
    ['CheckLog', ['--bare'], ['update'], ''],
    ['CheckLog', ['--bare'], ['post-receive'], /'CheckLog' does not run.*pre-receive, update/],
    ['GerritChangeId', ['--bare'], [], /'GerritChangeId' does not run.*bare/],
    ['GerritChangeId', [], ['commit-msg'], ''],
    ['PrepareLog', [], ['commit-msg'], /'PrepareLog' does not run.*prepare-commit-msg/],
    ['Gate', ['--bare'], [], ''],
    ['Gate', ['--bare'], ['pre-receive'], /^warning: a part of the plugin 'Gate'.* hook update\n$/],
  ])('the plugin %s after init %j and install %j', (plugin, init, hooks, stderr) => {
    const repo = repository(...init).config({ 'githooks.plugin': plugin, 'githooks.plugins': '.' });
    repo.write(
      'Gate.mjs',
      `import * as hooks from 'git-footer/githooks';
      hooks.GITHOOKS_CHECK_AFFECTED_REFS(() => 0); hooks.UPDATE(() => 1); hooks.COMMIT_MSG(() => 1);`,
    );
    expect(repo.cli(['install', ...hooks])).toExit(0, { stderr });
  });

  test('a hook of another tool counts only if it runs the plugins', () => {
    const server = repository('--bare').config({ 'githooks.plugin': 'CheckLog' });
    server.write('hooks/pre-receive', REFUSES, 0o755);
    expect(server.cli(['install']).stderr).toContain("'CheckLog' does not run");
    server.write('hooks/pre-receive', script(), 0o755);
    expect(server.cli(['install']).stderr).not.toContain('does not run');
  });
});

describe.skipIf(lacks('perl'))('a moved script, with a stand-in for Git::Hooks', () => {
  const module = (version: string, plugins: string) =>
    `package Git::Hooks; ${version && `our $VERSION = '${version}';`}
    sub Git::Repository::new { bless {}, 'Git::Repository' } sub Git::Repository::get_config { qw(${plugins}) } 1;`;
  test.each([
    ['3.4.0', '', ['--bare'], 128, /update' needs Git::Hooks 3\.5/],
    ['', 'undef', ['--bare'], 128, /update' needs Git::Hooks 3\.5/],
    ['3.4.0', '', [], 0, /^warning: .*needs Git::Hooks 3\.5/],
    ['3.5.0', '', ['--bare'], 0, ''],
    ['3.10.0', '', ['--bare'], 0, ''],
    ['', '', ['--bare'], 0, ''],
  ])('version %j with the plugins %j, after init %j', (version, plugins, init, status, stderr) => {
    const repo = repository(...init);
    repo.write('lib/Git/Hooks.pm', module(version, plugins));
    const source = script('die "It ran.";').replace('use Git', "use lib 'lib';\nuse Git");
    repo.write(`${repo.git('rev-parse', '--git-dir')}/hooks.d/update/update`, source, 0o755);
    expect(repo.cli(['install'])).toExit(status, { stderr });
  });
});

test.each([
  ['gate.mjs', "import { run_hook, UPDATE } from 'git-footer/githooks';"],
  ['gate.cjs', "const { run_hook, UPDATE } = require('git-footer/githooks');"],
])('the script %s in hooks.d finds git-footer on a server without node_modules', (name, load) => {
  const { local, remote } = withRemote();
  const code = `UPDATE((git) => git.fault('Ported.')); run_hook(...process.argv.slice(1));`;
  remote.write(`hooks.d/update/${name}`, `#!${process.execPath}\n${load}\n${code}\n`, 0o755);
  remote.cli(['install']);
  expect(pushText(local, 'Fine\n')).toExit(1, { stderr: /Ported\./ });
});
