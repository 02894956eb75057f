// Signing is left to git, which knows the user's key, format and program.

import { isUtf8 } from 'node:buffer';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { decodeUtf8 } from '../encoding/stray-bytes.js';
import type { GitOptions } from '../git/environment.js';
import { gitFolder } from '../git/folders.js';
import { REAL_OBJECTS, runGit, runGitBytes } from '../git/run-git.js';
import { header, parentsOf } from '../history/commit-headers.js';
import { RewordError } from './errors.js';
import { type CommitObject, joinObject, splitObject, withoutSignature } from './objects.js';

const USUAL_HEADERS = /^(?:(?:tree|parent|author|committer|encoding) [^\n]*\n)*$/;

function encodingOption({ headers }: CommitObject): string[] {
  return ['-c', `i18n.commitEncoding=${header(headers, 'encoding') ?? 'UTF-8'}`];
}

function signPlain(object: CommitObject, { cwd, env = process.env }: GitOptions): string {
  const { headers, message } = object;
  const [, name, email, date] =
    /^(.*?) ?<(.*)> (.*)$/.exec(decodeUtf8(Buffer.from(header(headers, 'author') ?? '', 'latin1'))) ?? [];
  const tree = headers.slice('tree '.length, headers.indexOf('\n'));
  return runGit(
    [...encodingOption(object), 'commit-tree', '-S', ...parentsOf(headers).flatMap((id) => ['-p', id]), tree],
    {
      cwd,
      env: { ...env, GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_AUTHOR_DATE: `@${date}` },
      input: Buffer.from(message, 'latin1'),
    },
  );
}

/** Only an amend carries unusual headers over. It is made on a HEAD and an index of its own. */
function signByAmending(object: CommitObject, options: GitOptions): string {
  const unsigned = runGit(['hash-object', '-w', '--literally', '-t', 'commit', '--stdin'], {
    ...options,
    input: joinObject(object),
  });
  const common = gitFolder(options, true);
  const folder = mkdtempSync(join(common, 'git-footer-'));
  try {
    writeFileSync(join(folder, 'HEAD'), unsigned);
    writeFileSync(join(folder, 'commondir'), common);
    const env = {
      ...(options.env ?? process.env),
      GIT_DIR: folder,
      GIT_WORK_TREE: folder,
      GIT_INDEX_FILE: join(folder, 'index'),
    };
    const quiet = [`core.hooksPath=${devNull}`, 'maintenance.auto=false', 'core.fsmonitor=false'].flatMap((setting) => [
      '-c',
      setting,
    ]);
    const amend = [
      'commit',
      '--amend',
      '--only',
      '-S',
      '-qF-',
      '--cleanup=verbatim',
      '--allow-empty',
      '--allow-empty-message',
      '--no-post-rewrite',
    ];
    runGit([...encodingOption(object), ...quiet, ...amend], {
      cwd: folder,
      env,
      input: Buffer.from(object.message, 'latin1'),
    });
    return runGit(['rev-parse', 'HEAD'], { cwd: folder, env });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Stores the commit with the user's signature, and with them as its committer. Gives its id. */
export function signCommit(object: CommitObject, oldId: string, options: GitOptions): string {
  const id = (
    USUAL_HEADERS.test(object.headers) && isUtf8(Buffer.from(object.headers, 'latin1'))
      ? signPlain(object, options)
      : signByAmending(object, options)
  ).trim();
  const signed = splitObject(runGitBytes([REAL_OBJECTS, 'cat-file', 'commit', id], options).toString('latin1'));
  const essence = ({ headers }: CommitObject): string => withoutSignature(headers).replace(/\ncommitter [^\n]*/, '');
  if (essence(signed) === essence(object) && signed.message === object.message) return id;
  throw new RewordError(
    'cannot-sign',
    `git would change more than the message of ${oldId.slice(0, 12)} to sign it; turn commit.gpgSign off to reword it unsigned`,
  );
}
