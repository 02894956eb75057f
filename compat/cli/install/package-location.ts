// Where this copy of the command is installed, in terms that outlast an upgrade.

import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { ShimPaths } from './shim.js';

const COMMAND = join(__dirname, 'git-footer.cjs');
const IN_PROJECT = 'node_modules/git-footer/dist/git-footer.cjs';

/** The nearest folder, from the current one up, that holds this file. */
function findUp(name: string): string | undefined {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, name))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

/** Yarn's `.pnp.cjs`, if the command runs under Plug'n'Play. */
export function pnpFile(): string | undefined {
  return process.versions.pnp === undefined ? undefined : require.resolve('pnpapi');
}

export function locatePackage(): Omit<ShimPaths, 'rules'> {
  const node = process.execPath;
  const pnp = pnpFile();
  if (pnp !== undefined) {
    const project = findUp('package.json') ?? dirname(pnp);
    return { node, command: COMMAND, project, pnp: relative(project, pnp) };
  }
  // pnpm's real path has the version in it. The link in the project follows an upgrade.
  const project = findUp(IN_PROJECT);
  const linked = join(project ?? '', IN_PROJECT);
  if (project !== undefined && realpathSync(linked) === COMMAND) return { node, command: linked, project, pnp: '' };
  return { node, command: COMMAND, project: process.cwd(), pnp: '' };
}
