import { chmodSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMMAND, folder, repository } from '../../../support/sandbox.js';

/** Runs both commands, holds ours to git's bytes, warnings and exit code, and gives the output. */
function both(box, args, input: string | Buffer = '', env = {}) {
  // Which of its failures git calls fatal depends on its version.
  const outcome = ({ bytes, stderr, status }) => ({
    stdout: bytes.toString('latin1'),
    stderr: stderr.replace(/^fatal: file /, 'error: file '),
    status,
  });
  const ours = box.cli(['interpret-trailers', ...args], { input, env });
  expect(outcome(ours)).toEqual(
    outcome(box.run('git', ['interpret-trailers', ...args], { input, env })),
  );
  return ours.stdout;
}

describe("the manual's examples", () => {
  const MESSAGE = 'Warm the cache\n\nIt was cold.\n';

  test('an alias', () => {
    const repo = repository().config({ 'trailer.ack.key': 'Acked-by' });
    expect(both(repo, ['--trailer', 'ack: Cy', '--trailer', 'ack: Di'], MESSAGE)).toBe(
      `${MESSAGE}\nAcked-by: Cy\nAcked-by: Di\n`,
    );
  });

  test('in place', () => {
    const box = folder();
    const path = box.write('message', `${MESSAGE}\nBug: 1\n`);
    chmodSync(path, 0o750);
    expect(box.cli(['interpret-trailers', '--trailer', 'Cc: Bo', '--in-place', path]).stdout).toBe(
      '',
    );
    expect(box.read(path)).toBe(`${MESSAGE}\nBug: 1\nCc: Bo\n`);
    expect(statSync(path).mode & 0o777).toBe(0o750);
  });

  test('a patch', () => {
    const repo = repository();
    repo.write('file', 'Key: in the diff\n');
    repo.git('add', 'file');
    repo.commit(MESSAGE);
    expect(both(repo, ['--trailer', 'Cc: Bo', repo.git('format-patch', '-1')])).toContain(
      'It was cold.\n\nCc: Bo\n---\n',
    );
  });

  test('a command that signs unless somebody has', () => {
    const repo = repository().config({
      'user.name': 'Cy',
      'trailer.sign.key': 'Signed-off-by: ',
      'trailer.sign.ifExists': 'doNothing',
    });
    repo.config({ 'trailer.sign.cmd': 'echo "$(git config user.name)"' });
    expect(both(repo, [], MESSAGE)).toBe(`${MESSAGE}\n`);
    expect(both(repo, ['--trailer', 'sign'], MESSAGE)).toBe(`${MESSAGE}\nSigned-off-by: Cy\n`);
    expect(both(repo, ['--trailer', 'sign'], 'T\n\nSigned-off-by: Di\n')).toBe(
      'T\n\nSigned-off-by: Di\n',
    );
  });

  test('a key with its own separator', () => {
    const repo = repository().config({ 'trailer.separators': ':#', 'trailer.bug.key': 'Bug #' });
    expect(both(repo, ['--trailer', 'bug=9'], 'T\n')).toBe('T\n\nBug #9\n');
  });

  test.each([
    [
      'an author',
      'git log -1 --format=%ae --author="$1"',
      ['--trailer=look:Ann'],
      '',
      'ann@example.com',
    ],
    [
      'a commit',
      'git log -1 --format=%s --grep="$1"',
      ['--trailer=look:cold'],
      '',
      'Warm the cache',
    ],
    [
      'the existing value',
      'git log -1 --format=%s "$1"',
      ['--trailer=look'],
      '\nlook: HEAD\n',
      'Warm the cache',
    ],
  ])('a script that looks up %s', (_, script, args, footer, found) => {
    const repo = repository().config({
      'trailer.look.key': 'Looked-up: ',
      'trailer.look.ifExists': 'replace',
      'trailer.look.cmd': '~/find',
    });
    repo.write('find', `#!/bin/sh\n${script}\n`, 0o755);
    repo.commit(MESSAGE);
    expect(both(repo, args, `T\n${footer}`, { HOME: repo.dir })).toBe(`T\n\nLooked-up: ${found}\n`);
  });

  test("a hook that drops a template's empty trailers", () => {
    const repo = repository().config({ 'commit.template': 'template' });
    repo.write('template', '\n\nBug: \nCc: Bo\n');
    const call = `'${process.execPath}' '${COMMAND}' interpret-trailers --trim-empty --trailer "Git: $(echo 2)"`;
    repo.write(
      '.git/hooks/commit-msg',
      `#!/bin/sh\n${call} "$1" >"$1.new" && mv "$1.new" "$1"\n`,
      0o755,
    );
    repo.tryCommit([], repo.typing('T\n'));
    expect(repo.stored()).toBe('T\n\nCc: Bo\nGit: 2\n');
  });
});

test.each([
  ['--no-trailer and an abbreviation', ['--trailer=A=1', '--no-trailer', '--trail', 'B=2'], {}],
  ['--no-where', ['--where=START', '--trailer=A=1', '--no-where', '--trailer=B=2', '--no-div'], {}],
  ['options that undo --parse', ['--parse', '--no-only-trailers', '--no-unfold'], {}],
  ['words that look like options', ['one', '--trailer', '--unfold', '--', '-two'], {}],
  ['a missing file among others', ['one', 'absent', 'one'], {}],
  ['a folder', ['.'], {}],
  ['--in-place without a file', ['--in-place'], {}],
  ['--in-place on a missing file', ['--in-place', 'absent'], {}],
  ['--in-place on a device', ['--in-place', '/dev/null'], {}],
  ['--in-place on a locked file', ['--in-place', '--trailer=A', 'locked'], {}],
  ['an empty key', ['--trailer', ': x'], {}],
  ['an empty cmd', ['--trailer=a=id'], { 'trailer.a.cmd': '' }],
  ['a cmd that is a shell builtin', ['--trailer=a=id'], { 'trailer.a.cmd': 'eval' }],
  [
    'settings that git warns of',
    ['--trailer=a'],
    { 'trailer.where': 'there', 'trailer.a.key': ['A', 'Ab'], 'trailer.a.ifexists': 'no' },
  ],
  ['a cmd that fails', ['--trailer=a=1'], { 'trailer.a.cmd': 'echo said >&2; false' }],
  [
    "a cmd's input and environment",
    ['--trailer=a=1'],
    { 'trailer.a.cmd': 'cat; echo "[$GIT_DIR]"', 'trailer.b.command': 'echo unasked' },
  ],
])('%s', (_, args, settings) => {
  const repo = repository().config(settings);
  const input = 'T\n\nKey:v\n w\n';
  for (const name of ['one', '-two']) repo.write(name, input);
  repo.write('locked', input, 0o444);
  both(repo, args, input, { GIT_DIR: '.git' });
  expect(repo.read('locked')).toBe(input);
});

test('bytes pass through in any encoding, outside a repository too', () => {
  both(
    folder(),
    ['--trailer', 'Cc: Zoë'],
    Buffer.from('T\xff\n\nName: \xa0\xc4\x85\n\0rest\n', 'latin1'),
  );
});

test.runIf(process.platform === 'linux')('so do the bytes of arguments and of commands', () => {
  const repo = repository().config({ 'trailer.a.cmd': 'echo' });
  const run = (...program) =>
    repo.run(
      'sh',
      ['-c', `"$@" interpret-trailers --trailer "$(printf 'a=\\351')"`, 'sh', ...program],
      {
        input: 'T\n',
      },
    );
  expect(run(process.execPath, COMMAND).bytes.toString('latin1')).toBe('T\n\na: \xe9\n');
});

test('in a subfolder, files and commands start at the top, and files fall back to the subfolder', () => {
  const repo = repository().config({ 'trailer.a.cmd': 'pwd #' });
  repo.write('top', 'T\n');
  repo.write('sub/own', 'Own\n');
  expect(repo.at('sub').cli(['interpret-trailers', '--trailer=a', 'top', 'own']).stdout).toBe(
    `T\n\na: ${repo.dir}\nOwn\n\na: ${repo.dir}\n`,
  );
});

test('stripspace follows the comment prefix and keeps bytes', () => {
  const repo = repository().config({ 'core.commentChar': ';' });
  const input = Buffer.from('\n\xe9\xa0 \r\n\n\n; c\n# t', 'latin1');
  for (const args of [[], ['-s'], ['--comment']]) {
    expect(repo.cli(['stripspace', ...args], { input }).bytes).toEqual(
      repo.run('git', ['stripspace', ...args], { input }).bytes,
    );
  }
});

test.each([
  ['blank', ' '],
  ['ended by a semicolon', 'true;'],
  ['ended by a pipe', 'true |'],
  ['an assignment', 'A=1'],
])('a cmd that is %s never runs the value as a program', (_, cmd) => {
  const repo = repository().config({ 'trailer.a.cmd': cmd });
  const program = repo.write('program', '#!/bin/sh\necho ran\n', 0o755);
  expect(
    repo.cli(['interpret-trailers', `--trailer=a=${program}`], { input: 'T\n' }),
  ).toMatchObject({
    stdout: 'T\n\na: \n',
    stderr: expect.stringContaining('the value would run as a program'),
  });
});

test('where git 2.54 differs from 2.39, it is followed', () => {
  const repo = repository();
  const run = (...args) => repo.cli(['interpret-trailers', ...args], { input: 'T\n\nA: 1\n' });
  expect(run('--trailer', '', '--if-exists=add', '--trailer', '').stdout).toMatch(/^T\n\nA: 1\n\n/);
  expect(run('--in-place', '/dev/null').stderr).toBe(
    'error: file /dev/null is not a regular file\n',
  );
  repo.config({ 'trailer.a.key': '' });
  expect(run().stdout).toBe('T\n\n1\n');
});
