import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { changeIds, checkChangeId } from '../../../compat/gerrit/index.js';
import { testHook } from '../../../src/hooks/index.js';
import { changeId } from '../../../src/ready-rules/index.js';
import { repository, type Sandbox, withPackages, withRemote } from '../../support/sandbox.js';

const ID = `I${'ab'.repeat(20)}`;
const anyId = (text: string) => text.replace(/I[0-9a-f]{40}/g, 'I…');
const MESSAGES = [
  'Fix it\n',
  'Fix it\n\nSigned-off-by: Ann\n',
  'squash! Fix it\n\nMore.\n',
  `Fix it\n\nChange-Id: ${ID}\n`,
  `Fix it\n\nLink: https://elsewhere.example/id/${ID}\n`,
  'Signed-off-by: Ann\n',
];

test.each([
  {},
  { 'gerrit.createChangeId': 'false' },
  { 'gerrit.createChangeId': 'always' },
  { 'gerrit.reviewUrl': 'https://review.example' },
  { 'remote.origin.url': 'https://review.example/project' },
])('with %j, the rule adds an id where the command does, and then accepts it', async (settings) => {
  const repo = repository().config(settings);
  const config = Object.entries(settings);
  for (const text of MESSAGES) {
    repo.cli(['change-id', repo.write('message', text)]);
    const { message } = await testHook('commit-msg', changeId(), text, { config });
    expect(anyId(message.toString())).toBe(anyId(repo.read('message')));
    if (message.toString() === text) continue;
    expect(await testHook('pre-push', changeId(), message, { config })).toMatchObject({
      accepted: true,
    });
  }
});

test.each([
  'Fix it\n',
  'fixup! Fix it\n',
  `Change-Id: ${ID}\n`,
  `Fix it\n\nChange-Id: ${ID}\n\nMore.\n`,
  `Fix it\n\nChange-Id: ${ID}\nChange-Id: I12\n`,
  `Fix it\n\nChange-Id: ${ID}\n`,
])('a push of %j gets the codes and lines of checkChangeId', async (text) => {
  const place = ({ code, line }) => ({ code, line });
  const { findings = [] } = await testHook('pre-push', changeId(), text);
  expect(findings.map(place)).toEqual(checkChangeId(text).map(place));
});

test('the repair that a refused push advises gives each commit an id of its own', () => {
  const { local } = withRemote();
  local.commit('Start\n');
  local.git('push', '-q', 'origin', 'main');
  withPackages(local).cli(['init', 'changeId']);
  local.commit('Same\n');
  local.commit('Same\n');
  const push = () => local.run('git', ['push', 'origin', 'HEAD:refs/for/main']);
  local.must('sh', ['-c', /To repair: (.*)/.exec(push().stderr)[1]]);
  expect(new Set([...changeIds(local.stored()), ...changeIds(local.stored('HEAD~'))]).size).toBe(2);
  expect(push()).toExit(0);
  expect(local.cli(['check', '--title', 'Fix it'])).toExit(0);
});

function commitAsJujutsu(repo: Sandbox) {
  repo.commit('Start\n');
  repo.commit('T\n');
  const input = `${repo.git('cat-file', 'commit', 'HEAD').replace('\n\n', '\nchange-id zzkk\n\n')}\n`;
  repo.git(
    'reset',
    repo.must('git', ['hash-object', '-wt', 'commit', '--stdin'], { input }).trim(),
  );
  return repo;
}

test.each([
  ['the rule', (repo) => repo.cli(['init', 'changeId'])],
  ['the plugin', (repo) => repo.config({ 'githooks.plugin': 'GerritChangeId' }).cli(['install'])],
])('%s gives an amended Jujutsu commit no id, and the next commit one', (_, setUp) => {
  const repo = commitAsJujutsu(repository());
  setUp(repo);
  repo.tryCommit(['--amend', '-m', 'Amended']);
  expect(repo.stored()).toBe('Amended\n');
  repo.tryCommit(['-m', 'Next']);
  expect(changeIds(repo.stored())).toHaveLength(1);
});

test('check --fix gives a Jujutsu commit no second identity, and does not advise itself', () => {
  const repo = commitAsJujutsu(repository());
  repo.cli(['init', 'changeId']);
  const fixed = repo.cli(['check', '--fix', 'HEAD~..']);
  expect(fixed).toExit(1, { stdout: /has no Change-Id/ });
  expect(fixed.stdout).not.toContain('To repair');
  expect(repo.stored()).toBe('T\n');
});

test("init names the rule beside .gitreview, and not in a project without Gerrit's signs", () => {
  const repo = repository();
  expect(repo.cli(['init', 'conventional']).stdout).not.toContain('Gerrit');
  repo.write('.gitreview', '[gerrit]\n');
  expect(repo.cli(['init'])).toExit(0, {
    stdout: /changeId takes the place.*add changeId\(\) to the list/s,
  });
});

test.each([
  'git interpret-trailers --in-place --trailer "Change-Id: I1" "$1"',
  'exec git-footer change-id "$1"',
])("init's advice puts the rule in the place of a hook that runs %s", (body) => {
  const repo = withPackages(repository());
  repo.write('.git/hooks/commit-msg', `#!/bin/sh\n${body}\n`, 0o755);
  const first = repo.cli(['init', 'changeId', 'conventional']);
  expect(first).toExit(1);
  const [, hook, command] = /'(.*)' only adds the id, remove it, and install again: (.*)/.exec(
    first.stdout,
  );
  rmSync(hook);
  repo.must('sh', ['-c', command]);
  expect(repo.tryCommit(['-m', 'Not conventional'])).toExit(1);
  repo.tryCommit(['-m', 'fix: it']);
  expect(checkChangeId(repo.stored())).toEqual([]);
});
