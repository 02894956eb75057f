// Signs commits with the program and the key that git would use. git cannot do the signing: it
// signs only commits that it has built, and building drops unusual headers such as Jujutsu's.

import {
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { ConfigError } from '../../support/errors.js';
import { printable, quote } from '../../support/printable.js';
import { encode } from '../encoding/codecs.js';
import { namedEncoding } from '../encoding/legacy-encodings.js';
import { quotePath, systemReason } from '../errors.js';
import type { GitConfig } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import { pathToTop } from '../git/folders.js';
import { runGit, withoutNewline } from '../git/run-git.js';
import { type Person, parsePerson } from '../history/commit.js';
import { header } from '../history/commit-headers.js';
import { spawnLikeGit } from '../system.js';
import { RewordError } from './errors.js';
import { type CommitObject, joinObject } from './objects.js';

type SignPayload = (payload: Buffer) => string;

const DEFAULT_PROGRAMS = new Map([
  ['openpgp', 'gpg'],
  ['x509', 'gpgsm'],
  ['ssh', 'ssh-keygen'],
]);

function cannotSign(reason: string): RewordError {
  return new RewordError(
    'cannot-sign',
    `could not sign: ${reason}; turn commit.gpgSign off to reword unsigned`,
  );
}

/**
 * Runs a signing program. Without `input`, the program gets the terminal, where it may ask for a
 * passphrase.
 */
function runSigner(
  program: string,
  args: readonly string[],
  { cwd, env }: GitOptions,
  input?: Buffer,
): { stdout: string; stderr: string } {
  const { error, status, ...output } = spawnLikeGit(program, args, {
    cwd,
    env,
    input,
    stdio: [input ? 'pipe' : 'inherit', 'pipe', 'pipe'],
  });
  if (error && status === null) {
    throw cannotSign(`${quotePath(program)} did not start: ${systemReason(error)}`);
  }
  const stdout = String(output.stdout);
  const stderr = String(output.stderr);
  if (status !== 0) {
    throw cannotSign(
      `${quotePath(program)} failed: ${printable(stderr.trim().replace(/\s+/g, ' '))}`,
    );
  }
  return { stdout, stderr };
}

function gpgSigner(program: string, key: string, options: GitOptions): SignPayload {
  return (payload) => {
    const { stdout, stderr } = runSigner(
      program,
      ['--status-fd=2', '-bsau', key],
      options,
      payload,
    );
    if (!/^\[GNUPG:\] SIG_CREATED /m.test(stderr)) {
      throw cannotSign(`${quotePath(program)} made no signature`);
    }
    return stdout;
  };
}

/** `key` is a file's path, or a public key whose private half is in the agent. */
function sshSigner(program: string, key: string, options: GitOptions): SignPayload {
  // As in git, `key::…` and `ssh-ed25519 …` are keys, and anything else is a path.
  const publicKey = /^(?:key::|(?=ssh-))(.*)/s.exec(key)?.[1];
  return (payload) => {
    const folder = mkdtempSync(join(tmpdir(), 'git-footer-'));
    try {
      const file = join(folder, 'commit');
      const keyFile = join(folder, 'key.pub');
      writeFileSync(file, payload);
      if (publicKey !== undefined) writeFileSync(keyFile, publicKey, { mode: 0o600 });
      const keyOptions = publicKey === undefined ? ['-f', key] : ['-f', keyFile, '-U'];
      runSigner(program, ['-Y', 'sign', '-n', 'git', ...keyOptions, file], options);
      return existsSync(`${file}.sig`) ? readFileSync(`${file}.sig`, 'utf8') : '';
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  };
}

function payloadSigner(config: GitConfig, committer: Person, git: GitOptions): SignPayload {
  const format = config.get('gpg.format') ?? 'openpgp';
  const usual = DEFAULT_PROGRAMS.get(format);
  if (usual === undefined) {
    throw new ConfigError('gpg.format', `${quote(format)} is not openpgp, x509 or ssh`);
  }
  // git expands `~`, and takes a relative path from the top of the work tree.
  const pathOf = (setting: string): string =>
    withoutNewline(runGit(['config', '--type=path', setting], git));
  const options = { ...git, cwd: resolve(realpathSync(git.cwd ?? '.'), pathToTop(git) ?? '') };
  const settings = [`gpg.${format}.program`];
  if (format === 'openpgp') settings.push('gpg.program');
  const [setting] = config.entries.findLast(([name]) => settings.includes(name)) ?? [];
  const program = setting === undefined ? usual : pathOf(setting);
  const key = config.get('user.signingKey');
  if (format !== 'ssh') {
    return gpgSigner(program, key || `${committer.name} <${committer.email}>`, options);
  }
  if (key) return sshSigner(program, pathOf('user.signingKey'), options);
  const command = config.get('gpg.ssh.defaultKeyCommand');
  if (!command) throw cannotSign('neither user.signingKey nor gpg.ssh.defaultKeyCommand is set');
  const [firstKey = ''] = runSigner('sh', ['-c', command], options).stdout.split('\n');
  return sshSigner(program, firstKey, options);
}

/**
 * Returns a function that signs a commit, with the user as its committer. Every other header stays.
 */
export function commitSigner(
  config: GitConfig,
  git: GitOptions,
): (object: CommitObject, oldId: string) => CommitObject {
  const ident = withoutNewline(runGit(['var', 'GIT_COMMITTER_IDENT'], git));
  const sign = payloadSigner(config, parsePerson(ident), git);
  return ({ headers: old, message }, oldId) => {
    const committer = encode(
      ident,
      undefined,
      namedEncoding(header(old, 'encoding')),
      oldId,
    ).toString('latin1');
    const headers = old.replace(/(?<=\ncommitter )[^\n]*/, () => committer);
    const signature = sign(joinObject({ headers, message })).replaceAll('\r', '').trimEnd();
    if (signature === '') throw cannotSign('the program made no signature');
    const name = oldId.length === 64 ? 'gpgsig-sha256' : 'gpgsig';
    return { headers: `${headers}${name} ${signature.replaceAll('\n', '\n ')}\n`, message };
  };
}
