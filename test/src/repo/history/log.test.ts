import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { GitConfig, log } from '../../../../src/repo/index.js';
import { importStream } from '../../../support/history.js';
import { folder, repository, spyOnGit } from '../../../support/sandbox.js';

async function collect(commits) {
  const all = [];
  for await (const commit of commits) all.push(commit);
  return all;
}
const titles = async (commits) => (await collect(commits)).map(({ message }) => message.title);

function longHistory() {
  const repo = repository();
  repo.must('git', ['fast-import', '--quiet'], {
    input: importStream([`Tïtle\n\n${'日本語'.repeat(200)}\n`], 3000),
  });
  return repo;
}

function isRunning(call: string) {
  try {
    return process.kill(Number.parseInt(call, 10), 0);
  } catch {
    return false;
  }
}

test('ranges, paths and limits', async () => {
  const repo = repository();
  const first = repo.commit('One\n');
  repo.write('--all', '');
  repo.git('add', '.');
  repo.commit('Two\n');
  const last = repo.commit('Three  \r\n\n\nBug: 1');
  const cwd = repo.dir;
  const [commit] = await collect(log([], { cwd }));
  expect(commit.id).toEqual(last);
  expect(commit.message.toString()).toBe('Three  \r\n\n\nBug: 1');
  expect(await titles(log(`${first}..`, { cwd }))).toEqual(['Three', 'Two']);
  expect(await titles(log([], { cwd, paths: ['--all'] }))).toEqual(['Two']);
  expect(await titles(log([], { cwd, maxCount: 1, author: 'Ann' }))).toEqual(['Three']);
  expect(await titles(log([], { cwd, author: 'Bo' }))).toEqual([]);
});

test("the user's config and old encodings leave no mark", async () => {
  const repo = repository();
  const header = `tree ${repo.git('write-tree')}\nauthor A <a> 1 +0000\ncommitter A <a> 1 +0000\ngpgsig -----BEGIN PGP SIGNATURE-----\n x\n`;
  const undeclared = repo.must('git', ['hash-object', '-wtcommit', '--stdin'], {
    input: Buffer.from(`${header}\nÇa\n`, 'latin1'),
  });
  repo.git('update-ref', 'HEAD', undeclared.trim());
  repo.config({ 'i18n.commitEncoding': 'KOI8-R' }).commit(Buffer.from('e4c10a', 'hex'));
  repo.git('notes', 'add', '-m', 'unasked');
  repo.config({
    'log.showSignature': 'true',
    'i18n.logOutputEncoding': 'UTF-16',
    'notes.displayRef': 'refs/notes/*',
  });
  repo.config({
    'color.ui': 'always',
    'format.pretty': 'fuller',
    'log.decorate': 'full',
    'log.abbrevCommit': 'true',
  });
  const commits = await collect(log([], { cwd: repo.dir, notes: ['labels'] }));
  expect(commits.map(({ id, message, notes }) => [id.length, `${message}`, { ...notes }])).toEqual([
    [40, 'Да\n', {}],
    [40, 'Ça\n', {}],
  ]);
});

test('notes come apart by ref, from a fixed number of processes', async () => {
  const repo = longHistory().config({ 'notes.displayRef': 'refs/notes/*' });
  repo.git('notes', '--ref=a', 'add', '-m', 'first', 'HEAD');
  repo.git('notes', '--ref=b', 'add', '-m', 'second', 'HEAD');
  repo.git('notes', '--ref=b', 'add', '-m', 'deep\n\nnote', 'HEAD~2500');
  const { env, calls } = spyOnGit(repo);
  const commits = await collect(
    log([], { cwd: repo.dir, env, notes: ['a', 'refs/notes/b', 'absent'] }),
  );
  expect(
    commits.flatMap(({ notes }, index) =>
      Object.keys(notes).length ? [[index, { ...notes }]] : [],
    ),
  ).toEqual([
    [0, { a: 'first\n', 'refs/notes/b': 'second\n' }],
    [2500, { 'refs/notes/b': 'deep\n\nnote\n' }],
  ]);
  expect(commits.length).toBe(3000);
  expect(new Set(commits.map(({ message }) => message.body)).size).toBe(1);
  expect(calls().length).toBe(4);
});

test('git waits for a slow caller, and is stopped by a break or an abort', async () => {
  const repo = longHistory();
  const { env, calls } = spyOnGit(repo);
  const config = new GitConfig();
  for await (const _ of log([], { cwd: repo.dir, env, config })) {
    await sleep(500);
    expect(calls().map(isRunning)).toEqual([true]);
    break;
  }
  const controller = new AbortController();
  const commits = log([], { cwd: repo.dir, env, config, signal: controller.signal });
  await commits.next();
  controller.abort(new Error('enough'));
  await expect(commits.next()).rejects.toThrow('enough');
  expect(calls().map(isRunning)).toEqual([false, false]);
});

test('each failure has its code', async () => {
  const repo = repository();
  const code = (revisions, options?) =>
    collect(log(revisions, { cwd: repo.dir, ...options })).catch((error) => error.code);
  expect(await code([])).toBe('bad-revision');
  repo.commit('One\n');
  for (const revision of ['nope', 'nope..main', '--output=written', '--', '', 'f'.repeat(40)]) {
    expect(await code([revision])).toBe('bad-revision');
  }
  expect(existsSync(repo.path('written'))).toBe(false);
  expect(await code([], { cwd: folder().dir })).toBe('not-a-repository');
  expect(await code([], { cwd: repo.path('absent') })).toBe('not-a-repository');
  expect(await code([], { env: { PATH: repo.dir } })).toBe('git-not-found');
});

test('since and until take dates, and count both ends', async () => {
  const repo = longHistory();
  const [since, until] = [10, 12].map((second) => new Date((1_600_000_000 + second) * 1000));
  const commits = await collect(log([], { cwd: repo.dir, since, until, reverse: true }));
  expect(commits.map(({ committer }) => committer.date)).toEqual(
    [50, 51, 52].map((second) => `2020-09-13T12:26:${second}+00:00`),
  );
});
