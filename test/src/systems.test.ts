// What differs on Windows and macOS, as far as Linux can show it.
import { cpSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine, withSlashes } from '../../src/terminal/system.js';
import { withTopic } from '../support/commits.js';
import { lacks, withoutProc } from '../support/environment.js';
import { COMMAND, repository } from '../support/sandbox.js';

test.each([
  ['C:/work/.git/COMMIT_EDITMSG', 'C:/work/.git/COMMIT_EDITMSG'],
  ["C:/Ann's work/a&b", `"C:/Ann's work/a&b"`],
  ['^main', '"^main"'],
  ['--fix', '--fix'],
  ['100%', undefined],
  ['$HOME', undefined],
  ['a"b', undefined],
  ['a\nb', undefined],
])('on Windows, the word %j is written %j', (word, written) =>
  expect(commandLine([word], 'win32')).toBe(written),
);

test('only on Windows is a backslash a separator', () => {
  expect(withSlashes('C:\\web\\rules.ts', 'win32')).toBe('C:/web/rules.ts');
  expect(withSlashes('web\\rules.ts', 'darwin')).toBe('web\\rules.ts');
});

test.skipIf(lacks('ps')).each([
  [['-m', 'Explain the --amend flag'], 'false'],
  [['-m', '--amend'], 'false'],
  [['--amend', '-m', 'Merge'], 'true'],
  [['-m', 'Merge', '--amend'], 'true'],
])('on top of a merge, git commit %j is a merge: %s', (args, isMerge) => {
  for (const isMac of [false, true]) {
    const repo = withTopic();
    repo.git(
      'update-ref',
      'HEAD',
      repo.git('commit-tree', '-mMerge', '-p', 'HEAD', '-p', 'HEAD~', 'HEAD^{tree}'),
    );
    repo.cli([
      'install',
      '--rules',
      repo.write(
        'r.mjs',
        "export default (m, { isMerge }) => m.setFooter('Merge', String(isMerge));",
      ),
    ]);
    repo.tryCommit(args, { env: { GIT_AUTHOR_DATE: undefined, ...(isMac && withoutProc(repo)) } });
    expect(repo.stored()).toContain(`Merge: ${isMerge}`);
  }
});

test("an argument of git's is not taken for the hook's name", () => {
  const repo = repository();
  repo.write(
    '.git/hooks/commit-msg',
    `#!/bin/sh\n'${process.execPath}' '${COMMAND}' add Bug 1 "$1"\n`,
    0o755,
  );
  repo.git('add', repo.write('prepare-commit-msg', ''));
  expect(repo.tryCommit(['prepare-commit-msg'], repo.typing(''))).toExit(1);
});

test('after Homebrew has upgraded Node, a client with a bare PATH still commits', () => {
  const repo = repository();
  const brew = repo.at('../brew');
  const useVersion = (version: string) =>
    symlinkSync(`../Cellar/node/${version}`, brew.at('opt').path('node'));
  cpSync(process.execPath, brew.path('Cellar/node/1/bin/node'));
  // Some builds of Node, such as conda-forge's, load their libraries from `../lib`.
  symlinkSync(join(dirname(process.execPath), '../lib'), brew.path('Cellar/node/1/lib'));
  useVersion('1');
  repo.must(brew.path('opt/node/bin/node'), [COMMAND, 'install']);
  renameSync(brew.path('Cellar/node/1'), brew.path('Cellar/node/2'));
  rmSync(brew.path('opt/node'));
  useVersion('2');
  symlinkSync(repo.must('sh', ['-c', 'command -v git']).trim(), brew.at('bare').path('git'));
  expect(repo.tryCommit(['-m', 'T'], { env: { PATH: brew.path('bare') } })).toExit(0, {
    stderr: '',
  });
});

test.skipIf(lacks('ssh-keygen'))("a signer that is only on git's own PATH signs", () => {
  const repo = withTopic();
  repo.must('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', '../key']);
  repo.config({
    'gpg.format': 'ssh',
    'gpg.ssh.program': 'own-signer',
    'user.signingKey': repo.path('../key'),
    'commit.gpgSign': 'true',
  });
  repo.write('../libexec/own-signer', '#!/bin/sh\nexec ssh-keygen "$@"\n', 0o755);
  const add = (env) => repo.cli(['add', 'Bug', '1', '--commit', 'HEAD'], { env });
  expect(add({}).stderr).toContain("'own-signer' did not start");
  expect(add({ GIT_EXEC_PATH: repo.path('../libexec') })).toExit(0);
  expect(repo.git('cat-file', 'commit', 'HEAD')).toContain('gpgsig');
});

test('the shim hands Node no absolute path inside the work tree, which Git Bash would have to translate', () => {
  const repo = repository();
  cpSync(COMMAND, repo.path('node_modules/git-footer/dist/git-footer.cjs'));
  repo.write('r.mjs', "export default (message) => message.ensureFooter('Bug', '1');");
  repo.must(process.execPath, [
    'node_modules/git-footer/dist/git-footer.cjs',
    'install',
    '--rules=r.mjs',
  ]);
  const spy = repo.write(
    '../node.exe',
    `#!/bin/sh\necho "$@" >.git/args\nexec '${process.execPath}' "$@"\n`,
    0o755,
  );
  repo.write(
    '.git/hooks/commit-msg',
    repo.read('.git/hooks/commit-msg').replace(/^node=.*/m, `node='${spy}'`),
  );
  repo.tryCommit(['-m', 'T']);
  expect(repo.read('.git/args')).toBe(
    './node_modules/git-footer/dist/git-footer.cjs hook --rules=./r.mjs commit-msg .git/COMMIT_EDITMSG\n',
  );
});
