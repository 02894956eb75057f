// Loads a module that the user has named, in JavaScript or TypeScript. Nothing is ever looked for by convention.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { errorCode, GitFooterError } from '../support/errors.js';
import { once } from '../support/once.js';
import { printable } from '../support/printable.js';
import { callGuarded } from './guard.js';

import requireJiti from './require-jiti.cjs';

/** The nearest folder, from `start` up, that holds this name. */
export function findUp(name: string, start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, name))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

/** Where a package is, as seen from a file, if it is installed there. */
export function findPackage(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}

/** A shim starts Node with Yarn's hook for `require` alone, which is all that the command needs. */
const enablePnpImports = once(() => {
  const pnp = process.versions.pnp && findPackage('pnpapi', process.argv[1] ?? '');
  const loader = pnp && join(pnp, '../.pnp.loader.mjs');
  if (loader && existsSync(loader) && !process.env.NODE_OPTIONS?.includes('.pnp.loader.mjs'))
    register(pathToFileURL(loader));
});

/** Outside a package of the type "module", Node would refuse a `.ts` file's imports, or warn on every commit. */
function nodeCanStrip(path: string): boolean {
  if (!('typescript' in process.features && process.features.typescript)) return false;
  const project = findUp('package.json', dirname(path));
  return (
    path.endsWith('.mts') ||
    (project !== undefined && /"type"\s*:\s*"module"/.test(readFileSync(join(project, 'package.json'), 'utf8')))
  );
}

/** Modules that are loaded already, by the names that a user's module imports them by. */
export type Loaded = Readonly<Record<string, unknown>>;

function importWithJiti(path: string, virtualModules: Loaded): Promise<unknown> {
  const { createJiti } = requireJiti();
  // Without node_modules, jiti would cache in the temporary folder, where other users can plant code.
  const project = findUp('node_modules', dirname(path));
  const cache = project
    ? join(project, 'node_modules/.cache')
    : process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  // In Node's own module cache, a module that has failed half-way would be what tsx finds next.
  return createJiti(path, {
    fsCache: join(cache, 'git-footer'),
    interopDefault: false,
    moduleCache: false,
    nativeModules: ['git-footer'],
    virtualModules,
  }).import(path);
}

/** Tries the quickest way first. tsx is several times slower to start, but knows the project's tsconfig.json. */
async function importTypeScript(path: string, loaded: Loaded): Promise<unknown> {
  const url = pathToFileURL(path).href;
  if (nodeCanStrip(path)) {
    try {
      return await import(url);
    } catch {
      // An enum, or an import without its extension, needs a real loader. That one reports any other error.
    }
  }
  try {
    return await importWithJiti(path, loaded);
  } catch (error) {
    const tsx = findPackage('tsx', path);
    if (tsx === undefined) throw error;
    // Importing tsx is all that `node --import tsx` does. The query makes Node forget a failed first try.
    await import(pathToFileURL(tsx).href);
    return import(`${url}?tsx`);
  }
}

/** `name` says what the module is to its user, as in "the rules module 'x.ts'". Every failure names it. */
export async function loadModule(path: string, name: string, loaded: Loaded = {}): Promise<unknown> {
  enablePnpImports();
  return callGuarded(name, async () => {
    try {
      return await (/\.[cm]?ts$/.test(path) ? importTypeScript(path, loaded) : import(pathToFileURL(path).href));
    } catch (error) {
      if (!/^(?:ERR_)?MODULE_NOT_FOUND$/.test(errorCode(error) ?? '')) throw error;
      const [reason = ''] = (error as Error).message.split('\n');
      throw new GitFooterError(
        'rule-failed',
        `${name} cannot be loaded: ${printable(reason)}; npm install may be needed`,
      );
    }
  });
}
