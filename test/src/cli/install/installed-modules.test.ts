// A clone has one list of rules modules, and the prepare script changes as little as it can.
import { chmodSync, existsSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ROOT, repository, Sandbox, withPackages } from '../../../support/sandbox.js';

function withModules(box: Sandbox, ...names: string[]) {
  box.write('package.json', '{}');
  for (const name of names) box.write(name, 'export default [];');
  return withPackages(box);
}

const prepare = (box: Sandbox, module: string) =>
  box.cli(['install', '--if-repository', '--rules', module]);
const modulesOf = (repo: Sandbox, hook = 'commit-msg') =>
  /^rules='([^']*)'/m.exec(repo.read(`.git/hooks/${hook}`))[1];

test("a hook that is written later gets the clone's modules, and a named hook keeps its own", () => {
  const repo = withModules(repository(), 'a.mjs', 'b.mjs');
  repo.cli(['install', '--rules=a.mjs', 'commit-msg']);
  repo.cli(['install', '--rules=b.mjs', 'applypatch-msg']);
  repo.cli(['install', '--no-rules', 'prepare-commit-msg']);
  repo.cli(['install']);
  expect(modulesOf(repo, 'pre-push')).toBe('a.mjs');
  expect(modulesOf(repo, 'applypatch-msg')).toBe('b.mjs');
  expect(modulesOf(repo, 'prepare-commit-msg')).toBe('');
});

test("init prints the clone's other modules too", () => {
  const repo = withModules(repository(), 'a.mjs');
  repo.cli(['install', '--rules=a.mjs']);
  expect(repo.cli(['init']).stdout).toContain('check --rules a.mjs --rules commit-rules.ts');
});

test("a prepare script replaces its own package's modules, and keeps those of another package", () => {
  const repo = repository();
  const api = withModules(repo.at('api'), 'old.mjs', 'new.mjs');
  const web = withModules(repo.at('web'), 'rules.mjs');
  prepare(api, 'old.mjs');
  prepare(web, 'rules.mjs');
  expect(modulesOf(repo)).toBe('api/old.mjs\nweb/rules.mjs');
  prepare(api, 'new.mjs');
  expect(modulesOf(repo)).toBe('web/rules.mjs\napi/new.mjs');
  web.cli(['install', '--if-repository', '--no-rules']);
  expect(modulesOf(repo)).toBe('');
});

describe('a shim of format 3', () => {
  const FORMAT_3 = new Sandbox(ROOT)
    .read('test/src/cli/install/format-3.txt')
    .replace(/^rules=.*/m, "rules='a.mjs'");
  function withFormat3() {
    const repo = withModules(repository(), 'a.mjs', 'b.mjs');
    repo.write('.git/hooks/commit-msg', FORMAT_3, 0o755);
    return repo;
  }

  test('is left alone by the prepare script while it works', () => {
    const repo = withFormat3();
    prepare(repo, 'a.mjs');
    expect(repo.read('.git/hooks/commit-msg')).toBe(FORMAT_3);
  });

  test('gets a new module in its own format', () => {
    const repo = withFormat3();
    prepare(repo, 'b.mjs');
    expect(modulesOf(repo)).toBe('b.mjs');
    expect(repo.read('.git/hooks/commit-msg')).toContain('format 3');
    expect(repo.cli(['uninstall', 'commit-msg'])).toExit(0, { stdout: /Removed/ });
  });

  test('is made executable again', () => {
    const repo = withFormat3();
    chmodSync(repo.path('.git/hooks/commit-msg'), 0o644);
    prepare(repo, 'a.mjs');
    expect(repo.run('test', ['-x', '.git/hooks/commit-msg'])).toExit(0);
  });
});

test.each([
  ['vendor\n', false],
  ['*\n', false],
  ['node_modules\n', true],
])('with the .gitignore %j, the prepare script of vendor/lib installs: %s', (ignored, installs) => {
  const repo = repository();
  repo.write('.gitignore', ignored);
  expect(prepare(withModules(repo.at('vendor/lib'), 'a.mjs'), 'a.mjs')).toExit(0);
  expect(existsSync(repo.path('.git/hooks/commit-msg'))).toBe(installs);
});

test('the prepare script does not rewrite a tracked shim, and says which module the shim lacks', () => {
  const repo = withModules(repository(), 'a.mjs', 'b.mjs').config({
    'core.hooksPath': '.githooks',
  });
  prepare(repo, 'a.mjs');
  const teammates = repo
    .read('.githooks/commit-msg')
    .replace(/^node=.*/m, "node='/home/bo/bin/node'");
  repo.write('.githooks/commit-msg', teammates);
  repo.git('add', '.githooks');
  expect(prepare(repo, 'a.mjs')).toExit(0, { stderr: '' });
  expect(prepare(repo, 'b.mjs')).toExit(0, { stderr: /is tracked.*does not run 'b.mjs'/ });
  expect(repo.git('diff', '--name-only')).toBe('');

  rmSync(repo.path('.git/index'));
  prepare(repo, 'a.mjs');
  expect(repo.read('.githooks/commit-msg')).not.toContain('/home/bo');
});
