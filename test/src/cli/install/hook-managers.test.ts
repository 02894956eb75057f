// How the settings of a hook manager are read. The real managers run in neighbours.test.ts.
import { describe, expect, test } from 'vitest';
import { callsWith, hooksOf, modulesOf } from '../../../../src/cli/install/hook-managers/calls.js';
import { repository, withPackages } from '../../../support/sandbox.js';

const CALL = 'node_modules/.bin/git-footer hook --rules r.mjs';

function project(files: Record<string, string>, hooksPath?: string) {
  const repo = withPackages(repository());
  repo.commit('Oil it.\n');
  repo.write('r.mjs', "import { gitStyle } from 'git-footer/rules'; export default [gitStyle()];");
  for (const [name, text] of Object.entries(files)) repo.write(name, text, 0o755);
  return hooksPath ? repo.config({ 'core.hooksPath': hooksPath }) : repo;
}

test.each([
  [`- run: >\n    ${CALL}\n    commit-msg "{1}"\npre-push:\n`, ['commit-msg']],
  [`- run: git-footer hook\r\n    --rules r.mjs\r\n    pre-push\r\n`, ['pre-push']],
  [`- run: ${CALL} \\\n    commit-msg\n`, ['commit-msg']],
  [`- run: |\n    ${CALL} commit-msg\n    echo pre-push\n`, ['commit-msg']],
  [`  run: ${CALL}\n  name: pre-push\n`, []],
  [`  - run: ${CALL}\n  - run: echo pre-push\n`, []],
])('the settings %j run the rules in %j', (settings, hooks) =>
  expect(callsWith(settings, ['r.mjs']).flatMap(({ words }) => hooksOf(words))).toEqual(hooks),
);

test.each([
  [' --rules a.ts --rules=b/c.ts commit-msg', ['a.ts', 'b/c.ts']],
  [` --rules 'a b.ts' --rules "c d.ts"`, ['a b.ts', 'c d.ts']],
  [' --rules \\"a b.ts\\" commit-msg', ['a b.ts']],
  [' --rules \\\n  a.ts commit-msg', ['a.ts']],
])('the call %j names %j', (call, modules) => expect(modulesOf(call)).toEqual(modules));

describe('husky', () => {
  const init = (...args: Parameters<typeof project>) => project(...args).cli(['init']).stdout;

  test.each([
    ['. "$(dirname "$0")/run-rules"', '.husky/run-rules'],
    ['sh scripts/rules.sh "$1"', 'scripts/rules.sh'],
  ])('runs the rules through a helper: %s', (line, helper) => {
    const files = { '.husky/commit-msg': line, '.husky/pre-push': line };
    const forBoth = init({ ...files, [helper]: `${CALL} "$hook" "$@"` }, '.husky/_');
    expect(forBoth).toContain('husky runs git-footer already');
    const forOne = init({ ...files, [helper]: `${CALL} commit-msg "$1"` }, '.husky/_');
    expect(forOne).toContain('does not run git-footer in pre-push,');
  });

  test('does not run a helper that no hook names, or a text that a hook mentions', () => {
    const call = `${CALL} commit-msg "$1"`;
    const files = { '.husky/commit-msg': 'echo see NOTES.md\n# run-rules', 'NOTES.md': call };
    expect(init({ ...files, '.husky/run-rules': call }, '.husky/_')).toContain('owns the hooks');
  });

  test.each([
    [{ 'tools/hooks/_/h': '' }, 'tools/hooks/_'],
    [
      { 'tools/hooks/_/husky.sh': '', 'package.json': '{ "dependencies": { "husky": "8" } }' },
      'tools/hooks',
    ],
    [{ 'package.json': '{ "scripts": { "prepare": "husky tools/hooks" } }' }, undefined],
  ])('has its scripts in another folder: %j', (files, hooksPath) => {
    const unused = {
      '.husky/commit-msg': `${CALL} commit-msg`,
      '.husky/pre-push': `${CALL} pre-push`,
    };
    expect(init({ ...files, ...unused }, hooksPath)).toContain('to tools/hooks/commit-msg:');
  });
});

test.each(['husky install 2>/dev/null', 'run-s husky build', 'husky install'])(
  'the script %j names no folder of husky',
  (prepare) => {
    const repo = project({ 'package.json': JSON.stringify({ scripts: { prepare } }) });
    expect(repo.cli(['init']).stdout).toContain('to .husky/commit-msg:');
  },
);

describe('check without --rules', () => {
  test.each([
    [{ '.husky/commit-msg': `${CALL} commit-msg "$1"` }, '.husky/_'],
    [{ 'lefthook.yml': `commit-msg:\n  jobs:\n    - run: ${CALL} commit-msg "{1}"\n` }, undefined],
    [{ '.git/hooks/commit-msg': `#!/bin/sh\n${CALL} commit-msg "$@" || exit\n` }, undefined],
  ])('takes the modules of %j, also in a subfolder', (files, hooksPath) =>
    expect(project(files, hooksPath).at('web').cli(['check', 'HEAD'])).toExit(1, {
      stdout: /period/,
    }),
  );

  test('takes no module from a line that changes the folder, or beside a plugin', () => {
    const moving = project({ '.husky/commit-msg': `cd app && ${CALL} commit-msg` }, '.husky/_');
    expect(moving.cli(['check', 'HEAD'])).toExit(128, { stderr: /with --rules r.mjs;/ });
    const repo = project({ '.husky/commit-msg': `${CALL} commit-msg` }, '.husky/_');
    repo.config({ 'githooks.plugin': 'CheckLog', 'githooks.checklog.title-period': 'allow' });
    expect(repo.cli(['check', 'HEAD'])).toExit(0, { stderr: /only the plugins run/ });
  });

  test('names a module that only the shell can find', () => {
    const files = { '.husky/commit-msg': 'git-footer hook --rules "$RULES" commit-msg "$1"' };
    const { status, stderr } = project(files, '.husky/_').cli(['check', 'HEAD']);
    expect([status, stderr]).toEqual([128, expect.stringMatching(/\$RULES.*with --rules\n$/)]);
  });
});
