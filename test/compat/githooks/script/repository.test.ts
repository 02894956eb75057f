import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { Repository } from '../../../../compat/githooks/index.js';
import { folder, repository, withPackages } from '../../../support/sandbox.js';

test('Repository.new gives the git object outside a hook', () => {
  const repo = repository().config({ 'my.key': 'value' });
  const id = repo.commit('T\n');
  const git = Repository.new({ cwd: repo.at('sub').dir });
  expect(git.get_current_branch()).toBe('refs/heads/main');
  expect(git.get_config('my', 'key')).toBe('value');
  expect(git.get_commit('HEAD').commit).toBe(id);
  expect(git.get_affected_refs()).toEqual([]);
  expect(() => git.post_hook(() => {})).toThrow('run_hook');
  expect(() => Repository.new({ cwd: folder().dir })).toThrow('not a git repository');
});

test('outside a hook, a fault is printed and fails the script', () => {
  const code = "require('git-footer/githooks').Repository.new().fault('No.')";
  const result = withPackages(repository()).run(process.execPath, ['-e', code]);
  expect(result).toMatchObject({ status: 1, stderr: 'No.\n' });
});

const lacksPerlLog = spawnSync('perl', ['-MGit::Repository::Log', '-e1']).status !== 0;

test.skipIf(lacksPerlLog)('a commit has the members of Git::Repository::Log', () => {
  const repo = repository();
  const parent = repo.commit('First\n');
  const signed = `tree ${repo.git('rev-parse', 'HEAD^{tree}')}
parent ${parent}
author Ann <ann@example.com> 1700000000 -0330
committer Bo <bo@example.com> 1700000500 +0900
gpgsig -----BEGIN SSH SIGNATURE-----
 abc
 -----END SSH SIGNATURE-----

Oil it

Why.

Bug: 7
`;
  const args = ['hash-object', '-t', 'commit', '-w', '--stdin'];
  const id = repo.must('git', args, { input: signed }).trim();
  const print = `use Git::Repository 'Log'; use JSON::PP;
    my ($commit) = Git::Repository->new->log('-1', @ARGV); print encode_json({%$commit})`;
  for (const revision of [id, parent]) {
    const {
      extra: _,
      diff_from: __,
      ...inPerl
    } = JSON.parse(repo.must('perl', ['-e', print, revision]));
    const { commitMessage: ___, ...ours } = Repository.new({ cwd: repo.dir }).get_commit(revision);
    const asText = (commit) =>
      JSON.parse(
        JSON.stringify(commit, (_key, value) =>
          typeof value === 'number' ? String(value) : value,
        ),
      );
    expect(asText(ours)).toEqual(asText(inPerl));
  }
});
