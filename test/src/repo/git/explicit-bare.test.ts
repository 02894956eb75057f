// git 3.0 makes safe.bareRepository=explicit the default.
import { expect, test } from 'vitest';
import { readConfig } from '../../../../src/repo/index.js';
import { folder, withRemote } from '../../../support/sandbox.js';

function server() {
  const { local, remote } = withRemote();
  local.commit('Start\n');
  local.git('push', '--quiet', 'origin', 'main');
  remote.git('config', 'team.name', 'core');
  remote.write(
    '../r.mjs',
    "export default ({ title }) => { if (title === 'WIP') throw new Error('No WIP.'); };",
  );
  const env = {
    GIT_CONFIG_GLOBAL: remote.write('../gitconfig', '[safe]\n\tbareRepository = explicit\n'),
  };
  return { local, remote, env };
}

test.each([[['install', '--rules=../r.mjs']], [['check', '--rules=../r.mjs', 'main']], [['log']]])(
  '%j names the cause, and works as advised',
  (args) => {
    const { remote, env } = server();
    const refused = remote.cli(args, { env });
    expect(refused).toExit(128);
    expect(refused.stderr).toMatch(/safe\.bareRepository.*GIT_DIR=\. /);
    expect(remote.cli(args, { env: { ...env, GIT_DIR: '.' } })).toExit(0);
  },
);

test('a hook that was installed as advised checks a push', () => {
  const { local, remote, env } = server();
  remote.cli(['install', '--rules=../r.mjs'], { env: { ...env, GIT_DIR: '.' } });
  local.commit('WIP\n');
  expect(local.run('git', ['push', 'origin', 'main'], { env }).stderr).toContain('No WIP.');
});

test('readConfig returns all settings or throws, and still works outside a repository', () => {
  const { remote, env: explicit } = server();
  const env = { ...process.env, ...explicit };
  expect(() => readConfig({ cwd: remote.dir, env })).toThrow(/GIT_DIR=\./);
  expect(readConfig({ cwd: remote.dir, env: { ...env, GIT_DIR: '.' } }).get('team.name')).toBe(
    'core',
  );
  expect(readConfig({ cwd: folder().dir, env }).get('safe.bareRepository')).toBe('explicit');
});
