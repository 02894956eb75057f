// Finds where this copy of the command is installed. The paths stay valid when the package is
// upgraded.

import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { findUp } from '../../repo/files/find-up.js';
import { lastingNodePath } from '../../repo/system.js';
import { GitFooterError } from '../../support/errors.js';
import { withSlashes } from '../../terminal/system.js';
import type { ShimPaths } from './shim.js';

const COMMAND = join(__dirname, 'git-footer.cjs');
export const IN_PROJECT = 'node_modules/git-footer/dist/git-footer.cjs';

/** Without `--no`, npx would fetch a stranger's package if ours were missing. */
export const NPX: readonly string[] = ['npx', '--no', '--', 'git-footer'];

function isThisCommand(path: string): boolean {
  return existsSync(path) && realpathSync(path) === COMMAND;
}

/**
 * Returns the absolute paths that start this copy of the command.
 * `project` is the folder of the package that depends on git-footer.
 */
export function locatePackage(): Omit<ShimPaths, 'rules'> {
  const node = lastingNodePath();
  const here = process.cwd();
  if (process.versions.pnp !== undefined) {
    const pnp = require.resolve('pnpapi');
    return { node, command: '', project: findUp('package.json', here) ?? dirname(pnp), pnp };
  }
  // Under pnpm, the real path holds the version. The link in node_modules stays valid after an
  // upgrade.
  const project = findUp(IN_PROJECT, here);
  const linked = join(project ?? '', IN_PROJECT);
  if (project !== undefined && isThisCommand(linked)) {
    return { node, command: linked, project, pnp: '' };
  }
  return { node, command: COMMAND, project: here, pnp: '' };
}

/** Whether `git-footer` on the PATH is this very copy. */
function isOnPath(): boolean {
  // npm and npx put the project's commands on the PATH, but only while npm or npx runs.
  const folders = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !/node_modules.\.bin/.test(folder));
  const folder = folders.find((candidate) => existsSync(join(candidate, 'git-footer')));
  if (folder === undefined) return false;
  // On Windows, npm's command is a script beside node_modules, and not a link.
  return isThisCommand(join(folder, 'git-footer')) || isThisCommand(join(folder, IN_PROJECT));
}

/** Where a printed command will run, and who runs it. */
export interface CallSite {
  /** The folder in which the command runs. */
  readonly folder: string;
  /** Returns the way to write an absolute path there. */
  spell(path: string): string;
  /**
   * Returns the words that start a project's own copy, or `undefined` if no words do so from there.
   */
  startInProject(project: string): string[] | undefined;
}

/** Returns the words that start this copy of the command at a call site. */
export function startWords(site: CallSite): string[] {
  const { command, project, pnp } = locatePackage();
  if (pnp !== '') {
    if (project === site.folder) return ['yarn', 'git-footer'];
    return ['yarn', '--cwd', site.spell(project), 'git-footer'];
  }
  const isInProject = command === join(project, IN_PROJECT);
  const words = isInProject ? site.startInProject(project) : undefined;
  if (words !== undefined) return words;
  return isOnPath() ? ['git-footer'] : ['node', withSlashes(command)];
}

/** Returns the words with which a person starts this copy in the current folder. */
export function commandWords(): string[] {
  const folder = process.cwd();
  return startWords({
    folder,
    spell: (path) => withSlashes(path),
    startInProject: (project) => (project === folder ? [...NPX] : undefined),
  });
}

/**
 * A shim records the runtime that runs `install`, and starts it with Node's options, which Deno
 * does not take.
 */
export function refuseDeno(): void {
  if (process.versions.deno !== undefined) {
    throw new GitFooterError(
      'bad-project',
      'the hooks need Node, and this is Deno; run this command with Node',
    );
  }
}
