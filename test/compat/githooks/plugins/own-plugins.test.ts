import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { test_hook } from '../../../../compat/githooks/index.js';
import { change, withTopic } from '../../../support/commits.js';
import { repository, withPackages } from '../../../support/sandbox.js';

const PLUGIN = `import * as h from 'git-footer/githooks';
  const config = (git: h.Repository) => { git.get_config('githooks.checkteam').key ??= ['Team']; };
  h.GITHOOKS_CHECK_MESSAGE_FILE((git, text) => {
    git.post_hook((hook) => console.error('after', hook));
    const key = git.get_config('githooks.checkteam', 'key');
    return text.includes(key + ':') ? 0 : git.fault('Add ' + key + '.');
  }, { config });
  h.GITHOOKS_CHECK_PRE_COMMIT((git, branch) => git.filter_files_in_index('D').length);
  h.GITHOOKS_CHECK_AFFECTED_REFS(() => 0);`;

test("a user's own plugin runs with its defaults, in the hooks that install adds for it", () => {
  const repo = withPackages(repository('--template='));
  repo.write('githooks/CheckTeam.ts', PLUGIN);
  repo.config({
    'githooks.plugin': 'CheckTeam',
    'githooks.checkteam.help-on-error': 'See the wiki.',
  });
  expect(repo.cli(['install']).stderr).toContain("no plugin 'CheckTeam'");
  expect(repo.config({ 'githooks.plugins': 'githooks' }).cli(['install']).stderr).toBe('');
  expect(
    readdirSync(repo.path('.git/hooks'))
      .filter((name) => /^pre-|update/.test(name))
      .sort(),
  ).toEqual(['pre-applypatch', 'pre-commit', 'pre-push', 'pre-receive']);
  expect(repo.tryCommit(['-m', 'T']).stderr).toMatch(
    /^after commit-msg\n\[CheckTeam\]\nAdd Team\.\nSee the wiki\./,
  );
  change(repo, 'locked');
  repo.git('mv', 'f', 'g');
  expect(repo.tryCommit(['-m', 'Team: x']).stderr).toContain(
    '[CheckTeam]\nThe pre-commit function refused',
  );
  repo.config({ 'githooks.noref': 'refs/heads/main' });
  expect(repo.tryCommit(['-m', 'T'])).toExit(0);
});

test('a ported script in hooks.d does not run the plugins again', () => {
  const repo = withPackages(repository()).config({ 'githooks.plugin': 'CheckLog' });
  const script =
    "import { COMMIT_MSG, run_hook } from 'git-footer/githooks'; COMMIT_MSG((git) => git.fault('Mine.')); await run_hook(process.argv[1], process.argv[2]);";
  repo.write('.git/hooks.d/commit-msg/mine.mjs', `#!/usr/bin/env node\n${script}`, 0o755);
  repo.cli(['install', 'commit-msg']);
  expect(repo.tryCommit(['-m', 'T.']).stderr.match(/must not end|Mine/g)).toEqual([
    'must not end',
    'Mine',
  ]);
});

test('the methods that plugins call', async () => {
  const repo = withTopic();
  repo.git('add', repo.write('a dir/run', 'text\n', 0o755));
  const tip = repo.commit('Four\n');
  repo.git('mv', 'a dir/run', 'moved');
  let got: unknown[] = [];
  const ask = (git) => {
    git.cache('mine').kept = 1;
    got = [
      [
        git.cache('mine').kept,
        git.repository_name(),
        git.git_dir(),
        git.get_sha1('HEAD'),
        git.get_head_or_empty_tree(),
      ],
      [
        repo.read(git.blob('HEAD', 'a dir/run')),
        git.file_size(':0', 'moved'),
        git.file_mode(':0', 'moved'),
        git.file_mode('HEAD', 'a dir/run'),
      ],
      [
        git.filter_name_status_in_index('ADR'),
        git.filter_name_status_in_commit('A', tip),
        git.filter_name_status_in_range('A', 'main', tip),
      ],
      [
        git.run({ input: '' }, 'hash-object', '-ttree', '--stdin') === git.empty_tree(),
        git.exit_status(),
      ],
      [
        git.run('config', 'no.such'),
        git.exit_status(),
        git.run({ fatal: [-128] }, 'cat-file', '-p', 'none'),
        git.exit_status(),
      ],
      git.get_commits('HEAD~3', tip, ['--grep=T']).map(({ subject }) => subject),
    ];
  };
  expect((await test_hook('post-commit', ask, { cwd: repo.dir })).faults).toEqual([]);
  expect(got).toEqual([
    [1, 'my project', repo.path('.git'), tip, tip],
    ['text\n', 5, 0o100755, 0o100755],
    [{ 'a dir/run': 'D', moved: 'A' }, { 'a dir/run': 'A' }, { 'a dir/run': 'A' }],
    [true, 0],
    ['', 1, '', 128],
    ['Three', 'Two'],
  ]);
});

test.each([
  ['SHA-1', [], 40],
  ['SHA-256', ['--object-format=sha256'], 64],
])("undef_commit is git's null id under %s", async (_, format, length) => {
  const { faults } = await test_hook('pre-commit', (git) => git.fault(git.undef_commit()), {
    cwd: repository(...format).dir,
  });
  expect(faults).toEqual(['0'.repeat(length)]);
});
