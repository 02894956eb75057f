// The prepare line runs unattended in other people's clones, and our advice is pasted into their
// hooks.
import { chmodSync, existsSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  COMMAND,
  repository,
  type Sandbox,
  withPackages,
  withRemote,
} from '../../../support/sandbox.js';

function project(scripts = {}, repo = repository()) {
  withPackages(repo).write('package.json', JSON.stringify({ scripts }));
  repo.must(process.execPath, ['node_modules/.bin/git-footer', 'init', 'conventional']);
  rmSync(repo.path('.git/hooks'), { recursive: true });
  return repo;
}

function prepare(repo: Sandbox, env = {}) {
  const PATH = `${repo.path('node_modules/.bin')}:${process.env.PATH}`;
  return repo.run('sh', ['-c', JSON.parse(repo.read('package.json')).scripts.prepare], {
    env: { PATH, ...env },
  });
}

const badCommit = (repo: Sandbox) => repo.tryCommit(['-m', 'Not conventional']).stderr;

test('it prints only on standard error, and only what has changed', () => {
  const repo = project();
  expect(prepare(repo)).toExit(0, { stdout: '', stderr: expect.stringContaining('Installed') });
  expect(prepare(repo)).toExit(0, { stdout: '', stderr: '' });
  repo.write('commit-rules.ts', "console.log('Loading.'); export default [];");
  expect(prepare(repo)).toExit(0, { stdout: '' });
});

test('a global core.hooksPath is named, and its folder is left alone', () => {
  const repo = project();
  const theirs = repo.at('../theirs');
  const env = {
    GIT_CONFIG_GLOBAL: repo.write('../gitconfig', `[core]\nhooksPath = ${theirs.dir}\n`),
  };
  const warning = expect.stringMatching(/^warning: .*core\.hooksPath/);
  expect(prepare(repo, env)).toExit(0, { stderr: warning });
  expect(repo.cli(['init'], { env })).toExit(0, { stderr: warning });
  expect(readdirSync(theirs.dir)).toEqual([]);
});

test('a global core.hooksPath serves other repositories even if it leads into this one', () => {
  const repo = project();
  const shared = repo.at('dotfiles/hooks');
  const env = {
    GIT_CONFIG_GLOBAL: repo.write('../gitconfig', `[core]\nhooksPath = ${shared.dir}\n`),
  };
  expect(prepare(repo, env)).toExit(0, { stderr: expect.stringContaining('installed no hooks') });
  expect(readdirSync(shared.dir)).toEqual([]);
});

test('a hooks folder that is a link out of the repository is left alone', () => {
  const repo = project();
  symlinkSync(repo.at('../theirs').dir, repo.path('.git/hooks'));
  expect(prepare(repo)).toExit(0, { stderr: expect.stringContaining('outside this repository') });
  expect(readdirSync(repo.path('../theirs'))).toEqual([]);
});

test("another tool's hook gets a warning, and the others are installed", () => {
  const repo = project();
  repo.write('.git/hooks/pre-push', '#!/bin/sh\n', 0o755);
  expect(prepare(repo)).toExit(0, { stderr: /^warning: .*pre-push/m });
  expect(badCommit(repo)).toContain('[conventional]');
});

test.each(['cd .git && true', 'true; exit 0', 'true # a remark'])(
  'it runs beside the old script %s',
  (old) => {
    const repo = project({ prepare: old });
    expect(prepare(repo)).toExit(0);
    expect(badCommit(repo)).toContain('[conventional]');
  },
);

test('init mends a line that stands behind a change of folder', () => {
  const repo = project();
  const line = JSON.parse(repo.read('package.json')).scripts.prepare;
  repo.write('package.json', JSON.stringify({ scripts: { prepare: `cd .git && (${line})` } }));
  repo.cli(['init']);
  expect(JSON.parse(repo.read('package.json')).scripts.prepare).toBe(`(${line}) && cd .git`);
});

test('uninstall says that the hooks will come back', () =>
  expect(project().cli(['uninstall']).stderr).toMatch(
    /npm install will bring the hooks back.*prepare/,
  ));

test.each(['{ "name": ', '[]', ''])(
  'the package.json %j is reported as one that cannot be parsed',
  (text) => {
    const repo = withPackages(repository());
    repo.write('package.json', text);
    expect(repo.cli(['init'])).toExit(128, {
      stderr: expect.stringContaining("package.json' cannot be parsed"),
    });
  },
);

test('under Deno, init refuses before it writes', () => {
  const repo = repository();
  const deno = repo.write('../deno.cjs', "process.versions.deno = '2';");
  expect(repo.run(process.execPath, ['--require', deno, COMMAND, 'init']).stderr).toContain(
    'need Node',
  );
  expect(readdirSync(repo.dir)).toEqual(['.git']);
});

/** Puts somebody else's hook in place, and adds the line that install advises. */
function shareHook(repo: Sandbox, hook: string, body: string) {
  repo.write(`.git/hooks/${hook}`, `#!/bin/sh\n${body}\n`, 0o755);
  const [, line] = /(?:Make it run|#! line): (.*)/.exec(
    repo.cli(['install', '--rules=commit-rules.ts', hook]).stderr,
  );
  repo.write(`.git/hooks/${hook}`, `#!/bin/sh\n${line}\n${body}\n`);
}

test("the line for somebody else's commit-msg works as printed", () => {
  const repo = project();
  shareHook(repo, 'commit-msg', 'exit 0');
  expect(badCommit(repo)).toContain('[conventional]');
  expect(repo.tryCommit(['-m', 'fix: it'])).toExit(0);
});

test("with the line for somebody else's pre-push, both hooks get git's input", () => {
  const repo = project({}, withRemote().local);
  shareHook(repo, 'pre-push', 'cat >.git/theirs');
  const good = repo.commit('fix: it\n');
  repo.git('push', '-q', 'origin', 'main');
  expect(repo.read('.git/theirs')).toContain(good);
  repo.commit('Not conventional\n');
  expect(repo.run('git', ['push', 'origin', 'main'])).toExit(1, {
    stderr: expect.stringContaining('[conventional]'),
  });
});

test.each([
  ['does not call us', 'npm test', 1, 'Add this line to .husky/commit-msg'],
  ['calls us', 'git-footer hook commit-msg "$1"', 0, 'husky runs git-footer'],
])('under a husky that %s, install does not advise turning it off', (_, line, status, said) => {
  const repo = withPackages(repository()).config({ 'core.hooksPath': '.husky/_' });
  repo.write('.husky/commit-msg', `${line}\n`);
  repo.write('.husky/_/commit-msg', '#!/bin/sh\n', 0o755);
  const result = repo.cli(['install', 'commit-msg']);
  expect(result).toExit(status);
  expect(result.stdout + result.stderr).toContain(said);
  expect(result.stderr).not.toContain('unset');
});

test('husky is known by the prepare script alone', () => {
  const repo = withPackages(repository());
  repo.write('package.json', '{ "scripts": { "prepare": "husky" } }');
  expect(repo.cli(['init']).stdout).toContain('husky owns the hooks');
  expect(existsSync(repo.path('.git/hooks/commit-msg'))).toBe(false);
});

test('a shim that has lost its run bit gets it back', () => {
  const repo = project();
  prepare(repo);
  chmodSync(repo.path('.git/hooks/commit-msg'), 0o644);
  prepare(repo);
  expect(badCommit(repo)).toContain('[conventional]');
});
