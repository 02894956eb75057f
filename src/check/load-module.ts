// Loads a module that the user has named, in JavaScript or TypeScript. Nothing is ever looked for by convention.

import { existsSync, readFileSync } from 'node:fs';
import { register } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Jiti } from 'jiti';
import { findPackage, findUp } from '../repo/files/find-up.js';
import { errorCode, GitFooterError } from '../support/errors.js';
import { once } from '../support/once.js';
import { printable } from '../support/printable.js';
import { callGuarded } from './guard/calls.js';
import { dataUrl, lendToImport, lendToRequire, ownManifest } from './lend-package.js';
import { requireJiti } from './require-jiti.cjs';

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

function jitiFor(path: string, virtualModules: Loaded = {}): Jiti {
  // Without node_modules, jiti would cache in the temporary folder, where other users can plant code.
  const project = findUp('node_modules', dirname(path));
  const cache = project
    ? join(project, 'node_modules/.cache')
    : process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const config = findUp('tsconfig.json', dirname(path));
  return requireJiti().createJiti(path, {
    fsCache: process.env.JITI_FS_CACHE !== 'false' && join(cache, 'git-footer'),
    interopDefault: false,
    // Reading a tsconfig.json takes longer than the rules do, and most have no paths.
    tsconfigPaths:
      config !== undefined && /"(?:paths|baseUrl|extends)"/.test(readFileSync(join(config, 'tsconfig.json'), 'utf8')),
    nativeModules: ['git-footer'],
    virtualModules,
  });
}

/** Whether Node has missed an export that is needed at run time. It also misses a type that is imported without `type`. */
function lacksExport(error: unknown, path: string): boolean {
  const { message = '', stack = '' } = error as Partial<Error>;
  const [, name] = /does not provide an export named '(.*)'/.exec(message) ?? [];
  const [, importer] = /^(file:.*):\d+$/m.exec(stack) ?? [];
  if (name === undefined || importer === undefined || name === 'default') return false;
  const filename = fileURLToPath(importer);
  const code = jitiFor(path).transform({ source: readFileSync(filename, 'utf8'), filename, ts: true, async: true });
  return code.match(/(?<=\b_[\w$]*\.)[\w$]+/g)?.includes(name) ?? false;
}

/**
 * Node links all imports before it runs any module. So if the mark below has not run, nothing has, and
 * jiti may have a try: at an enum, say, or at an import without its extension.
 */
async function importTypeScript(path: string, loaded: Loaded): Promise<unknown> {
  const url = pathToFileURL(path).href;
  const mark = `git-footer.started:${url}`;
  const setMark = dataUrl(`process[Symbol.for(${JSON.stringify(mark)})] = true;`);
  try {
    await import(dataUrl(`import ${JSON.stringify(setMark)}; import ${JSON.stringify(url)};`));
  } catch (error) {
    if (Symbol.for(mark) in process || lacksExport(error, path)) throw error;
    return jitiFor(path, loaded).import(path);
  }
  return import(url);
}

/**
 * `name` says what the module is to its user, as in "the rules module 'x.ts'". Every failure names it.
 * `loaded` holds entries of this package that need not be loaded again.
 */
export async function loadModule(path: string, name: string, loaded: Loaded = {}): Promise<unknown> {
  enablePnpImports();
  const theirs = findPackage('git-footer/package.json', path);
  const isTypeScript = /\.[cm]?ts$/.test(path);
  const usesJiti = isTypeScript && !nodeCanStrip(path);
  if (theirs === undefined) lendToRequire();
  if (theirs === undefined && !usesJiti) lendToImport();
  const shared = theirs === undefined || theirs === ownManifest() ? loaded : {};
  return callGuarded(name, async () => {
    try {
      if (usesJiti) return await jitiFor(path, shared).import(path);
      return await (isTypeScript ? importTypeScript(path, shared) : import(pathToFileURL(path).href));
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
