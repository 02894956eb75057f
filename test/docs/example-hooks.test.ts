import { describe, expect, test } from 'vitest';
import { example, repository, SIGN_OFF, withRemote } from '../support/sandbox.js';

describe('commit-msg.ts through real git', () => {
  const hooked = () => repository().hook('commit-msg', example('commit-msg.ts'));
  const FOOTER = `${SIGN_OFF}\nIssue: JIRA-100\n`;

  test('-m with -s, then --amend adds nothing more', () => {
    const repo = hooked();
    repo.tryCommit(['-s', '-m', 'Fix it.']);
    expect(repo.stored()).toBe(`Fix it\n\n${FOOTER}`);
    expect(repo.tryCommit(['--amend'], repo.typing('Really: '))).toExit(0);
    expect(repo.stored()).toBe(`Really: Fix it\n\n${FOOTER}`);
  });

  test('a refusal names the reason and the file, without a stack', () => {
    const repo = hooked();
    const result = repo.tryCommit(['-m', 'Fix it.']);
    const file = repo.path('.git/COMMIT_EDITMSG');
    expect(result).toExit(1);
    expect(result.stderr).toBe(
      `The commit message is refused:\n  ✗ Add a Signed-off-by line: git commit -s\nYour message is still in ${file}\nTo edit it, run the same git commit again with -eF '${file}' in place of any -m or -F.\n`,
    );
    expect(repo.read(file)).toBe('Fix it.\n');
  });

  test.each([
    ['an editor', {}, [], 'Fix it.\n# gone\n\nWhy.', 'Fix it\n\nWhy.'],
    ['-v', {}, ['-v'], 'Fix it.', 'Fix it'],
    [
      'core.commentChar=;',
      { 'core.commentChar': ';' },
      ['-v'],
      '#12 fix it.\n; gone',
      '#12 fix it',
    ],
    [
      'core.commentChar=auto',
      { 'core.commentChar': 'auto' },
      ['-e', '-m', '#12 fix it.'],
      '',
      '#12 fix it',
    ],
    ['commit.cleanup=scissors', { 'commit.cleanup': 'scissors' }, [], '#12 fix it.', '#12 fix it'],
    ['a title of two lines', {}, [], 'One\ntwo.', 'One\ntwo.'],
  ])('%s', (_, settings, flags, typed, expected) => {
    const repo = hooked().config(settings);
    repo.write('file', Buffer.from('\n\nIssue: in the diff \xff\n', 'latin1'));
    repo.git('add', 'file');
    expect(repo.tryCommit(['-s', ...flags], repo.typing(typed))).toExit(0);
    expect(repo.stored()).toBe(`${expected}\n\n${FOOTER}`);
  });

  test("-m '#12 fix it'", () => {
    const repo = hooked();
    repo.tryCommit(['-s', '-m', '#12 fix it']);
    expect(repo.stored()).toBe(`#12 fix it\n\n${FOOTER}`);
  });

  test('a merge', () => {
    const repo = hooked();
    repo.commit('Base\n');
    repo.git('switch', '-qc', 'topic');
    repo.commit('Work\n');
    repo.git('switch', '-q', 'main');
    repo.git('merge', '--no-ff', '-m', `Merge it.\n\n${SIGN_OFF}`, 'topic');
    expect(repo.stored()).toBe(`Merge it\n\n${FOOTER}`);
  });

  test.each([
    [
      'as applypatch-msg',
      (repo) =>
        repo.hook(
          'applypatch-msg',
          example('commit-msg.ts').replace("'commit-msg'", "'applypatch-msg'"),
        ),
    ],
    [
      'called by applypatch-msg',
      (repo) =>
        repo.write(
          '.git/hooks/applypatch-msg',
          '#!/bin/sh\nexec .git/hooks/commit-msg "$@"\n',
          0o755,
        ),
    ],
  ])('git am, %s', (_, install) => {
    const repo = hooked();
    repo.commit('Base\n');
    repo.write('file', 'text\n');
    repo.git('add', 'file');
    repo.commit(`#12 fix it.\n\n${SIGN_OFF}\n`);
    const patch = repo.git('format-patch', '-1');
    repo.git('reset', '-q', '--hard', 'HEAD^');
    install(repo);
    repo.git('am', patch);
    expect(repo.stored()).toBe(`#12 fix it\n\n${FOOTER}`);
  });

  test('a linked worktree, with its own branch', () => {
    const repo = hooked();
    repo.commit('Base\n');
    repo.git('worktree', 'add', '-qb', 'APP-7-cache', '../linked');
    const linked = repo.at('../linked');
    linked.tryCommit(['-s', '-m', 'Fix it.']);
    expect(linked.stored()).toBe(`Fix it\n\n${SIGN_OFF}\nIssue: APP-7\n`);
  });

  test('a Latin-1 repository', () => {
    const repo = hooked().config({ 'i18n.commitEncoding': 'ISO-8859-1' });
    repo.tryCommit(['-s', '-F-'], { input: Buffer.from('Größe prüfen.\n\nÇa va.\n', 'latin1') });
    expect(repo.stored('HEAD', 'latin1')).toBe(`Größe prüfen\n\nÇa va.\n\n${FOOTER}`);
  });
});

test('ported-hook.ts', () => {
  const repo = repository().hook('commit-msg', example('ported-hook.ts'));
  expect(repo.tryCommit(['-m', 'fix it']).stderr).toContain('Say who reviewed this.');
  repo.tryCommit(['-v'], repo.typing('fix it\n\nOne.\n\nTwo.\n\nReviewed-by: Bo\nticket: 7\n'));
  expect(repo.stored()).toBe('Fix it\n\nOne.\n\nTwo.\n\nIssue: 7\nReviewed-by: Bo\n');
});

test('issue-and-sign-off.ts', () => {
  const repo = repository().hook('commit-msg', example('issue-and-sign-off.ts'));
  expect(repo.tryCommit(['-m', 'Fix it.'])).toExit(1, { stderr: 'Sign this commit off.\n' });
  repo.tryCommit(['-s', '-m', 'Fix it.']);
  expect(repo.stored()).toBe(`Fix it\n\nIssue: APP-7\n${SIGN_OFF}\n`);
});

test('pre-receive.ts', () => {
  const { local, remote } = withRemote();
  remote.hook('pre-receive', example('pre-receive.ts'));
  const reviewed = local.commit('One\n\nReviewed-by: Bo\n');
  local.git('push', 'origin', 'main');
  local.commit('Two\n');
  expect(local.run('git', ['push', 'origin', 'main']).stderr).toContain('needs a Reviewed-by line');
  expect(remote.git('rev-parse', 'main')).toBe(reviewed);
});

test('issue-key.ts', () => {
  const repo = repository().hook('commit-msg', example('issue-key.ts'));
  expect(repo.tryCommit(['-m', 'Any'])).toExit(0);
  repo.config({
    'githooks.IssueKey.project': ['APP', 'C++'],
    'githooks.issuekey.help-on-error': 'See the wiki.',
  });
  expect(repo.tryCommit(['-m', 'Fix C++-7'])).toExit(0);
  expect(repo.tryCommit(['-m', 'Fix WEB-7'])).toExit(1, {
    stderr: expect.stringContaining(
      '[IssueKey: violates project]\nName an issue.\n  Projects: APP C++\nSee the wiki.\n',
    ),
  });
});

test('company-authors.ts', () => {
  const { local, remote } = withRemote();
  remote.hook('pre-receive', example('company-authors.ts')).config({ 'githooks.admin': 'bo' });
  local.commit('Ours\n');
  local.tryCommit(['-m', 'Theirs', '--author=Cy <cy@elsewhere.org>']);
  const push = (USER) => local.run('git', ['push', 'origin', 'main'], { env: { USER } });
  expect(push('ann').stderr.match(/\[commit .*\]/g)).toEqual([
    `[commit ${local.git('rev-parse', '--short=12', 'HEAD')} on refs/heads/main]`,
  ]);
  expect(push('bo')).toExit(0);
});

test('file-names.ts', () => {
  const repo = repository().hook('pre-commit', example('file-names.ts'));
  repo.git('add', repo.write('good.txt', ''), repo.write('bäd name', ''));
  expect(repo.tryCommit(['-m', 'T'])).toExit(1, { stderr: 'Rename these files: bäd name\n' });
  expect(repo.tryCommit(['-m', 'T', 'good.txt'])).toExit(0);
});
