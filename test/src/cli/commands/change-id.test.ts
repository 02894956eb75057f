import { expect, test } from 'vitest';
import { changeIds } from '../../../../compat/gerrit/index.js';
import { COMMAND, CUT, repository, SIGN_OFF } from '../../../support/sandbox.js';

test.each([
  ['with SHA-1', []],
  ['with SHA-256', ['--object-format=sha256']],
])('the id is the hash of the committer, HEAD and the file, %s', (_, format) => {
  const repo = repository(...format);
  const text = `T\n\nBug: 1\n${SIGN_OFF}\n\n# hint\n# ${CUT}\ndiff\n`;
  for (const head of [
    () => repo.git('hash-object', '-ttree', '/dev/null'),
    () => repo.commit('Base'),
  ]) {
    const hash = repo.must('git', ['hash-object', '--stdin'], {
      input: `${repo.git('var', 'GIT_COMMITTER_IDENT')}\n${head()}\n${text}`,
    });
    repo.cli(['change-id', repo.write('message', text)]);
    expect(repo.read('message')).toBe(
      text.replace('Signed', `Change-Id: I${hash.slice(0, 40)}\nSigned`),
    );
  }
});

test.each([
  ['createChangeId=false adds none', { 'gerrit.createChangeId': 'false' }, 'T\n', 0, /^T\n$/],
  ['a fixup gets none', {}, 'fixup! T\n', 0, /^fixup! T\n$/],
  [
    'createChangeId=always gives a fixup one',
    { 'gerrit.createChangeId': 'always' },
    'fixup! T\n',
    0,
    /\n\nChange-Id: I\w{40}\n$/,
  ],
  [
    'reviewUrl makes it a link',
    { 'gerrit.reviewUrl': 'https://r.example/' },
    'T\n',
    0,
    /^T\n\nLink: https:\/\/r.example\/id\/I\w{40}\n$/,
  ],
  ['an existing id stays', {}, 'T\n\nChange-Id: I1\n', 0, /^T\n\nChange-Id: I1\n$/],
  ['an empty message fails', {}, '\n# hint\n', 1, /^\n# hint\n$/],
])('%s', (_, settings, text, status, result) => {
  const repo = repository().config(settings);
  expect(repo.cli(['change-id', repo.write('message', text)])).toExit(status);
  expect(repo.read('message')).toMatch(result);
});

test('a missing file exits 1', () => {
  expect(repository().cli(['change-id', 'absent'])).toExit(1, {
    stderr: "error: file does not exist: 'absent'\n",
  });
});

test.each([
  ['a --- line', 'T\n\nA\n---\nB'],
  ['a final URL', 'T\n\nhttps://example.com/x'],
  ['a title that starts with #', '#12 fix it'],
])("has not the original's fault with %s", (_, text) => {
  const repo = repository();
  repo.write(
    '.git/hooks/commit-msg',
    `#!/bin/sh\nexec '${process.execPath}' '${COMMAND}' change-id "$1"\n`,
    0o755,
  );
  repo.tryCommit(['-m', text]);
  const stored = repo.stored();
  expect(stored).toBe(`${text}\n\nChange-Id: ${changeIds(stored)}\n`);
  repo.tryCommit(['--amend', '--no-edit']);
  expect(repo.stored()).toBe(stored);
});

test('a Jujutsu commit gets no id when it is amended, but the next commit does', () => {
  const repo = repository();
  repo.write(
    '.git/hooks/commit-msg',
    `#!/bin/sh\n'${process.execPath}' '${COMMAND}' change-id "$1"\n`,
    0o755,
  );
  repo.commit('T\n');
  const input = `${repo.git('cat-file', 'commit', 'HEAD').replace('\n\n', '\nchange-id zzkk\n\n')}\n`;
  repo.git(
    'reset',
    repo.must('git', ['hash-object', '-wt', 'commit', '--stdin'], { input }).trim(),
  );
  repo.tryCommit(['--amend', '-m', 'Amended']);
  expect(repo.stored()).toBe('Amended\n');
  repo.tryCommit(['-m', 'Next']);
  expect(repo.stored()).toContain('Change-Id');
  repo.git('reset', 'HEAD^');
  repo.config({ 'gerrit.createChangeId': 'always' }).tryCommit(['--amend', '-m', 'Always']);
  expect(repo.stored()).toContain('Change-Id');
});

test('commit -v keeps its id whether or not git knows core.commentString', () => {
  const repo = repository().config({ 'core.commentString': '//' });
  repo.write(
    '.git/hooks/commit-msg',
    `#!/bin/sh\n'${process.execPath}' '${COMMAND}' change-id "$1"\n`,
    0o755,
  );
  repo.git('add', repo.write('file', 'text\n'));
  repo.tryCommit(['-v'], repo.typing('T'));
  expect(repo.stored()).toMatch(/^T\n\nChange-Id: I\w{40}\n$/);
});
