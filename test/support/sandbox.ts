import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { onTestFinished } from 'vitest';
import { plainEnvironment } from './environment.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = join(ROOT, 'dist/git-footer.cjs');
export const SIGN_OFF = 'Signed-off-by: Ann <ann@example.com>';
export const CUT = '------------------------ >8 ------------------------';

type Call = { input?: string | Buffer; env?: Record<string, string | undefined>; timeout?: number };

/** A temporary folder in which real programs run. */
export class Sandbox {
  constructor(readonly dir: string) {
    mkdirSync(dir, { recursive: true });
  }

  path(name: string) {
    return resolve(this.dir, name);
  }

  at(name: string) {
    return new Sandbox(this.path(name));
  }

  write(name: string, content: string | Buffer, mode?: number) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content, { mode });
    return this.path(name);
  }

  read(name: string, encoding: BufferEncoding = 'utf8') {
    return readFileSync(this.path(name), encoding);
  }

  run(program: string, args: string[], { input, env, timeout = 60_000 }: Call = {}) {
    const { status, signal, stdout, stderr } = spawnSync(program, args, {
      cwd: this.dir,
      input,
      timeout,
      maxBuffer: 2 ** 29,
      env: { ...plainEnvironment(), ...env },
    });
    const command = [program, ...args].join(' ');
    return {
      command,
      status,
      signal,
      bytes: stdout,
      stdout: stdout.toString(),
      stderr: stderr.toString(),
    };
  }

  /** Runs a program that must succeed, and returns its stdout. */
  must(program: string, args: string[], call?: Call) {
    const { status, stdout, stderr } = this.run(program, args, call);
    if (status !== 0) {
      throw new Error(`${program} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
    }
    return stdout;
  }

  git(...args: string[]) {
    return this.must('git', args).trimEnd();
  }

  cli(args: string[], call?: Call) {
    return this.run(process.execPath, [COMMAND, ...args], call);
  }

  config(settings: Record<string, string | string[]>) {
    for (const [name, values] of Object.entries(settings)) {
      for (const value of [values].flat()) this.git('config', '--add', name, value);
    }
    return this;
  }

  tryCommit(args: string[], call?: Call) {
    return this.run('git', ['commit', '--allow-empty', '--quiet', ...args], call);
  }

  /** Commits this very text, past any hook, and gives the id. */
  commit(message: string | Buffer) {
    this.must('git', ['commit', '--allow-empty', '--no-verify', '--cleanup=verbatim', '-qF-'], {
      input: message,
    });
    return this.git('rev-parse', 'HEAD');
  }

  /** The message that git stored. */
  stored(revision = 'HEAD', encoding: BufferEncoding = 'utf8') {
    const commit = this.run('git', ['cat-file', 'commit', revision]).bytes.toString(encoding);
    return commit.slice(commit.indexOf('\n\n') + 2);
  }

  /** The environment of an editor in which the user types this at the top of the file. */
  typing(text: string): Call {
    const editor = this.write(
      '../editor',
      '#!/bin/sh\n{ printf %s "$TYPED"; cat "$1"; } >"$1.new" && mv "$1.new" "$1"\n',
      0o755,
    );
    return { env: { GIT_EDITOR: `'${editor}'`, TYPED: text } };
  }

  /** Installs TypeScript source as a hook. It imports the built package. */
  hook(name: string, source: string) {
    const contents = source
      .replace(/^#!.*/, '')
      .replace(/'git-footer(?:\/(\w+))?'/g, (_, entry = 'index') => {
        return JSON.stringify(pathToFileURL(join(ROOT, `dist/${entry}.js`)).href);
      });
    const folder = resolve(this.dir, this.git('rev-parse', '--git-path', 'hooks'));
    buildSync({
      stdin: { contents, loader: 'ts' },
      format: 'esm',
      outfile: join(folder, `${name}.mjs`),
    });
    this.write(join(folder, name), `#!/bin/sh\nexec '${process.execPath}' "$0.mjs" "$@"\n`, 0o755);
    return this;
  }
}

export function temporaryFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), 'git-footer-')));
}

/** An empty folder, with a space in its path, that goes when the test ends. */
export function folder() {
  const top = temporaryFolder();
  onTestFinished(() => rmSync(top, { recursive: true, force: true }));
  return new Sandbox(join(top, 'my project'));
}

export function repository(...initArguments: string[]) {
  const repo = folder();
  repo.git('init', '--quiet', '--initial-branch=main', ...initArguments);
  return repo;
}

/** A repository with a bare `origin`. */
export function withRemote(...initArguments: string[]) {
  const local = repository(...initArguments);
  const remote = local.at('../the remote.git');
  remote.git('init', '--quiet', '--bare', '--initial-branch=main', ...initArguments);
  local.git('remote', 'add', 'origin', remote.dir);
  return { local, remote };
}

/** An environment whose `git` notes each call, and a function that lists them. */
export function spyOnGit(sandbox: Sandbox, first = '') {
  const real = sandbox.must('sh', ['-c', 'command -v git']).trim();
  const calls = sandbox.write('../spy/calls', '');
  sandbox.write(
    '../spy/git',
    `#!/bin/sh\necho "$$ $*" >>'${calls}'\n${first}\nexec '${real}' "$@"\n`,
    0o755,
  );
  const env = { ...process.env, PATH: `${dirname(calls)}:${process.env.PATH}` };
  return { env, calls: () => readFileSync(calls, 'utf8').split('\n').filter(Boolean) };
}

/** Gives a folder this package, and others that the checkout has, as a rules module needs them. */
export function withPackages(box: Sandbox, ...names: string[]) {
  symlinkSync(ROOT, box.at('node_modules').path('git-footer'));
  symlinkSync(COMMAND, box.at('node_modules/.bin').path('git-footer'));
  for (const name of names) {
    symlinkSync(join(ROOT, 'node_modules', name), box.path(`node_modules/${name}`));
  }
  return box;
}

export function example(name: string) {
  return readFileSync(join(ROOT, 'docs/examples', name), 'utf8');
}
