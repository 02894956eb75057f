import { expect, test } from 'vitest';
import { reject, testHook } from '../../../../src/hooks/index.js';
import { repository } from '../../../support/sandbox.js';

const script = (hook, body) =>
  `import { reject, runHook } from 'git-footer/hooks';\nawait runHook('${hook}', ${body});`;

test('prepare-commit-msg is told the source, the commit, the branch and the config', () => {
  const told =
    "(message, { source, commit, branch, config }) => message.setFooter('Told', [source, commit, branch, config.get('a.b')].join())";
  const repo = repository().hook('prepare-commit-msg', script('prepare-commit-msg', told));
  repo.tryCommit([], repo.typing('Typed'));
  expect(repo.stored()).toBe('Typed\n\nTold: ,,main,\n');
  repo.git('-c', 'a.b=c', 'commit', '--allow-empty', '-m', 'Given');
  expect(repo.stored()).toBe('Given\n\nTold: message,,main,c\n');
  repo.git('switch', '-q', '--detach');
  repo.tryCommit(['--amend', '--no-edit']);
  expect(repo.stored()).toBe('Given\n\nTold: commit,HEAD,,\n');
});

test.each([
  ['a bug', "async () => { throw new Error('boom'); }", /Error: boom\n +at /],
  [
    'a refused edit',
    "(message) => message.addFooter('a b', '')",
    /^commit-msg: the script .* failed: 'a b' is not a footer key.*\nYour message is still in/,
  ],
  ['a wrong result', '() => false', /not a boolean/],
  ['a promise that never settles', '() => new Promise(() => {})', /^/],
  ['a terminal escape in a reason', "() => reject('\\x1b[2J')", /✗ \\u001b\[2J\n/],
])('%s exits 1 and leaves the file', (_, body, said) => {
  const repo = repository().hook('commit-msg', script('commit-msg', body));
  const result = repo.run('.git/hooks/commit-msg', [repo.write('message', 'T.\n')]);
  expect(result).toExit(1);
  expect(repo.read('message')).toBe('T.\n');
  expect(result.stderr).toMatch(said);
});

test('a wrapper that drops the arguments is told so', () => {
  const repo = repository().hook('commit-msg', script('commit-msg', '() => {}'));
  expect(repo.run('.git/hooks/commit-msg', [])).toExit(1, {
    stderr: expect.stringContaining('no message file'),
  });
});

test('testHook needs no git', async () => {
  const refuse = (_, { ref, branch, config }) => reject([ref, branch, config.get('a.b')]);
  const outcome = await testHook('update', refuse, 'T', {
    ref: 'refs/heads/x',
    config: [['a.b', 'c']],
  });
  expect(outcome).toMatchObject({ accepted: false, reasons: ['refs/heads/x', 'x', 'c'] });
  await expect(testHook('commit-msg', (message) => message.withTitle(''), 'T')).rejects.toThrow(
    'the title is empty',
  );
});

test('the file is found from a subfolder', () => {
  const repo = repository().hook(
    'commit-msg',
    script('commit-msg', "(message) => message.addFooter('A', '1')"),
  );
  repo.at('web');
  repo.write(
    '.git/hooks/commit-msg',
    '#!/bin/sh\ncd web && node ../.git/hooks/commit-msg.mjs "$1"\n',
  );
  repo.tryCommit(['-m', 'T']);
  expect(repo.stored()).toBe('T\n\nA: 1\n');
});

test("a refusal does not cut off the author's output on a slow pipe", () => {
  const repo = repository().hook(
    'commit-msg',
    script('commit-msg', "() => { console.log('x'.repeat(1e6)); reject([]); }"),
  );
  repo.write('message', 'T\n');
  const { stdout, stderr } = repo.run('sh', [
    '-c',
    '.git/hooks/commit-msg message | { sleep 1; wc -c; }',
  ]);
  expect(Number(stdout)).toBe(1_000_001);
  expect(stderr).toContain('no reason was given');
});

test("git's traces and warnings do not turn a detached HEAD into a failure", () => {
  const repo = repository().hook(
    'commit-msg',
    script('commit-msg', "(message, { branch }) => message.addFooter('B', String(branch))"),
  );
  repo.commit('Base\n');
  repo.git('switch', '-q', '--detach');
  repo.tryCommit(['-m', 'T'], { env: { GIT_TRACE: '1' } });
  expect(repo.stored()).toBe('T\n\nB: undefined\n');
});

test("in a linked worktree's hook, cwd leads to the repository that it names", () => {
  const other = repository().config({ 'a.b': 'other' });
  const read = `(message) => message.addFooter('A', [${JSON.stringify(other.dir)}, 'sub'].map((cwd) => readConfig({ cwd }).get('a.b')))`;
  const repo = repository().config({ 'a.b': 'own' });
  repo
    .hook(
      'commit-msg',
      `import { readConfig } from 'git-footer/repo';\n${script('commit-msg', read)}`,
    )
    .commit('Base\n');
  repo.git('worktree', 'add', '-q', '../linked');
  repo.at('../linked/sub').tryCommit(['-m', 'T']);
  expect(repo.at('../linked').stored()).toBe('T\n\nA: other\nA: own\n');
});

test('prepare-commit-msg never gets the comments of a rebase as the title', () => {
  const repo = repository();
  for (const title of ['Base', 'Work', 'fixup! Work', 'fixup! Work']) {
    repo.write('file', `${title}${Math.random()}`);
    repo.git('add', 'file');
    repo.commit(`${title}\n`);
  }
  repo.hook(
    'prepare-commit-msg',
    script('prepare-commit-msg', "({ title }) => console.error('title:', title)"),
  );
  const { stderr } = repo.run('git', ['rebase', '-i', '--autosquash', 'HEAD~3'], {
    env: { GIT_SEQUENCE_EDITOR: 'true' },
  });
  expect(stderr.match(/title: .*/g)).toEqual(['title: Work', 'title: Work']);
});

test("the repository's trailer settings count", () => {
  const repo = repository().config({ 'trailer.separators': ':#' });
  repo.hook('commit-msg', script('commit-msg', "(message) => message.addFooter('A', '1')"));
  repo.tryCommit(['-m', 'T\n\nReviewed-by: Bo\nRefs #12']);
  expect(repo.git('log', '--format=%(trailers:only)')).toBe('Reviewed-by: Bo\nRefs: 12\nA: 1');
  for (const args of [['log'], ['show', '--commit=HEAD'], ['show', '.git/COMMIT_EDITMSG']]) {
    expect(JSON.parse(repo.cli([...args, '--json']).stdout).footer).toHaveLength(3);
  }
});

test("a refusal leaves the file as it was, whatever an earlier function's edit", () => {
  const repo = repository().config({ 'githooks.plugin': 'GerritChangeId CheckLog' });
  repo.write('message', 'Ends in a period.\n');
  expect(repo.cli(['hook', 'commit-msg', 'message'])).toExit(1);
  expect(repo.read('message')).toBe('Ends in a period.\n');
});
