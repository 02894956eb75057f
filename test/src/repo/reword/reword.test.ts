import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { reword } from '../../../../src/repo/index.js';
import { ack, forge, raw, refs, refusal, withTopic } from '../../../support/commits.js';
import { importStream } from '../../../support/history.js';
import {
  COMMAND,
  repository,
  type Sandbox,
  spyOnGit,
  withRemote,
} from '../../../support/sandbox.js';

const headers = (repo: Sandbox, id: string) =>
  raw(repo, id)
    .split('\n\n')[0]
    .replace(/^parent .*/gm, 'parent');

test.each([
  ['with SHA-1', []],
  ['with SHA-256', ['--object-format=sha256']],
])('only messages change, %s', async (_, format) => {
  const repo = withTopic(repository(...format));
  repo.git('add', repo.write('file', 'text\n'));
  repo.git(
    '-c',
    'i18n.commitEncoding=ISO-8859-1',
    'commit',
    '-qm',
    'Four',
    '--author=Cy <cy@x>',
    '--date=2001-02-03T04:05:06-0330',
  );
  forge(repo, (object) =>
    object
      .replace('\n\nFour', '\nchange-id zz\nodd one\n two\n\nF\xfcnf')
      .replace('Cy <', 'C\xff <'),
  );
  const side = repo.git('commit-tree', '-mSide', '-p', 'main', 'main^{tree}');
  repo.git(
    'update-ref',
    'HEAD',
    repo.git('commit-tree', '-mMerge', '-p', 'HEAD', '-p', side, 'HEAD^{tree}'),
  );
  repo.git('add', repo.write('staged', 'x'));
  repo.write('file', 'dirty');
  const index = repo.read('.git/index', 'hex');
  const authors = [];

  const result = await reword(
    'main..topic',
    async (message, { author }) => {
      authors.push(author);
      return ack(message).addFooter('Cc', message.title === 'Fünf' ? 'Zoë' : []);
    },
    { cwd: repo.dir },
  );

  expect(result).toMatchObject({
    ref: 'refs/heads/topic',
    newTip: repo.git('rev-parse', 'topic'),
    leftBehind: [],
  });
  expect(result.commits.filter(({ oldId, newId }) => oldId === newId)).toHaveLength(1);
  for (const { oldId, newId } of result.commits) {
    expect(headers(repo, newId)).toBe(headers(repo, oldId));
  }
  expect(repo.stored('HEAD^', 'latin1')).toBe('Fünf\n\nAcked-by: Bo\nCc: Zoë\n');
  expect(repo.stored('HEAD^2')).toBe('Side\n\nAcked-by: Bo\n');
  expect(authors).toContainEqual({ name: 'Cÿ', email: 'cy@x', date: '2001-02-03T04:05:06-03:30' });
  expect(repo.read('.git/index', 'hex')).toEqual(index);
  expect(repo.read('file')).toBe('dirty');
  expect(repo.git('reflog', '-1', '--format=%gs', 'topic')).toBe('git-footer: reword main..topic');
  expect(repo.git('rev-parse', 'topic@{1}')).toBe(result.oldTip);
  repo.git('fsck', '--strict');
});

test('a long history in a bare repository takes a fixed number of processes', async () => {
  const repo = repository('--bare');
  repo.must('git', ['fast-import', '--quiet'], {
    input: importStream([`T\n\n${'Why. '.repeat(20_000)}\n`, 'T\n'], 300),
  });
  const { env, calls } = spyOnGit(repo);
  await reword('main', ack, { cwd: repo.dir, env });
  expect(calls().length).toBeLessThan(20);
  expect(repo.git('log', '--format=%(trailers:separator=%x2c)').split('\n')).toEqual(
    Array(300).fill('Acked-by: Bo'),
  );
  repo.git('fsck', '--strict');
});

test('a detached HEAD moves, and no branch does', async () => {
  const repo = withTopic();
  repo.git('switch', '-q', '--detach');
  repo.git('tag', '-am', 'Tag', 'v1', 'HEAD^');
  repo.git('branch', 'early', 'HEAD~2');
  const { ref, leftBehind } = await reword('main..HEAD', ack, { cwd: repo.dir });
  expect(ref).toBe('HEAD');
  expect(leftBehind).toEqual(['refs/heads/topic', 'refs/tags/v1']);
  expect(repo.stored()).toBe('Three\n\nAcked-by: Bo\n');
  expect(repo.stored('topic')).toBe('Three\n');
});

test('notes follow their commits, but not the copy of a remote', async () => {
  const repo = withTopic(withRemote().local);
  repo.cli(['labels', 'add', 'HEAD^', 'doc']);
  for (const ref of ['commits', 'origin/labels']) {
    repo.git('notes', `--ref=${ref}`, 'add', '-m', 'A note');
  }
  const fetched = repo.git('rev-parse', 'refs/notes/origin/labels');
  const { oldTip } = await reword('main..', ack, { cwd: repo.dir });
  expect(repo.git('notes', 'show')).toBe('A note');
  expect(repo.git('notes', 'show', oldTip)).toBe('A note');
  expect(repo.git('notes', '--ref=labels', 'show', 'HEAD^')).toBe('doc');
  expect(repo.git('rev-parse', 'refs/notes/origin/labels')).toEqual(fetched);
  expect(refs(repo)).not.toContain('git-footer');
  repo.git('fsck', '--strict');
});

describe('nothing changes', () => {
  test.each([
    ['ends below a branch', 'main..topic^'],
    ['has three dots', 'main...topic'],
    ['ends at a tag', 'v1'],
    ['has two tips', ['main', 'topic']],
  ])('for a range that %s', async (_, range) => {
    const repo = withTopic();
    repo.git('tag', 'v1');
    await expect(reword(range, ack, { cwd: repo.dir })).rejects.toEqual(refusal('bad-range'));
  });

  test('after an error, a kill, or in a dry run', async () => {
    const repo = withTopic();
    repo.git('notes', 'add', '-m', 'A note');
    const before = refs(repo);
    const failing = (message) =>
      message.title === 'Three' ? message.addFooter('a b', '') : ack(message);
    await expect(reword('main..', failing, { cwd: repo.dir })).rejects.toThrow(
      `${repo.git('rev-parse', '--short=12', 'HEAD')}: 'a b'`,
    );
    const { env } = spyOnGit(repo, 'test "$1" = update-ref && kill -9 $PPID && exit');
    expect(
      repo.run(process.execPath, [COMMAND, 'add', 'A', '1', '--commits=main..'], { env }).signal,
    ).toBe('SIGKILL');
    const { newTip } = await reword('main..', ack, { cwd: repo.dir, dryRun: true });
    expect(refs(repo)).toBe(before);
    expect((await reword('main..', ack, { cwd: repo.dir })).newTip).toBe(newTip);
  });

  test('if the branch has moved meanwhile', async () => {
    const repo = withTopic();
    repo.git('notes', 'add', '-m', 'A note');
    let moved: string;
    const meddling = (message) => {
      moved ??= repo.commit('Meanwhile\n') && refs(repo);
      return ack(message);
    };
    await expect(reword('main..topic', meddling, { cwd: repo.dir })).rejects.toEqual(
      refusal('ref-moved'),
    );
    expect(refs(repo)).toBe(moved);
  });

  test('for pushed commits, unless forced', async () => {
    const repo = withTopic(withRemote().local);
    repo.git('push', '-q', 'origin', 'HEAD~2:refs/heads/unchanged');
    await reword('main..', ack, { cwd: repo.dir, dryRun: true });
    repo.git('push', '-q', 'origin', 'HEAD^:refs/heads/topic');
    await expect(reword('main..', ack, { cwd: repo.dir })).rejects.toEqual(refusal('published'));
    await reword('main..', ack, { cwd: repo.dir, force: true });
    expect(repo.stored()).toContain('Acked-by');
  });

  test('for a branch that another work tree is rebasing, even if forced', async () => {
    const repo = withTopic();
    repo.git('switch', '-q', 'main');
    repo.git('worktree', 'add', '-q', '../linked', 'topic');
    const linked = repo.at('../linked');
    linked.run('git', ['rebase', '--exec=false', 'main']);
    await expect(reword('main..topic', ack, { cwd: repo.dir, force: true })).rejects.toEqual(
      refusal('being-rebased'),
    );
    await expect(reword('main..HEAD', ack, { cwd: linked.dir })).rejects.toEqual(
      refusal('being-rebased'),
    );
  });
});

describe.runIf(!spawnSync('ssh-keygen', ['-?']).error)('signatures', () => {
  function signed() {
    const repo = withTopic();
    repo.must('ssh-keygen', ['-qt', 'ed25519', '-N', '', '-f', '../key']);
    const signers = repo.write('../signers', `ann@example.com ${repo.read('../key.pub')}`);
    repo.config({
      'gpg.format': 'ssh',
      'user.signingKey': repo.path('../key'),
      'gpg.ssh.allowedSignersFile': signers,
    });
    repo.git(
      'commit',
      '--allow-empty',
      '-qS',
      '-m',
      'Signed\n\nAcked-by: Bo',
      '--author=Bo <bo@x>',
    );
    return repo;
  }

  test('are dropped only if forced', async () => {
    const repo = signed();
    await expect(reword('main..', ack, { cwd: repo.dir })).rejects.toEqual(refusal('signed'));
    await reword('main..', ack, { cwd: repo.dir, force: true });
    expect(raw(repo, 'HEAD')).not.toContain('gpgsig');
    repo.git('fsck', '--strict');
  });

  test('are made again with commit.gpgSign, and unusual headers stay', async () => {
    const repo = signed();
    repo.git('add', repo.write('file', 'text\n'));
    repo.commit('Odd\n');
    forge(repo, (object) => object.replace('\n\n', '\nchange-id zz\n\n'));
    repo
      .config({ 'commit.gpgSign': 'true' })
      .write('.git/hooks/pre-commit', '#!/bin/sh\nexit 1\n', 0o755);
    await reword('main..', ack, { cwd: repo.dir });
    expect(repo.git('log', '--format=%G? %an', 'main..').split('\n')).toEqual([
      'G Ann',
      'G Bo',
      'G Ann',
      'G Ann',
      'N Ann',
    ]);
    expect(raw(repo, 'HEAD').includes('\nchange-id zz\n')).toBe(true);
    expect(repo.git('status', '--short')).toBe('');
    repo.git('fsck', '--strict');
  });
});

test('a descendant whose message stays is rewritten onto its new parent', async () => {
  const repo = withTopic();
  await reword('main..topic', (message) => (message.title === 'Two' ? ack(message) : message), {
    cwd: repo.dir,
  });
  expect(repo.stored('topic')).toBe('Three\n');
  expect(repo.stored('topic~')).toBe('Two\n\nAcked-by: Bo\n');
});
