import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reword } from '../../../../src/repo/index.js';
import {
  ack,
  change,
  cloneOf,
  forge,
  raw,
  refs,
  refusal,
  withTopic,
} from '../../../support/commits.js';
import { repository, type Sandbox } from '../../../support/sandbox.js';

async function expectRefusal(repo: Sandbox, range: string, code: string, options = {}, edit = ack) {
  const before = refs(repo);
  const error = await reword(range, edit, { cwd: repo.dir, force: true, ...options }).catch(
    (thrown) => thrown,
  );
  expect(error).toEqual(refusal(code));
  expect(refs(repo)).toEqual(before);
  return error.message;
}

test('a shallow clone is reworded only above its edge, and while its base is whole', async () => {
  const upstream = withTopic();
  const repo = cloneOf(upstream, '--depth=1');
  repo.commit('Mine\n');
  await expectRefusal(repo, 'HEAD', 'shallow');
  await reword('origin/topic..', ack, { cwd: repo.dir });
  expect(repo.stored()).toBe('Mine\n\nAcked-by: Bo\n');
  upstream.commit('Later\n');
  repo.git('fetch', '-q', '--depth=1');
  await expectRefusal(repo, 'origin/topic..', 'shallow');
});

test.each([
  ['a replace ref in the range', (repo: Sandbox) => repo.git('replace', '--graft', 'HEAD~')],
  [
    'a graft in the range',
    (repo: Sandbox) => repo.write('.git/info/grafts', `${repo.git('rev-parse', 'HEAD~')}\n`),
  ],
  [
    'a graft that puts commits of the range below its base',
    (repo: Sandbox) => {
      const [main, one] = repo.git('rev-parse', 'main', 'topic~2').split('\n');
      const later = repo.git('commit-tree', '-mLater', '-p', main, 'main^{tree}');
      repo.git('branch', '-f', 'main', later);
      repo.git('replace', '--graft', later, one);
    },
  ],
])('%s is refused', async (_, prepare) => {
  const repo = withTopic();
  prepare(repo);
  await expectRefusal(repo, 'main..topic', 'replaced');
});

test.each([
  ['merge', 'git merge other'],
  ['cherry-pick', 'git cherry-pick other'],
  ['cherry-pick', 'git cherry-pick other~ other; git commit -qam Resolved'],
  ['revert', 'git revert --no-edit HEAD~'],
  ['am', 'git format-patch -1 --stdout other | git am'],
  ['bisect', 'git bisect start HEAD main'],
])(
  'a branch in the middle of a %s in another work tree is refused (%s)',
  async (command, script) => {
    const repo = repository();
    change(repo, 'base');
    repo.git('switch', '-qc', 'other');
    for (const content of ['theirs', 'more']) change(repo, content);
    repo.git('worktree', 'add', '-qb', 'topic', '../tree', 'main');
    const tree = repo.at('../tree');
    for (const content of ['one', 'two', 'three']) change(tree, content);
    tree.run('sh', ['-c', script]);
    expect(await expectRefusal(repo, 'main..topic', 'in-progress')).toContain(`git ${command};`);
    await reword('main..other', ack, { cwd: repo.dir });
  },
);

test('updateRefs refuses for a branch that is being rebased', async () => {
  const repo = withTopic();
  repo.git('worktree', 'add', '-qb', 'low', '../tree', 'topic~');
  repo.at('../tree').run('git', ['rebase', '--exec=false', 'main']);
  await expectRefusal(repo, 'main..topic', 'being-rebased', { updateRefs: true });
});

test("a merged tag's signature is given up only by force, and only if its commit changes", async () => {
  const repo = withTopic();
  repo.git('switch', '-q', 'main');
  repo.git('branch', 'base');
  repo.git('merge', '-q', '--no-ff', '-mMerge', 'topic');
  const header = `mergetag object ${repo.git('rev-parse', 'topic')}\n type commit\n tag v1\n \n v1\n`;
  forge(repo, (object) => object.replace('\n\n', `\n${header}\n`));
  await reword(['main', '^topic'], ack, { cwd: repo.dir });
  expect(raw(repo, 'HEAD')).toContain(header);
  await expectRefusal(repo, 'base..main', 'signed', { force: false });
  await reword('base..main', ack, { cwd: repo.dir, force: true });
  expect(raw(repo, 'HEAD')).toMatch(/\ncommitter [^\n]*\n\nMerge/);
});

test('two commits are never folded into one', async () => {
  const repo = repository();
  repo.commit('Base\n');
  const twin = (title) => repo.git('commit-tree', '-m', title, '-p', 'main', 'main^{tree}');
  repo.git(
    'branch',
    'topic',
    repo.git('commit-tree', '-mMerge', '-p', twin('A'), '-p', twin('B'), 'main^{tree}'),
  );
  const retitle = (message) => message.withTitle('Same');
  await expectRefusal(repo, 'main..topic', 'not-whole', {}, retitle);
  // Here the twin is outside the range, so only git's count of the new history can tell.
  repo.git('branch', 'left', twin('Same'));
  repo.git(
    'branch',
    '-f',
    'topic',
    repo.git('commit-tree', '-mMerge', '-p', 'left', '-p', twin('B'), 'main^{tree}'),
  );
  await expectRefusal(repo, 'left..topic', 'not-whole', {}, retitle);
});

test('a repack just before the refs move loses neither commits nor notes', async () => {
  const repo = withTopic();
  repo.git('notes', 'add', '-mKept');
  const hook = '#!/bin/sh\ngit repack -adq\ntest -z "$(cat)" || git prune\n';
  repo.write('.git/hooks/reference-transaction', hook, 0o755);
  await reword('main..topic', ack, { cwd: repo.dir });
  repo.git('fsck', '--no-dangling');
  expect(repo.git('notes', 'show')).toBe('Kept');
  expect(
    readdirSync(repo.path('.git/objects/pack')).filter((name) => name.endsWith('.keep')),
  ).toEqual([]);
});
