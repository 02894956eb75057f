// Each recipe, followed word for word in a new project that has the packed package.
import { rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { env, npm, pack } from '../support/packed.js';
import { ROOT, Sandbox, temporaryFolder } from '../support/sandbox.js';
import { replaySession } from '../support/session.js';

const top = new Sandbox(temporaryFolder());
// A heading inside a block of code is one whose next fence closes, and so names no language.
const split = (text: string, mark: string) => text.split(new RegExp(`^${mark} (?![^\`]*^\`\`\`$)`, 'm'));
const headed = (section: string) => [section.split('\n')[0], section];
const [, teamHook, ...others] = split(new Sandbox(ROOT).read('docs/recipes.md'), '##');
const [rule, ...ways] = split(teamHook, '###');

beforeAll(() => {
  top.at('base').write('package.json', '{ "private": true, "type": "module" }');
  npm(top.at('base'), 'install', '--save-dev', pack(top), 'tsx@4');
});
afterAll(() => rmSync(top.dir, { recursive: true, force: true }));

function follow(name: string, recipe: string, subfolder = '.') {
  const repo = top.at(name.replace(/\W+/g, '-'));
  repo.git('init', '-q', '--initial-branch=main');
  const project = repo.at(subfolder);
  top.must('cp', ['-a', 'base/.', project.dir]);
  for (const [, language, code] of recipe.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    const [, file, content] = /^(?:\/\/|#) ([\w./-]+)\n(.*)/s.exec(code) ?? [];
    if (file !== undefined) project.write(file, content);
    else if (language === 'console') replaySession(repo, code, env);
    else repo.must('sh', ['-ec', code], { env });
  }
  return repo;
}

test.each(others.map(headed))('%s', (name, recipe) => {
  expect(recipe).toContain('```console');
  follow(name, recipe);
});

test.each(ways.map(headed))("a team's hook: %s", (name, way) => {
  const repo = follow(name, rule + way, way.includes('cd web') ? 'web' : '.');
  const [major, minor] = repo.git('version').match(/\d+/g).map(Number);
  if (way.includes('hook.footer') && major === 2 && minor < 54) {
    // An older git ignores these settings, so a hook file stands in for what 2.54 does with them.
    const event = repo.git('config', 'hook.footer.event');
    repo.write(`.git/hooks/${event}`, `#!/bin/sh\n${repo.git('config', 'hook.footer.command')} "$@"\n`, 0o755);
  }
  expect(repo.tryCommit(['-m', 'WIP'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Finish the work first.'),
  });
  expect(repo.tryCommit(['-m', 'Done']).status).toBe(0);
});
