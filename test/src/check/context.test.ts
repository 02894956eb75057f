// What a rule is told about a stored commit.
import { mkdirSync, rmdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { checkCommits, reject, testHook } from '../../../src/hooks/index.js';
import { asWarning, requireFooter, signedOff } from '../../../src/ready-rules/index.js';
import { change, cloneOf } from '../../support/commits.js';
import { importStream } from '../../support/history.js';
import { repository, spyOnGit, withPackages, withRemote } from '../../support/sandbox.js';

const TELLS = `export default (_, { paths, parents, cwd }) => console.error(JSON.stringify([paths, parents, cwd]));`;

async function pathsIn(cwd: string, range = 'HEAD') {
  const seen = [];
  await checkCommits(range, { cwd, rules: (_, { paths }) => void seen.push(paths) });
  return seen;
}

test('paths are unquoted, from the top, with both names of a rename, whatever the settings', async () => {
  const repo = repository().config({ 'diff.relative': 'true', 'log.showRoot': 'false' });
  const names = ['A', 'new\nline', 'sub/é "t"'];
  for (const name of names) repo.write(name, name);
  repo.git('add', '.');
  const first = repo.commit('First\n');
  // In git's output, the id of the next commit follows this file's name.
  repo.git('mv', 'A', first);
  repo.commit('Rename\n');
  const replaced = repo.commit('Empty\n');
  repo.git('replace', '--graft', replaced, first);
  expect(await pathsIn(repo.path('sub'))).toEqual([[], ['A', first].sort(), names]);
});

test('the edge of a shallow clone has no paths, and the commit above it has', async () => {
  const repo = repository();
  for (const text of ['1', '2', '3']) change(repo, text);
  const { dir } = cloneOf(repo, '--depth=2');
  expect([await pathsIn(dir, 'HEAD~^!'), await pathsIn(dir, 'HEAD^!')]).toEqual([
    [undefined],
    [['f']],
  ]);
});

test('a partial clone has paths only while it can fetch', async () => {
  const repo = repository().config({ 'uploadpack.allowFilter': 'true' });
  for (const text of ['1', '2']) change(repo, text);
  const clone = cloneOf(repo, '--filter=tree:0', '--no-checkout');
  const url = clone.git('remote', 'get-url', 'origin');
  clone.git('remote', 'set-url', 'origin', clone.path('gone'));
  expect(await pathsIn(clone.dir)).toEqual([undefined, undefined]);
  clone.git('remote', 'set-url', 'origin', url);
  expect(await pathsIn(clone.dir)).toEqual([['f'], ['f']]);
});

test('each commit of a long range gets its own paths', async () => {
  const repo = repository();
  repo.must('git', ['fast-import', '--quiet'], { input: importStream(['T\n'], 3000, 1000) });
  const listed = repo.git('log', '--name-only', '--format=').split('\n');
  expect(await pathsIn(repo.dir)).toEqual(listed.map((path) => [path]));
});

test('a commit may have 100,000 paths', async () => {
  const repo = repository();
  const files = Array.from({ length: 100_000 }, (_, n) => `M 644 :1 d${n % 300}/${n}\n`);
  const input = `blob\nmark :1\ndata 0\n${importStream(['T\n'])}${files.join('')}`;
  repo.must('git', ['fast-import', '--quiet'], { input });
  expect((await pathsIn(repo.dir))[0]).toHaveLength(100_000);
});

test('the facts are the same in pre-push, on a server, on Gerrit and under check --fix', () => {
  const { local, remote } = withRemote();
  const first = local.commit('First\n');
  local.git('push', '-q', 'origin', 'main');
  const id = change(local, 'Second');
  const rules = `--rules=${local.write('../r.mjs', TELLS)}`;
  const told = (cwd: string) => JSON.stringify([['f'], [first], cwd]);
  expect(local.cli(['check', rules, '--fix', 'HEAD^!']).stderr).toContain(told(local.dir));
  const received = ['commit-received', '--refname', 'main', '--oldrev', first, '--newrev', id];
  expect(local.cli(['hook', rules, ...received]).stderr).toContain(told(local.dir));
  for (const side of [local, remote]) side.cli(['install', rules]);
  const { stderr } = local.run('git', ['push', '-q', 'origin', 'main']);
  expect(stderr).toContain(told(local.dir));
  expect(stderr).toContain(`remote: ${told(remote.dir)}`);
  expect(local.cli(['check', rules, '--title=T']).stderr).toBe(
    `${JSON.stringify([null, null, local.dir])}\n`,
  );
});

test.each([
  ['r.unless(r.isBot, r.asWarning(r.signedOff()), () => {})', 0],
  ['r.unless((_, { paths }) => paths.length > 1, (_, { paths }) => void paths)', 1],
])('on 60 commits, %s starts git for paths %i times', (rule, count) => {
  const repo = withPackages(repository());
  repo.must('git', ['fast-import', '--quiet'], { input: importStream(['T\n'], 60, 7) });
  repo.write('r.mjs', `import * as r from 'git-footer/rules'; export default ${rule};`);
  const spy = spyOnGit(repo);
  expect(repo.cli(['check', '--rules=r.mjs', 'HEAD'], spy)).toExit(0);
  expect(spy.calls().filter((call) => call.includes('diff-'))).toHaveLength(count);
});

test('a rule may put paths of its own on the context', async () => {
  const stores = (_, context) => void Object.assign(context, { paths: ['own'] });
  const tells = (_, context) => reject({ ...context }.paths);
  expect((await testHook('update', [stores, tells], 'T')).reasons).toEqual(['own']);
});

test('testHook gives the facts of check, and a date to a person without one', async () => {
  const tell = (_, { hook, commit, refs, titleOnly, paths, author }) =>
    reject(JSON.stringify({ hook, commit, refs, titleOnly, paths, date: author.date }));
  const author = { name: 'Bo', email: 'bo@example.com' };
  const { reasons } = await testHook('check', tell, 'T', { titleOnly: true, paths: ['a'], author });
  const date = '2020-01-01T00:00:00+00:00';
  expect(JSON.parse(reasons[0])).toEqual({ hook: 'check', titleOnly: true, paths: ['a'], date });

  const list = [signedOff({ add: true }), asWarning(requireFooter('Signed-off-by'))];
  const codes = async (fixing) => (await testHook('check', list, 'T', { fixing })).findings?.length;
  expect([await codes(true), await codes(false)]).toEqual([undefined, 2]);
});

test('testHook tells the current folder, and works after that folder is removed', async () => {
  const start = process.cwd();
  onTestFinished(() => process.chdir(start));
  const tell = (_, { cwd }) => reject(String(cwd));
  expect((await testHook('commit-msg', tell, 'T')).reasons).toEqual([start]);

  const removed = repository().path('removed');
  mkdirSync(removed);
  process.chdir(removed);
  rmdirSync(removed);
  expect((await testHook('commit-msg', tell, 'T')).reasons).toEqual(['undefined']);
});
