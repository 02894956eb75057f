// Loads a module that the user has named. Nothing is ever looked for by convention.
// jiti runs every TypeScript module, so that a module loads alike on each version of Node.

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Jiti } from 'jiti';
import { findPackage, findUp } from '../repo/files/find-up.js';
import { errorCode, GitFooterError } from '../support/errors.js';
import { printable } from '../support/printable.js';
import { cacheFolder, enableCompileCache } from './code-cache.js';
import { callGuarded } from './guard/calls.js';
import { enablePnpImports, lendToImport, lendToRequire, ownManifest } from './lend-package.js';
import { requireJiti } from './require-jiti.cjs';

/** Modules that are loaded already, by the names that a user's module imports them by. */
export type Loaded = Readonly<Record<string, unknown>>;

/** The keys with which a tsconfig.json may change what an import means. */
const MAY_HAVE_PATHS = /"(?:paths|baseUrl|extends)"/;

function firstLineOf(error: unknown): string {
  const [line = ''] = (error as Error).message.split('\n');
  return printable(line);
}

/** Parsing a tsconfig.json takes longer than the rules do, and most such files have no paths. */
function mayHavePaths(path: string): boolean {
  const folder = findUp('tsconfig.json', dirname(path));
  return (
    folder !== undefined && MAY_HAVE_PATHS.test(readFileSync(join(folder, 'tsconfig.json'), 'utf8'))
  );
}

/** Returns a loader, and the reason if the loader has to do without the paths of tsconfig.json. */
function jitiFor(path: string, virtualModules: Loaded): { jiti: Jiti; tsconfigProblem?: string } {
  const cache = cacheFolder(dirname(path));
  if (cache !== undefined) enableCompileCache(cache);
  const { createJiti } = requireJiti();
  const options = {
    fsCache: cache ?? false,
    // With this, `import { scopes } from './list.cjs'` finds any property of `module.exports`.
    interopDefault: true,
    nativeModules: ['git-footer'],
    virtualModules,
  };
  try {
    return { jiti: createJiti(path, { ...options, tsconfigPaths: mayHavePaths(path) }) };
  } catch (error) {
    // The file may extend a generated one. Rules that use no paths do not need either file.
    return {
      jiti: createJiti(path, { ...options, tsconfigPaths: false }),
      tsconfigProblem: firstLineOf(error),
    };
  }
}

function isMissingModule(error: unknown): boolean {
  const code = errorCode(error);
  return code === 'MODULE_NOT_FOUND' || code === 'ERR_MODULE_NOT_FOUND';
}

/**
 * Loads a module, and returns its exports.
 *
 * @param name - What every failure calls the module, such as "the rules module 'x.ts'".
 * @param loaded - The entries of this package that need not be loaded again.
 */
export async function loadModule(
  path: string,
  name: string,
  loaded: Loaded = {},
): Promise<unknown> {
  enablePnpImports();
  const projectsCopy = findPackage('git-footer/package.json', path);
  const isTypeScript = /\.[cm]?ts$/.test(path);
  if (projectsCopy === undefined) {
    lendToRequire();
    if (!isTypeScript) lendToImport();
  }
  const getsThisCopy = projectsCopy === undefined || projectsCopy === ownManifest();
  return callGuarded(name, async () => {
    const { jiti, tsconfigProblem } = isTypeScript ? jitiFor(path, getsThisCopy ? loaded : {}) : {};
    try {
      return await (jiti ? jiti.import(path) : import(pathToFileURL(path).href));
    } catch (error) {
      if (!isMissingModule(error)) throw error;
      const problem = `${name} cannot be loaded: ${firstLineOf(error)}; npm install may be needed`;
      const aboutPaths = tsconfigProblem
        ? `. No paths of tsconfig.json are known: ${tsconfigProblem}`
        : '';
      throw new GitFooterError('rule-failed', problem + aboutPaths);
    }
  });
}
