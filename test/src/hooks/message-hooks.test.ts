import { expect, test } from 'vitest';
import { reject, testHook } from '../../../src/hooks/index.js';
import { repository } from '../../support/sandbox.js';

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
    /^commit-msg: 'a b' is not a footer key.*\nYour message is still in/,
  ],
  ['a wrong result', '() => false', /not a boolean/],
  ['a promise that never settles', '() => new Promise(() => {})', /^/],
  ['a terminal escape in a reason', "() => reject('\\x1b[2J')", /^\\u001b\[2J\n/],
])('%s exits 1 and leaves the file', (_, body, said) => {
  const repo = repository().hook('commit-msg', script('commit-msg', body));
  const { status, stderr } = repo.run('.git/hooks/commit-msg', [repo.write('message', 'T.\n')]);
  expect([status, repo.read('message')]).toEqual([1, 'T.\n']);
  expect(stderr).toMatch(said);
});

test('a wrapper that drops the arguments is told so', () => {
  const repo = repository().hook('commit-msg', script('commit-msg', '() => {}'));
  expect(repo.run('.git/hooks/commit-msg', [])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no message file'),
  });
});

test('testHook needs no git', async () => {
  const refuse = (_, { ref, branch, config }) => reject([ref, branch, config.get('a.b')]);
  const outcome = await testHook('update', refuse, 'T', { ref: 'refs/heads/x', config: [['a.b', 'c']] });
  expect(outcome).toMatchObject({ accepted: false, reasons: ['refs/heads/x', 'x', 'c'] });
  await expect(testHook('commit-msg', (message) => message.withTitle(''), 'T')).rejects.toThrow('the title is empty');
});
