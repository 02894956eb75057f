import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { lacks } from '../../../support/environment.js';
import { COMMAND, repository } from '../../../support/sandbox.js';

const ID = `I${'1'.repeat(40)}`;

/** A repository with these messages, oldest first, and two shell hooks beside it. */
function trial(old: string, fresh: string, messages: (string | Buffer)[] = ['Oil it\n']) {
  const repo = repository();
  const ids = messages.map((message) => repo.commit(message));
  repo.write('../old', `#!/bin/sh\n${old}\n`, 0o755);
  repo.write('../new', `#!/bin/sh\n${fresh}\n`, 0o755);
  const compare = (...args: string[]) =>
    repo.cli(['compare-hooks', '../old', '../new', 'HEAD', ...args]);
  return { repo, ids, compare };
}

const NO_WIP =
  'if grep -q ^WIP "$1"; then echo No WIP.; printf "Use \\033[1mfixup\\n" >&2; exit 3; fi';
const append = (text: string) => `printf '${text}' >>"$1"`;

test('prints each disagreement, newest first, and then the counts', () => {
  const messages = ['Start\n', 'WIP: oil\n', 'Oil it\n'];
  const { ids, compare } = trial(
    NO_WIP,
    `if grep -q ^Oil "$1"; then ${append('\\nBug: 7\\n')}; fi`,
    messages,
  );
  const { status, stdout, stderr } = compare();
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
  expect(stdout).toBe(`${ids[2].slice(0, 12)} Oil it
The old hook accepted the message.
The new hook edited the message.
+
+Bug: 7

${ids[1].slice(0, 12)} WIP: oil
The old hook refused the message, and ended with 3.
    No WIP.
    Use \\u001b[1mfixup
The new hook accepted the message.

Compared 3 commits. The hooks disagree on 2.
The old hook refused 1, and edited 0.
     1  No WIP.
        Use fixup
The new hook refused 0, and edited 1.
`);
  expect(JSON.parse(compare('--json', '-n', '2').stdout)).toMatchObject({
    compared: 2,
    differing: 2,
    old: { refused: 1, edited: 0 },
    new: { refused: 0, edited: 1 },
    disagreements: [
      { id: ids[2], title: 'Oil it', new: { verdict: 'edited', message: 'Oil it\n\nBug: 7\n' } },
      { id: ids[1], old: { verdict: 'refused', status: 3 }, changes: [] },
    ],
  });
});

describe('agreement', () => {
  const addId = (digit: number) => append(`\\nChange-Id: I${String(digit).repeat(40)}\\n`);
  test.each([
    ['refusals in other words', 'echo A; exit 1', 'echo B; kill $$', {}, 0],
    ['a refusal and a deleted file', 'exit 1', 'rm "$1"', {}, 0],
    ['whitespace that git drops', append('\\n\\nWhy  \\n\\n'), append('\\nWhy'), {}, 0],
    [
      'whitespace that git keeps',
      append('Why  \\n'),
      append('Why\\n'),
      { 'commit.cleanup': 'verbatim' },
      1,
    ],
    ['a comment that git keeps', '', append('# Hint\\n'), {}, 1],
    ['a comment that git strips', '', append('# Hint\\n'), { 'commit.cleanup': 'strip' }, 0],
    ['a byte that git converts', append('\\351'), append('\\303\\251'), {}, 0],
    [
      'a byte that git keeps',
      append('\\351'),
      append('\\303\\251'),
      { 'i18n.commitEncoding': 'latin1' },
      1,
    ],
    ['two made-up ids', addId(2), addId(3), {}, 0],
    ['a made-up id and a kept id', `sed s/I1/I2/ "$1" >"$1.new"; mv "$1.new" "$1"`, '', {}, 1],
    ['a made-up id and an invalid id', addId(2), append('\\nChange-Id: I3\\n'), {}, 1],
  ])('%s', (_, old, fresh, config, expected) => {
    const { repo, compare } = trial(old, fresh, [`Oil it\n\nChange-Id: ${ID}\n`]);
    repo.config(config);
    expect(compare().status).toBe(expected);
  });

  test('warns of an agreement that proves little', () => {
    const messages = ['Start\n', 'WIP\n'];
    expect(trial('exit 1', 'exit 1', messages).compare().stderr).toContain('refused every commit');
    expect(trial('', '', messages).compare().stderr).toContain('neither hook refused or edited');
    expect(trial(NO_WIP, NO_WIP, messages).compare()).toMatchObject({ status: 0, stderr: '' });
  });
});

test('starts a hook as git commit -F does, from any folder', () => {
  const describeCall =
    'echo "$(basename "$0") $(basename "$1") $PWD $GIT_EDITOR $GIT_AUTHOR_NAME $GIT_AUTHOR_EMAIL $GIT_AUTHOR_DATE"; od -c "$1"; cat; exit 1';
  const { repo } = trial(describeCall, '', []);
  repo
    .config({ 'i18n.commitEncoding': 'latin1' })
    .write('../message', Buffer.from('Olé\n', 'latin1'));
  repo.write('.git/hooks/commit-msg', `#!/bin/sh\n${describeCall}\n`, 0o755);
  const args = ['-F', '../message', '--author=Bo <bo@example.com>', '--date=1600000000 -0330'];
  const underGit = repo.tryCommit(args).stderr;
  repo.tryCommit([...args, '--no-verify']);

  const { stdout } = repo
    .at('src')
    .cli(['compare-hooks', '--json', '../../old', '../../new', 'HEAD']);
  expect(underGit).toContain('@1600000000 -0330');
  expect(JSON.parse(stdout).disagreements[0].old.output).toBe(underGit);
});

test('keeps the order when later commits answer first, and leaves no file behind', () => {
  const messages = ['One\n', 'Two\n', 'Three\n', 'Slow\n'];
  const { repo } = trial('grep -q Slow "$1" && sleep 0.3; exit 1', '', messages);
  const files = () => readdirSync(repo.dir, { recursive: true });
  const before = files();
  const TMPDIR = repo.at('../tmp').dir;
  const { stdout } = repo.cli(['compare-hooks', '../old', '../new', 'HEAD'], { env: { TMPDIR } });
  expect(stdout.match(/(?<=^\w{12} ).*/gm)).toEqual(['Slow', 'Three', 'Two', 'One']);
  expect(files()).toEqual(before);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('runs the hooks on several commits at once', () => {
  const meet = 'touch "../$(cat "$1")"; until [ -e ../A ] && [ -e ../B ]; do sleep 0.05; done';
  expect(trial(meet, '', ['A\n', 'B\n']).compare().status).toBe(0);
});

test('--jobs 1 runs one hook at a time', () => {
  const alone = 'mkdir ../lock || exit 1; sleep 0.1; rmdir ../lock';
  expect(trial(alone, '', ['A\n', 'B\n', 'C\n']).compare('--jobs=1')).toExit(0);
});

test('tells a signal from an exit code, and shows why git made no commit', () => {
  const statusOf = (code) =>
    JSON.parse(trial(code, '').compare('--json').stdout).disagreements[0].old;
  expect(statusOf('kill $$')).toEqual({ verdict: 'refused', status: 'SIGTERM', output: '' });
  expect(statusOf('exit 143')).toMatchObject({ status: 143 });
  expect(statusOf(': >"$1"')).toMatchObject({
    status: 0,
    output: expect.stringContaining('empty commit message'),
  });
});

test.each([
  ['a/pre-receive', /named for pre-receive.*--hook pre-receive/],
  ['old-prepare-commit-msg.pl', /Pass --hook prepare-commit-msg/],
  ['hooks.d/update/check', /Pass --hook update/],
  ['pre-commit', /--hook takes only/],
  ['commit-msg.pl', /^$/],
  ['updater', /^$/],
  ['update-msg.sh', /^$/],
  ['old-update.pl', /Pass --hook update/],
])('without --hook, the name %s gets the warning %s', (name, stderr) => {
  const { repo } = trial(NO_WIP, NO_WIP, ['A\n', 'WIP\n']);
  const args = [repo.write(name, repo.read('../old'), 0o755), '../new', 'HEAD'];
  expect(repo.cli(['compare-hooks', ...args])).toExit(0, { stderr, stdout: /add --probe/ });
  expect(repo.cli(['compare-hooks', '--hook=commit-msg', ...args])).toExit(0, { stderr: '' });
});

test('works in a bare repository', () => {
  const { repo } = trial('git rev-parse --is-bare-repository; exit 1', '');
  repo.git('clone', '--quiet', '--bare', '.', '../bare.git');
  const { stdout } = repo.at('../bare.git').cli(['compare-hooks', '../old', '../new', 'main']);
  expect(stdout).toContain('\n    true\n');
});

describe('errors', () => {
  test.each([
    ['a missing file', undefined, 0o755, 'there is no such file'],
    ['a file without the run bit', '#!/bin/sh\n', 0o644, 'not an executable file'],
    ['a missing interpreter', '#!/no/such/perl\n', 0o755, 'check its #! line'],
    ['a script with CRLF', '#!/bin/sh\r\n', 0o755, 'check its #! line'],
    ['an interpreter that env cannot find', '#!/usr/bin/env no-such-perl\n', 0o755, 'no-such-perl'],
  ])('%s is no refusal', (_, text, mode, cause) => {
    const { repo } = trial('exit 1', '', ['A\n', 'B\n']);
    if (text !== undefined) repo.write('../port', text, mode);
    const { status, stdout, stderr } = repo.cli(['compare-hooks', '../old', '../port', 'HEAD']);
    expect({ status, stdout }).toEqual({ status: 128, stdout: '' });
    expect(stderr).toContain("could not start '../port'");
    expect(stderr).toContain(cause);
  });

  test('a hook that ends with 127 by itself has refused', () => {
    expect(trial('exit 1', 'no-such-linter').compare().status).toBe(0);
  });

  test.each([
    [['HEAD..HEAD'], 128, "'HEAD..HEAD' has no commits"],
    [['-n0', 'HEAD'], 128, '--max-count is 0'],
    [['-nx', 'HEAD'], 129, 'takes a number'],
    [['--jobs=0', 'HEAD'], 129, 'takes a number from 1'],
    [['--hook=pre-commit', 'HEAD'], 129, 'takes commit-msg'],
    [['nowhere'], 128, 'nowhere'],
    [[], 129, 'name the two hooks'],
  ])('%j', (args, status, cause) => {
    const result = trial('', '').repo.cli(['compare-hooks', '../old', '../new', ...args]);
    expect(result).toMatchObject({ status, stderr: expect.stringContaining(cause) });
  });
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)(
  'names a hook that reopens the editor without end, and cleans up on %s',
  async (signal) => {
    const loop =
      'trap "" TERM; echo $$ >../pid; while :; do $GIT_EDITOR "$1" </dev/null; sleep 0.1; done';
    const { repo, ids } = trial('', loop);
    const fastClock = repo.write(
      '../fast-clock.cjs',
      `const { now } = Date, every = setInterval;
    Date.now = () => now() * 100;
    globalThis.setInterval = (run, delay) => every(run, delay / 100);`,
    );
    const TMPDIR = repo.at('../tmp').dir;
    const args = ['--require', fastClock, COMMAND, 'compare-hooks', '../old', '../new', 'HEAD'];
    const child = spawn(process.execPath, args, { cwd: repo.dir, env: { ...process.env, TMPDIR } });
    let stderr = '';
    child.stderr.on('data', (chunk) => {
      stderr += chunk;
    });
    const hint = `still waiting for the hook '../new' on ${ids[0].slice(0, 12)}`;
    await vi.waitFor(() => expect(stderr).toContain(hint), { timeout: 30_000 });
    const pid = await vi.waitFor(() => /\d+/.exec(repo.read('../pid'))[0], { timeout: 30_000 });
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect(readdirSync(TMPDIR)).toEqual([]);
    // A killed process may stay a zombie until somebody collects it.
    if (!lacks('ps'))
      expect(repo.run('ps', ['-o', 'stat=', '-p', pid]).stdout).toMatch(/^\s*(?:Z.*)?\s*$/);
  },
);

test.skipIf(lacks('script'))('shows progress on a terminal', () => {
  const { repo } = trial('sleep 0.6', '');
  const command = `'${process.execPath}' '${COMMAND}' compare-hooks ../old ../new HEAD`;
  expect(repo.must('script', ['-qec', command, '/dev/null'])).toContain('Comparing commits: 1/1');
});
