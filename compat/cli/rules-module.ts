// Loads the rules module that the user named. Nothing is ever looked for by convention.

import { existsSync, statSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Rule } from '../../src/hooks/protocol.js';
import { errorCode, quotePath } from '../../src/repo/errors.js';
import { GitFooterError } from '../../src/support/errors.js';
import { pnpFile } from './install/package-location.js';

type Namespace = { default?: unknown };

function badRules(path: string, problem: string): GitFooterError {
  return new GitFooterError('bad-rules', `the rules module ${quotePath(path)} ${problem}`);
}

/** A shim starts Node with Yarn's hook for `require` alone, which is all that the command needs. */
function enablePnpImports(): void {
  const pnp = pnpFile();
  const loader = pnp && join(pnp, '../.pnp.loader.mjs');
  if (loader && existsSync(loader) && !process.env.NODE_OPTIONS?.includes('.pnp.loader.mjs'))
    register(pathToFileURL(loader));
}

/** The tsx of the project that the module is in, if that has one. */
function findTsx(path: string): string | undefined {
  try {
    return createRequire(path).resolve('tsx');
  } catch {
    return undefined;
  }
}

async function importTypeScript(path: string): Promise<Namespace> {
  const url = pathToFileURL(path).href;
  const tsx = findTsx(path);
  // Importing tsx is all that `node --import tsx` does.
  if (tsx !== undefined) await import(pathToFileURL(tsx).href);
  if (tsx !== undefined || ('typescript' in process.features && process.features.typescript)) return import(url);
  throw badRules(
    path,
    `is TypeScript, which Node ${process.versions.node} cannot run: install tsx (npm install --save-dev tsx), or use Node 22.18 or later`,
  );
}

export async function loadRule(given: string): Promise<Rule> {
  const path = resolve(given);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw badRules(path, 'does not exist');
  enablePnpImports();
  let loaded: Namespace;
  try {
    loaded = await (/\.[cm]?ts$/.test(path) ? importTypeScript(path) : import(pathToFileURL(path).href));
  } catch (error) {
    if (!/^(?:ERR_)?MODULE_NOT_FOUND$/.test(errorCode(error) ?? '')) throw error;
    throw badRules(path, `cannot be loaded: ${(error as Error).message.split('\n')[0]}`);
  }
  // A module that was compiled to CommonJS has its default export one level down.
  const rule = [loaded.default, (loaded.default as Namespace | undefined)?.default].find(
    (value) => typeof value === 'function',
  );
  if (rule === undefined) throw badRules(path, 'must have a function as its default export');
  return rule as Rule;
}
