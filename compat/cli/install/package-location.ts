// Where this copy of the command is installed, in terms that outlast an upgrade.

import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { findUp } from '../../../src/repo/files/find-up.js';
import { lastingNodePath } from '../../../src/repo/system.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { withSlashes } from '../../../src/terminal/system.js';
import type { ShimPaths } from './shim.js';

const COMMAND = join(__dirname, 'git-footer.cjs');
export const IN_PROJECT = 'node_modules/git-footer/dist/git-footer.cjs';

function isThisCommand(path: string): boolean {
  return existsSync(path) && realpathSync(path) === COMMAND;
}

/** All paths are absolute. `project` is the folder of the package that depends on git-footer. */
export function locatePackage(): Omit<ShimPaths, 'rules'> {
  const [node, here] = [lastingNodePath(), process.cwd()];
  if (process.versions.pnp !== undefined) {
    const pnp = require.resolve('pnpapi');
    return { node, command: '', project: findUp('package.json', here) ?? dirname(pnp), pnp };
  }
  // pnpm's real path has the version in it. The link in the project follows an upgrade.
  const project = findUp(IN_PROJECT, here);
  const linked = join(project ?? '', IN_PROJECT);
  if (project !== undefined && isThisCommand(linked)) return { node, command: linked, project, pnp: '' };
  return { node, command: COMMAND, project: here, pnp: '' };
}

/** Whether `git-footer` on the PATH is this very copy. */
export function isOnPath(): boolean {
  // npm and npx put the project's commands on the PATH, but only while they run.
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => !/node_modules.\.bin/.test(folder));
  const [first] = folders.filter((folder) => existsSync(join(folder, 'git-footer')));
  // On Windows, npm's command is a script beside node_modules, and no link.
  return first !== undefined && ['git-footer', IN_PROJECT].some((name) => isThisCommand(join(first, name)));
}

/** The words with which a person starts this copy in the current folder. npx gets `--no`, lest it fetch a stranger. */
export function commandWords(): string[] {
  const { command, project, pnp } = locatePackage();
  if (pnp !== '' && project === process.cwd()) return ['yarn', 'git-footer'];
  if (pnp !== '') return ['yarn', '--cwd', withSlashes(project), 'git-footer'];
  if (command === join(process.cwd(), IN_PROJECT)) return ['npx', '--no', '--', 'git-footer'];
  return isOnPath() ? ['git-footer'] : ['node', withSlashes(command)];
}

/** A shim records the program that runs this, and starts it with Node's arguments. */
export function refuseDeno(): void {
  if (process.versions.deno !== undefined)
    throw new GitFooterError('bad-project', 'the hooks need Node, and this is Deno; run this command with Node');
}
