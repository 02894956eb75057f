import { spawnSync } from 'node:child_process';
import { devNull, tmpdir } from 'node:os';

/** Shuts the user's git config out of this process and its children, and fixes the identity. */
export function isolateGit() {
  for (const name of Object.keys(process.env)) {
    if (/^(GIT_(?!SSL)|NO_COLOR$)/.test(name)) delete process.env[name];
  }
  Object.assign(process.env, {
    GIT_CONFIG_GLOBAL: devNull,
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_CEILING_DIRECTORIES: tmpdir(),
    // Git::Hooks refuses a push by nobody.
    USER: 'ann',
  });
  for (const role of ['AUTHOR', 'COMMITTER']) {
    process.env[`GIT_${role}_NAME`] = 'Ann';
    process.env[`GIT_${role}_EMAIL`] = 'ann@example.com';
    process.env[`GIT_${role}_DATE`] = '1700000000 +0000';
  }
}

/** The environment in which Node starts fastest: without extra certificates and options to read. */
export function plainEnvironment() {
  return { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
}

/** Whether a program cannot be started here. Its answer to the option does not matter. */
export const lacks = (program: string) => spawnSync(program, ['--help']).error !== undefined;

/** The environment in which Node finds no /proc, as on macOS. */
export function withoutProc(repo: { write(name: string, text: string): string }) {
  const code =
    "const fs = require('fs'), read = fs.readFileSync; fs.readFileSync = (path, ...rest) => read(typeof path === 'string' ? path.replace('/proc/', '/absent/') : path, ...rest);";
  return { NODE_OPTIONS: `--require "${repo.write('../mac.cjs', code)}"` };
}
