import { expect, test } from 'vitest';
import { check } from '../../../../compat/githooks/index.js';
import { reject } from '../../../../src/hooks/index.js';
import { cloneOf, withTopic } from '../../../support/commits.js';
import type { Sandbox } from '../../../support/sandbox.js';

/** The titles of the commits that a check sees, with a mark on each merge. */
async function seen(repo: Sandbox, range: string, noMerges = false) {
  const rules = (_, { isMerge }) => reject(isMerge ? '*' : ' .');
  const { refusals } = await check(range, { cwd: repo.dir, rules, noMerges });
  return refusals.map(({ title, reasons }) => title + (reasons[0] === '*' ? '*' : '')).join(' ');
}

test('every spelling of a range that a shallow clone has cut is an error', async () => {
  const upstream = withTopic();
  const base = upstream.git('rev-parse', 'main');
  upstream.git(
    'branch',
    '-f',
    'main',
    upstream.git('commit-tree', '-mLater', '-p', 'main', 'main^{tree}'),
  );
  const repo = cloneOf(upstream, '--depth=1', '--no-single-branch');
  for (const range of [
    'origin/main...HEAD',
    'origin/main..HEAD',
    `${base}..HEAD`,
    'HEAD~2..',
    'HEAD',
    base,
  ]) {
    await expect(seen(repo, range)).rejects.toThrow('shallow clone');
  }
});

test('a base that a shallow fetch has cut off is an error, and a whole range is not', async () => {
  const upstream = withTopic();
  const repo = cloneOf(upstream, '--depth=2');
  repo.commit('Mine\n');
  expect(await seen(repo, 'origin/topic..')).toBe('Mine');
  for (const title of ['Later\n', 'Latest\n']) upstream.commit(title);
  repo.git('fetch', '-q', '--depth=1');
  await expect(seen(repo, 'origin/topic..')).rejects.toThrow('shallow clone');
});

test('a merge at the edge of a shallow clone is still a merge', async () => {
  const upstream = withTopic();
  upstream.git('switch', '-q', 'main');
  upstream.git('merge', '-q', '--no-ff', '-mMerge', 'topic');
  const repo = cloneOf(upstream, '--depth=1');
  expect(await seen(repo, 'HEAD^!')).toBe('Merge*');
  expect(await seen(repo, 'HEAD^!', true)).toBe('');
});

test.each([
  ['an all-zero base', `${'0'.repeat(40)}..HEAD`, 'new branch'],
  ['an unset base', '..HEAD', 'unset variable'],
  ['an unset base with three dots', '...topic', 'unset variable'],
  ['a base alone', '^main', 'no commit to end at'],
])('%s is an error', (_, range, said) => expect(seen(withTopic(), range)).rejects.toThrow(said));

test('neither a replace ref nor a graft hides a commit', async () => {
  const repo = withTopic().config({ 'core.useReplaceRefs': 'true' });
  repo.git('replace', '--graft', 'HEAD~', 'main');
  repo.write('.git/info/grafts', `${repo.git('rev-parse', 'HEAD', 'main').replace('\n', ' ')}\n`);
  expect(await seen(repo, 'main..topic')).toBe('One Two Three');
});
