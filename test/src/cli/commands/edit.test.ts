import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { COMMAND, CUT, folder, repository, SIGN_OFF, spyOnGit } from '../../../support/sandbox.js';

const TEXT = 'T\r\n\r\nBug :  1\r\nbug: 2\r\n';

test.each([
  [
    'add folds a line break',
    ['add', 'Cc', 'Bo\nAcked-by: Nobody'],
    `${TEXT}Cc: Bo\r\n Acked-by: Nobody\r\n`,
  ],
  ['add leaves an existing pair', ['add', 'BUG', '2'], TEXT],
  ['add takes a value after --', ['add', '--', 'N', '-1'], `${TEXT}N: -1\r\n`],
  ['set replaces', ['set', 'Bug', '3'], 'T\r\n\r\nBug: 3\r\n'],
  ['remove takes one value', ['remove', 'bug', '--value=2'], 'T\r\n\r\nBug :  1\r\n'],
  ['remove takes all values', ['remove', 'bug'], 'T\r\n'],
])('%s, as a filter and in a file', (_, args, expected) => {
  const box = folder();
  expect(box.cli(args, { input: TEXT })).toExit(0, { stdout: expected });
  expect(box.cli([...args, box.write('message', TEXT)]).stdout).toBe('');
  expect(box.read('message')).toEqual(expected);
});

test('get prints a value a line, and exits 1 for none', () => {
  const repo = repository();
  repo.commit('T\n\nBug: \x1b[2J\n');
  expect(repo.cli(['get', 'bug'], { input: TEXT })).toExit(0, { stdout: '1\n2\n' });
  expect(repo.cli(['get', 'bug', '--commit=HEAD']).stdout).toBe('\\u001b[2J\n');
  expect(repo.cli(['get', 'cc'], { input: TEXT })).toExit(1, { stdout: '', stderr: '' });
});

test.each([
  ['add without a value', ['add', 'Cc']],
  ['get without a key', ['get']],
  ['a key with a space', ['set', 'a b', 'x']],
  ['a file beside --commits', ['remove', 'A', 'file', '--commits=main']],
])('%s is a wrong call', (_, args) => expect(folder().cli(args)).toExit(129));

test('a file keeps its encoding, which is never guessed', () => {
  const box = folder();
  const path = box.write('message', Buffer.from('Größe\n', 'latin1'));
  expect(box.cli(['add', 'A', '1', path])).toExit(0);
  expect(box.cli(['add', 'Cc', 'Zoë', path])).toExit(128, {
    stderr: expect.stringContaining('--encoding'),
  });
  box.cli(['add', 'Cc', 'Zoë', '--encoding=latin1', path]);
  expect(box.read(path, 'latin1')).toBe('Größe\n\nA: 1\nCc: Zoë\n');
});

describe('inside a hook', () => {
  const hooked = (hook) => {
    const repo = repository();
    repo.write(
      `.git/hooks/${hook}`,
      `#!/bin/sh\n'${process.execPath}' '${COMMAND}' add Issue 7 "$1" || exit\n`,
      0o755,
    );
    return repo;
  };

  test('the file is read as git will', () => {
    const repo = hooked('commit-msg');
    repo.tryCommit(['-m', '#12 fix it', '-m', '# text']);
    expect(repo.stored()).toBe('#12 fix it\n\n# text\n\nIssue: 7\n');
    repo.tryCommit(['-sv'], repo.typing('Typed'));
    expect(repo.stored()).toBe(`Typed\n\n${SIGN_OFF}\nIssue: 7\n`);
  });

  test('quitting the editor still aborts, but a draft is edited', () => {
    const late = hooked('commit-msg');
    const early = hooked('prepare-commit-msg');
    expect(late.tryCommit([], late.typing(''))).toExit(1);
    early.tryCommit([], early.typing('Typed'));
    expect(early.stored()).toBe('Typed\n\nIssue: 7\n');
  });
});

test("outside a hook, an editor's file is known by its hints", () =>
  expect(folder().cli(['add', 'A', '1'], { input: `T\n\n# ${CUT}\ndiff\n` }).stdout).toBe(
    `T\n\nA: 1\n\n# ${CUT}\ndiff\n`,
  ));

test.each([
  ['as it comes', []],
  ['without a diffstat', ['--no-stat']],
  ['as attachments', ['--attach']],
  ['sent for another author', ['--from=Cy <cy@example.com>']],
])('a series from format-patch %s', (_, flags) => {
  const repo = repository();
  repo.commit('Base\n');
  for (const message of ['Bare\n', `Signed\n\nWhy.\n\n${SIGN_OFF}\n`, 'Gone\n\nOld: 1\n']) {
    repo.git('add', repo.write('file', Buffer.from(`\nKey: \xff ${message}`, 'latin1')));
    repo.commit(message);
  }
  const tree = repo.git('rev-parse', 'HEAD^{tree}');
  const path = repo.write(
    '../series',
    repo.run('git', ['format-patch', '-3', '--stdout', ...flags]).bytes,
  );
  repo.cli(['remove', 'Old', path]);
  repo.cli(['add', 'Cc', 'Zoë', path]);
  expect(repo.cli(['get', 'Cc', path]).stdout).toBe('Zoë\nZoë\nZoë\n');
  repo.git('reset', '-q', '--hard', 'HEAD~3');
  repo.git('am', path);
  expect(['HEAD~2', 'HEAD^', 'HEAD'].map((revision) => repo.stored(revision))).toEqual([
    'Bare\n\nCc: Zoë\n',
    `Signed\n\nWhy.\n\n${SIGN_OFF}\nCc: Zoë\n`,
    'Gone\n\nCc: Zoë\n',
  ]);
  expect(repo.git('rev-parse', 'HEAD^{tree}')).toEqual(tree);
  expect(repo.git('log', '-1', '--format=%an', 'HEAD~2')).toBe('Ann');
});

test('--commits shows its changes, names what stays behind, and says how to go back', () => {
  const repo = repository();
  const [, old] = ['Base\n', 'T\n\nBug: 1\nCc: Bo\n'].map((message) => repo.commit(message));
  repo.git('tag', 'v1');
  const args = ['set', 'Bug', '2', '--commits', 'HEAD^..'];
  expect(repo.cli([...args, '--dry-run']).stdout).toBe(
    `${old.slice(0, 12)} T\n-Bug: 1\n+Bug: 2\nWould reword 1 commit on refs/heads/main.\n`,
  );
  const { stdout, stderr } = repo.cli(args);
  expect(repo.stored()).toBe('T\n\nBug: 2\nCc: Bo\n');
  expect(stderr).toBe('warning: these stay on the old commits: refs/tags/v1\n');
  expect(repo.cli(args).stdout).toBe('Nothing to change in 1 commit.\n');
  repo.must('sh', ['-c', /To go back: (.*)/.exec(stdout)[1]]);
  expect(repo.git('rev-parse', 'HEAD')).toBe(old);
});

test("a message's own signature line does not end it in a patch", () => {
  const repo = repository();
  repo.git('add', repo.write('file', 'text\n'));
  repo.commit('T\n\nWhy.\n');
  const input = repo
    .git('format-patch', '-1', '--stdout')
    .replace('Why.\n', `-- \nBo\n\n${SIGN_OFF}\n`);
  expect(repo.cli(['add', 'A', '1'], { input }).stdout).toContain(`${SIGN_OFF}\nA: 1\n---\n`);
});

test.runIf(spawnSync('script', ['-qec', 'true', '/dev/null']).status === 0)(
  'a long run shows its progress, on a terminal only',
  () => {
    const repo = repository();
    repo.commit('T\n');
    const { env } = spyOnGit(repo, 'test "$1" = cat-file && sleep 1');
    const call = `'${process.execPath}' '${COMMAND}' add A 1 --commits=main --dry-run`;
    expect(
      repo.must('script', ['-qec', call, '/dev/null'], { env: { ...env, TERM: 'xterm' } }),
    ).toContain('Reading commits: 1/1');
    expect(repo.run('sh', ['-c', call], { env }).stderr).toBe('');
  },
);
