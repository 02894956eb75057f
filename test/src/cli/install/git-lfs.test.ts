// Beside the real Git LFS.
import { existsSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lacks } from '../../../support/environment.js';
import { ROOT, Sandbox, withPackages, withRemote } from '../../../support/sandbox.js';

const FILTER = {
  'filter.lfs.clean': 'git-lfs clean -- %f',
  'filter.lfs.smudge': 'git-lfs smudge -- %f',
  'filter.lfs.process': 'git-lfs filter-process',
};
const RULES = "import { conventional } from 'git-footer/rules'; export default [conventional()];";

function project() {
  const { local, remote } = withRemote();
  local.git('remote', 'set-url', 'origin', `file://${remote.dir}`);
  withPackages(local).write('.gitignore', 'node_modules\n');
  local.git('add', '.');
  local.commit('chore: start\n');
  local.write('rules.mjs', RULES);
  local.git('add', '.');
  local.commit('chore: add rules\n');
  return { local, remote };
}

const install = (repo: Sandbox, ...args: string[]) =>
  repo.cli(['install', '--rules=rules.mjs', ...args]);
const push = (tree: Sandbox) => tree.run('git', ['push', '-q', 'origin', 'HEAD:refs/heads/main']);

function addPicture(tree: Sandbox, title = 'feat: add a picture') {
  tree.config(FILTER).git('lfs', 'track', '*.bin');
  tree.write('a.bin', 'the picture\n');
  tree.git('add', '.');
  tree.commit(`${title}\n`);
}

/** A teammate's clone fails if the file is not on the server. */
function cloneOf(remote: Sandbox) {
  const settings = Object.entries(FILTER).map(([name, value]) => `--config=${name}=${value}`);
  remote.git('clone', '-q', ...settings, `file://${remote.dir}`, '../mate');
  return remote.at('../mate');
}

describe.skipIf(lacks('git-lfs'))('beside Git LFS', () => {
  test.each([
    ['the main work tree', (local) => local],
    [
      'a linked work tree with rules of its own',
      (local) => {
        local.git('worktree', 'add', '-q', '../linked');
        const linked = withPackages(local.at('../linked'));
        linked.cli(['install', '--rules', linked.write('other.mjs', RULES)]);
        return linked;
      },
    ],
    [
      'a branch without rules or node_modules',
      (local) => {
        local.git('switch', '-qc', 'old', 'HEAD~');
        rmSync(local.path('node_modules'), { recursive: true });
        return local;
      },
    ],
  ])('our hook came first, and a push from %s uploads', (_, enter) => {
    const { local, remote } = project();
    install(local);
    const tree = enter(local);
    addPicture(tree);
    expect(push(tree)).toExit(0);
    expect(cloneOf(remote).read('a.bin')).toBe('the picture\n');
  });

  test('a refused push uploads nothing', () => {
    const { local, remote } = project();
    install(local);
    addPicture(local, 'Not conventional');
    expect(push(local).stderr).toContain('[conventional]');
    expect(existsSync(remote.path('lfs/objects'))).toBe(false);
  });

  test('the hint that skips the checks uploads, also when the push deletes a branch', () => {
    const { local, remote } = project();
    local.git('push', '-q', 'origin', 'main:old');
    install(local);
    addPicture(local, 'Not conventional');
    const { stderr } = local.run('git', ['push', 'origin', 'main', ':old']);
    const [, upload] = /files of Git LFS: (.*) && git push --no-verify/.exec(stderr);
    expect(upload).toBe('git lfs push origin main');
    local.must('sh', ['-c', `${upload} && git push --no-verify origin main`]);
    expect(cloneOf(remote).read('a.bin')).toBe('the picture\n');
  });

  test('a failed upload fails the push', () => {
    const { local, remote } = project();
    install(local);
    addPicture(local);
    rmSync(local.path('.git/lfs/objects'), { recursive: true });
    rmSync(local.path('a.bin'));
    expect(push(local)).toExit(1);
    expect(remote.git('for-each-ref')).toBe('');
  });

  test('a shim of format 3 uploads too', () => {
    const { local, remote } = project();
    const shim = new Sandbox(ROOT).read('test/src/cli/install/format-3.txt');
    local.write(
      '.git/hooks/pre-push',
      shim.replace(/(?<=uninstall |hook=)commit-msg/g, 'pre-push'),
      0o755,
    );
    addPicture(local);
    expect(push(local)).toExit(0);
    expect(cloneOf(remote).read('a.bin')).toBe('the picture\n');
  });

  test('uninstall gives the hook back', () => {
    const { local, remote } = project();
    install(local);
    addPicture(local);
    local.cli(['uninstall']);
    expect(local.read('.git/hooks/pre-push')).toContain('git lfs pre-push');
    push(local);
    expect(cloneOf(remote).read('a.bin')).toBe('the picture\n');
  });

  test("the upgrade page's command sends what an earlier push left out", () => {
    const { local, remote } = project();
    addPicture(local);
    local.git('push', '-q', '--no-verify', 'origin', 'main');
    local.must('sh', [
      '-c',
      /`(git lfs push [^`]*)`/.exec(new Sandbox(ROOT).read('docs/upgrading.md'))[1],
    ]);
    expect(cloneOf(remote).read('a.bin')).toBe('the picture\n');
  });
});
