import { expect, test } from 'vitest';
import { cloneOf, withTopic } from '../../support/commits.js';
import { repository, withPackages, withRemote } from '../../support/sandbox.js';

const IMPORTS =
  "import { reject, runHook } from 'git-footer/hooks'; import * as h from 'git-footer/githooks';";

test.each([
  [
    'runHook, when its function exits with 3',
    "await runHook('commit-msg', () => process.exit(3));",
    'ended the process',
  ],
  [
    'runHook, when its script exits first',
    "runHook('commit-msg', () => {}); process.exit(0);",
    'ended the process',
  ],
  [
    'run_hook, when a promise never settles',
    "h.COMMIT_MSG(() => new Promise(() => {})); h.run_hook('commit-msg', process.argv[2]);",
    'never settles',
  ],
  [
    'runHook, when a string is thrown',
    "await runHook('commit-msg', () => { throw 'Name it'; });",
    "commit-msg.mjs' threw 'Name it'",
  ],
])('the commit is refused by %s', (_, code, said) => {
  const repo = repository().hook('commit-msg', IMPORTS + code);
  expect(repo.tryCommit(['-m', 'T'])).toExit(1, { stderr: expect.stringContaining(said) });
});

test('two hooks without await both edit the right file, even after a chdir', () => {
  const code = `runHook('commit-msg', (m, context) => { process.chdir('/'); return m.addFooter('On', context.branch); });
    runHook('commit-msg', (m) => m.addFooter('Second', 'yes'));`;
  const repo = repository().hook('commit-msg', IMPORTS + code);
  repo.tryCommit(['-m', 'T']);
  expect(repo.stored()).toBe('T\n\nOn: main\nSecond: yes\n');
});

test('a hook that starts while another is waiting takes its turn', () => {
  const code = `const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
    runHook('commit-msg', async (m) => { await pause(300); return m.addFooter('A', '1'); });
    await pause(100);
    await runHook('commit-msg', (m) => m.addFooter('B', '2'));`;
  const repo = repository().hook('commit-msg', IMPORTS + code);
  repo.tryCommit(['-m', 'T']);
  expect(repo.stored()).toBe('T\n\nA: 1\nB: 2\n');
});

test('the command ends with its work, whatever timer a rule has left', () => {
  const repo = withTopic();
  repo.write('rules.mjs', 'setInterval(() => {}, 1000); export default () => {};');
  expect(repo.cli(['check', '--rules=rules.mjs', 'main..'], { timeout: 20_000 })).toExit(0);
});

test.each([
  ['an amend', ['--amend', '-m', 'WIP'], 1, 'Fixed WIP\n'],
  ['a # line that was given with -m', ['-m', 'WIP\n\n#12 too'], 2, 'Fixed WIP\n\n#12 too\n'],
  ['a verbose commit of all files', ['-vae', '-m', 'WIP'], 2, 'Fixed WIP\n'],
])('the printed advice takes up %s', (_, flags, commits, stored) => {
  const repo = repository().hook(
    'commit-msg',
    `${IMPORTS} await runHook('commit-msg', (m) => { if (m.title === 'WIP') reject('No.'); });`,
  );
  repo.git('add', repo.write('f', 'one\n'));
  repo.commit('Base\n');
  repo.write('f', 'two\n');
  const { stderr } = repo.tryCommit(flags, repo.typing(''));
  repo.must(
    'sh',
    [
      '-c',
      `git commit --allow-empty ${flags.slice(0, -2).join(' ')} ${/again with (.*) in place/.exec(stderr)[1]}`,
    ],
    repo.typing('Fixed '),
  );
  expect(repo.git('rev-list', '--count', 'HEAD')).toEqual(String(commits));
  expect(repo.stored()).toEqual(stored);
  expect(repo.git('show', 'HEAD:f')).toBe(flags[0] === '-vae' ? 'two' : 'one');
});

const NO_TWO = `${IMPORTS} await runHook(process.argv[1].match(/pre-\\w+/)[0], (m) => { if (/Two|Notes/.test(m.title)) reject('No.'); });`;

test.each([
  ['a branch that a single-branch clone does not track', ['--single-branch', '-bmain'], 'topic'],
  ['a tag', [], 'v1'],
])('pre-push does not take the commits of %s for new', (_, options, source) => {
  const upstream = withTopic();
  upstream.git('tag', 'v1');
  upstream.git('switch', '-q', 'main');
  if (source === 'v1') upstream.git('branch', '-qD', 'topic');
  const repo = cloneOf(upstream, ...options)
    .hook('pre-push', NO_TWO)
    .config({ 'i18n.logOutputEncoding': 'UTF-16' });
  repo.git('fetch', '-q', 'origin', source);
  repo.git('switch', '-qc', 'fix', 'FETCH_HEAD');
  repo.commit('Fine\n');
  repo.git('notes', 'add', '-mA note');
  expect(repo.run('git', ['push', '-q', 'origin', 'fix', 'refs/notes/commits'])).toExit(0, {
    stderr: '',
  });
});

test('a server knows its branches under GIT_NAMESPACE', () => {
  const { local, remote } = withRemote();
  const push = (ref: string) =>
    local.run('git', ['push', '--receive-pack=git --namespace=a/b receive-pack', 'origin', ref]);
  withTopic(withPackages(local));
  push('topic');
  remote.hook('pre-receive', NO_TWO);
  expect(push('topic:refs/heads/copy')).toExit(0);
  local.commit('Two again\n');
  expect(push('topic')).toExit(1);
});

test.each([
  ['as the only function', "await runHook('commit-msg', exit);", 0],
  ['after a function that passed', "await runHook('commit-msg', [() => {}, exit]);", 0],
  ['before another function', "await runHook('commit-msg', [exit, () => {}]);", 1],
  ['after a refusal', "await runHook('commit-msg', [() => reject('No.'), exit]);", 1],
  ['after an edit', "await runHook('commit-msg', [(m) => m.withTitle('New'), exit]);", 1],
  ['while another hook waits', "runHook('commit-msg', exit); runHook('commit-msg', () => {});", 1],
])('process.exit(0) %s makes git commit exit with the right code', (_, code, status) => {
  const repo = repository().hook(
    'commit-msg',
    `${IMPORTS} const exit = () => process.exit(0); ${code}`,
  );
  expect(repo.tryCommit(['-m', 'T'])).toExit(status);
});
