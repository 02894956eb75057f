// The installed hooks, through what a team does every day.
import { cpSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, repository, type Sandbox, withRemote } from '../../../support/sandbox.js';

const stamp = (name: string) =>
  `export default (message) => message.ensureFooter('Ruled', '${name}');`;

/**
 * What `npm install` does in a package folder: it leaves a copy of the command, and runs `prepare`.
 */
function npmInstall(project: Sandbox, rules = 'rules.mjs') {
  cpSync(
    join(ROOT, 'dist/git-footer.cjs'),
    project.path('node_modules/git-footer/dist/git-footer.cjs'),
  );
  project.must(process.execPath, [
    'node_modules/git-footer/dist/git-footer.cjs',
    'install',
    `--rules=${rules}`,
  ]);
}

function team() {
  const repo = repository();
  repo.commit('Before the rules\n');
  repo.write('web/rules.mjs', stamp('main'));
  repo.git('add', 'web');
  repo.commit('Rules\n');
  repo.git('worktree', 'add', '-q', '../linked');
  return { repo, linked: repo.at('../linked') };
}

function ruledBy(tree: Sandbox, env = {}) {
  const { status, stderr } = tree.tryCommit(['-m', 'T'], { env });
  return status === 0 ? tree.stored().match(/Ruled: (.*)/)?.[1] : stderr;
}

test("each work tree runs its own rules, and the main one's until it has an install", () => {
  const { repo, linked } = team();
  npmInstall(repo.at('web'));
  linked.write('web/rules.mjs', stamp('linked'));
  linked.write('web/other.mjs', stamp('other'));
  expect(ruledBy(linked)).toBe('main');
  npmInstall(linked.at('web'));
  expect(ruledBy(repo)).toBe('main');
  expect(ruledBy(linked)).toBe('linked');
  npmInstall(linked.at('web'), 'other.mjs');
  expect(ruledBy(repo)).toBe('main');
  expect(ruledBy(linked)).toBe('other');
});

test('neither removing the work tree that installed, nor moving the clone, nor a bare PATH breaks anything', () => {
  const { repo, linked } = team();
  npmInstall(linked.at('web'));
  cpSync(linked.path('web/node_modules'), repo.path('web/node_modules'), { recursive: true });
  repo.git('worktree', 'remove', '--force', '../linked');
  const bin = repo.at('../bin');
  symlinkSync(repo.must('sh', ['-c', 'command -v git']).trim(), bin.path('git'));
  renameSync(repo.dir, bin.path('../moved'));
  expect(ruledBy(bin.at('../moved'), { PATH: bin.dir })).toBe('main');
});

test('without node_modules a commit is refused with advice, and --no-verify works', () => {
  const { repo } = team();
  npmInstall(repo.at('web'));
  rmSync(repo.path('web/node_modules'), { recursive: true });
  expect(ruledBy(repo)).toMatch(/npm install.*--no-verify/s);
  expect(repo.tryCommit(['--no-verify', '-m', 'T'])).toExit(0, { stderr: '' });
});

test('a broken setting does not block --no-verify', () => {
  const repo = repository().config({ 'githooks.userenv': 'UNSET' });
  repo.cli(['install']);
  expect(repo.tryCommit(['-m', 'T'])).toExit(1);
  expect(repo.tryCommit(['--no-verify', '-m', 'T'])).toExit(0);
});

test('a clone on a branch from before the rules warns, and a server that has lost them refuses', () => {
  const { repo } = team();
  npmInstall(repo.at('web'));
  repo.git('switch', '-qc', 'old', 'HEAD~');
  expect(repo.tryCommit(['-m', 'T'])).toExit(0, { stderr: /^warning: web\/rules.mjs [^\n]*\n$/ });

  const { local, remote } = withRemote();
  remote.cli(['install', '--rules', remote.write('rules.mjs', stamp('server'))]);
  rmSync(remote.path('rules.mjs'));
  local.commit('T\n');
  expect(local.run('git', ['push', 'origin', 'main'])).toExit(1, {
    stderr: expect.stringContaining('does not exist'),
  });
});

test("a work tree that goes back to the others' rules loses its own shims", () => {
  const { repo, linked } = team();
  npmInstall(repo.at('web'));
  linked.write('web/other.mjs', stamp('other'));
  npmInstall(linked.at('web'), 'other.mjs');
  npmInstall(linked.at('web'));
  expect(ruledBy(linked)).toBe('main');
});
