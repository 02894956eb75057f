// Loads a module that the user has named. Nothing is ever looked for by convention.
// jiti runs every TypeScript module, so that a module loads alike on each version of Node.

import { pathToFileURL } from 'node:url';
import { findPackage } from '../repo/files/find-up.js';
import { errorCode, GitFooterError } from '../support/errors.js';
import { callGuarded } from './guard/calls.js';
import { firstLineOf } from './guard/describe-error.js';
import { enablePnpImports, lendToImport, lendToRequire, ownManifest } from './lend-package.js';
import type { Loaded } from './typescript/loader.js';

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
  const typeScript = isTypeScript ? await import('./typescript/loader.js') : undefined;
  return callGuarded(name, async () => {
    const { jiti, tsconfigProblem } = typeScript?.jitiFor(path, getsThisCopy ? loaded : {}) ?? {};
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
