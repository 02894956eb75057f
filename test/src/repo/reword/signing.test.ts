import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { reword } from '../../../../src/repo/index.js';
import { ack, forge, raw, refs, refusal, withTopic } from '../../../support/commits.js';
import { lacks } from '../../../support/environment.js';
import { COMMAND, repository, type Sandbox } from '../../../support/sandbox.js';

const hasReftable = spawnSync('git', ['init', '-h']).stdout.includes('--ref-format');

function withSshKey(repo: Sandbox) {
  repo.must('ssh-keygen', ['-qted25519', '-N', '', '-f', '../key']);
  const signers = repo.write('../signers', `* ${repo.read('../key.pub')}`);
  const settings = {
    'gpg.format': 'ssh',
    'user.signingKey': '../key',
    'gpg.ssh.allowedSignersFile': signers,
  };
  return repo.config({ ...settings, 'commit.gpgSign': 'true' });
}

test
  .skipIf(lacks('ssh-keygen'))
  .each([
    ['SHA-1', []],
    ['SHA-256', ['--object-format=sha256']],
    ...(hasReftable ? [['reftable', ['--ref-format=reftable']] as const] : []),
  ])(
  "under %s, Jujutsu's commit is signed by the work tree's own user, and no hook runs",
  async (_, flags) => {
    const repo = withTopic(repository(...flags));
    forge(repo, (object) => object.replace('\n\n', '\nchange-id kxqpmlwv\n\n'));
    withSshKey(repo).config({
      'extensions.worktreeConfig': 'true',
      'hook.x.event': 'pre-commit',
      'hook.x.command': 'touch ran',
    });
    repo.git('config', '--worktree', 'user.name', 'Cy');
    await reword('main..topic', ack, {
      cwd: repo.at('below').dir,
      env: { ...process.env, GIT_COMMITTER_NAME: undefined },
    });
    repo.git('verify-commit', 'HEAD', 'HEAD~');
    expect(raw(repo, 'HEAD')).toMatch(
      /\nauthor Ann .*\ncommitter Cy .*\nchange-id kxqpmlwv\ngpgsig/,
    );
    expect(existsSync(repo.path('ran'))).toBe(false);
  },
);

test.skipIf(lacks('ssh-agent'))(
  "a key in the agent signs, by its public half or by the default key's command",
  () => {
    const repo = withSshKey(withTopic());
    const script =
      'ssh-add -q ../key && node "$0" add "$1" 1 --commit HEAD && git verify-commit HEAD';
    const sign = (key: string) => repo.run('ssh-agent', ['sh', '-c', script, COMMAND, key]);
    repo.git('config', 'user.signingKey', `key::${repo.read('../key.pub').trim()}`);
    expect(sign('A')).toExit(0);
    repo.git('config', '--unset', 'user.signingKey');
    repo.config({ 'gpg.ssh.defaultKeyCommand': 'ssh-add -L' });
    expect(sign('B')).toExit(0);
  },
);

test.skipIf(lacks('gpg'))(
  "gpg signs with the committer's key, and without one nothing changes",
  async () => {
    const repo = withTopic().config({ 'commit.gpgSign': 'true' });
    const env = { ...process.env, GNUPGHOME: repo.path('../gpg') };
    mkdirSync(env.GNUPGHOME, 0o700);
    onTestFinished(() => void repo.run('gpgconf', ['--kill', 'all'], { env }));
    const before = refs(repo);
    await expect(reword('main..topic', ack, { cwd: repo.dir, env })).rejects.toEqual(
      refusal('cannot-sign'),
    );
    expect(refs(repo)).toBe(before);
    repo.must(
      'gpg',
      ['--batch', '--passphrase=', '--quick-gen-key', 'Ann <ann@example.com>', 'ed25519'],
      { env },
    );
    await reword('main..topic', ack, { cwd: repo.dir, env });
    expect(repo.must('git', ['log', '--format=%G?', 'main..'], { env })).toBe('G\nG\nN\n');
  },
);
