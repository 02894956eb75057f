// Where this copy of the command is installed, in terms that outlast an upgrade.

import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findUp } from '../../../src/check/load-module.js';
import type { ShimPaths } from './shim.js';

const COMMAND = join(__dirname, 'git-footer.cjs');
const IN_PROJECT = 'node_modules/git-footer/dist/git-footer.cjs';

/** All paths are absolute. `project` is the folder of the package that depends on git-footer. */
export function locatePackage(): Omit<ShimPaths, 'rules'> {
  const [node, here] = [process.execPath, process.cwd()];
  if (process.versions.pnp !== undefined) {
    const pnp = require.resolve('pnpapi');
    return { node, command: '', project: findUp('package.json', here) ?? dirname(pnp), pnp };
  }
  // pnpm's real path has the version in it. The link in the project follows an upgrade.
  const project = findUp(IN_PROJECT, here);
  const linked = join(project ?? '', IN_PROJECT);
  if (project !== undefined && realpathSync(linked) === COMMAND) return { node, command: linked, project, pnp: '' };
  return { node, command: COMMAND, project: here, pnp: '' };
}
