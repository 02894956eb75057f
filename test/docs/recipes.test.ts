// The pages that a new user follows, word for word, in a new project that has the packed package.
import { rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { env, npm, pack } from '../support/packed.js';
import { ROOT, Sandbox, temporaryFolder } from '../support/sandbox.js';
import { follow } from '../support/session.js';

const top = new Sandbox(temporaryFolder());
const page = (name: string) => new Sandbox(ROOT).read(`docs/${name}`);
// A heading inside a block of code is one whose next fence closes, and so names no language.
const sectionsOf = (name: string) =>
  page(name)
    .split(/^## (?![^`]*^```$)/m)
    .map((section) => [section.split('\n')[0], section]);
let tarball: string;

beforeAll(() => {
  tarball = pack(top);
  top.at('base').write('package.json', '{ "private": true }');
  npm(top.at('base'), 'install', '--save-dev', tarball);
});
afterAll(() => rmSync(top.dir, { recursive: true, force: true }));

function project(name: string, subfolder = '.') {
  const repo = top.at(name.replace(/\W+/g, '-'));
  repo.git('init', '-q', '--initial-branch=main');
  top.must('cp', ['-a', 'base/.', repo.at(subfolder).dir]);
  return repo;
}

test('Get started, from an empty folder to the commands of its CI jobs', () => {
  const repo = top.at('start');
  follow(repo, page('start.md').replace(/<the git URL.*>/, tarball), env);
  repo.git('update-ref', 'refs/remotes/origin/main', 'main');
  const steps = (file: string) =>
    Array.from(repo.read(file).matchAll(/>\n(.*)\n(.*)/g), ([, first, second]) => first + second);
  const commands = [...steps('.github/workflows/commits.yml'), ...steps('.gitlab-ci.yml')];
  const statuses = (title: string) => {
    const variables = {
      GITHUB_BASE_REF: 'main',
      CI_MERGE_REQUEST_DIFF_BASE_SHA: repo.git('rev-parse', 'main'),
      TITLE: title,
      CI_MERGE_REQUEST_TITLE: title,
    };
    return commands.map((command) => repo.run('sh', ['-c', command], { env: { ...env, ...variables } }).status);
  };
  expect(statuses('$(exit 0)')).toEqual([1, 1, 1, 1]);
  repo.git('commit', '-q', '--amend', '--allow-empty', '--no-edit', '-s');
  expect(statuses('fix: a typo')).toEqual([0, 0, 0, 0]);
});

test.each(sectionsOf('recipes.md').filter(([, text]) => text.includes('```console')))('%s', (name, recipe) =>
  follow(project(name), recipe, env),
);

test.each(sectionsOf('install.md').filter(([name]) => name.startsWith('With ')))('the hooks run: %s', (name, way) => {
  const repo = project(name, way.includes('cd web') ? 'web' : '.');
  follow(repo, way, env);
  const [major, minor] = repo.git('version').match(/\d+/g).map(Number);
  if (way.includes('hook.footer') && major === 2 && minor < 54) {
    // An older git ignores these settings, so a hook file stands in for what 2.54 does with them.
    const event = repo.git('config', 'hook.footer.event');
    repo.write(`.git/hooks/${event}`, `#!/bin/sh\n${repo.git('config', 'hook.footer.command')} "$@"\n`, 0o755);
  }
  expect(repo.tryCommit(['-m', 'feta: it'], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('[conventional]'),
  });
  expect(repo.tryCommit(['-m', 'feat: it'], { env }).status).toBe(0);
});

test("a server runs the rules of a folder, for git's hooks and for Gerrit's", () => {
  const rules = project('server rules');
  rules.must('node_modules/.bin/git-footer', ['init', 'conventional']);
  const inFolder = (text: string) => /^```sh\n(.*?)^```/ms.exec(text)[1].replaceAll('/srv/rules', rules.dir);
  const server = top.at('server.git');
  server.git('init', '-q', '--bare');
  server.must('sh', ['-c', inFolder(page('install.md').split('## On a server')[1])]);
  const id = rules.commit('feta: it\n');
  expect(rules.run('git', ['push', '--no-verify', server.dir, 'main']).stderr).toContain('[conventional]');
  const hook = rules.write('site/commit-received', inFolder(page('gerrit.md').split('on the server\n')[1]), 0o755);
  expect(rules.run(hook, ['--refname', 'main', '--oldrev', '0'.repeat(40), '--newrev', id]).stderr).toContain(
    '[conventional]',
  );
});
