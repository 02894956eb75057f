// Where this copy of the command is installed, in terms that outlast an upgrade.
import fs from 'node:fs';
import paths from 'node:path';
import type { ShimPaths } from './shim.js';

const IN_PROJECT = 'node_modules/git-footer/dist/git-footer.cjs';

/** The nearest folder, from the current one up, that holds this file. */
function findUp(name: string): string | undefined {
  for (let folder = process.cwd(); ; folder = paths.dirname(folder)) {
    if (fs.existsSync(paths.join(folder, name))) return folder;
    if (folder === paths.dirname(folder)) return undefined;
  }
}

/** Yarn's `.pnp.cjs`, if the command runs under Plug'n'Play. */
export function pnpFile(): string | undefined {
  return process.versions.pnp === undefined ? undefined : require.resolve('pnpapi');
}

export function whereabouts(): Omit<ShimPaths, 'rules'> {
  const node = process.execPath;
  const pnp = pnpFile();
  if (pnp !== undefined) {
    const project = findUp('package.json') ?? paths.dirname(pnp);
    return { node, command: __filename, project, pnp: paths.relative(project, pnp) };
  }
  // pnpm's real path has the version in it. The link in the project follows an upgrade.
  const project = findUp(IN_PROJECT);
  const linked = paths.join(project ?? '', IN_PROJECT);
  if (project !== undefined && fs.realpathSync(linked) === __filename)
    return { node, command: linked, project, pnp: '' };
  return { node, command: __filename, project: process.cwd(), pnp: '' };
}
