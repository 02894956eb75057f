// Lends the running copy of git-footer to a module whose project has none, as under a global
// install.

import { existsSync } from 'node:fs';
import Module from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findPackage, findUp } from '../repo/files/find-up.js';
import { once } from '../support/once.js';
import { ownFolder } from './require-jiti.cjs';

const OWN_NAME = /^git-footer(?:\/|$)/;

/** The package.json of the running copy. A user's bundle of this package has none. */
export const ownManifest = once(() => {
  const folder = ownFolder();
  const root = folder && findUp('dist/git-footer.cjs', folder);
  return root && join(root, 'package.json');
});

/** Returns the path of Yarn's `.pnp.cjs`, if this process runs under Plug'n'Play. */
function findPnp(): string | undefined {
  return process.versions.pnp ? findPackage('pnpapi', process.argv[1] ?? '') : undefined;
}

/** A shim starts Node with Yarn's hook for `require` alone, which is all that the command needs. */
export const enablePnpImports = once(() => {
  const pnp = findPnp();
  const loader = pnp && join(pnp, '../.pnp.loader.mjs');
  const isEnabled = process.env.NODE_OPTIONS?.includes('.pnp.loader.mjs');
  if (loader && existsSync(loader) && !isEnabled) Module.register(pathToFileURL(loader));
});

function dataUrl(code: string): string {
  return `data:text/javascript,${encodeURIComponent(code)}`;
}

interface ResolveContext {
  readonly parentURL?: string;
}
type Resolve = (name: string, context: ResolveContext) => unknown;

/**
 * From now on, `import` finds this copy wherever it finds no other. It is resolved as the package's
 * import of itself.
 */
export const lendToImport = once(() => {
  const manifest = ownManifest();
  if (manifest === undefined) return;
  const parentURL = pathToFileURL(manifest).href;
  const resolve = (name: string, context: ResolveContext, next: Resolve): unknown => {
    try {
      return next(name, context);
    } catch (error) {
      if (!OWN_NAME.test(name)) throw error;
      return next(name, { ...context, parentURL });
    }
  };
  const { registerHooks } = Module as { registerHooks?(hooks: object): void };
  if (registerHooks) return registerHooks({ resolve });
  // Before Node 22.15, a hook is a module that runs in a thread of its own.
  Module.register(
    dataUrl(`export const resolve = (name, context, next) => next(name, context).catch((error) => {
      if (!${OWN_NAME}.test(name)) throw error;
      return next(name, { ...context, parentURL: ${JSON.stringify(parentURL)} });
    });`),
  );
});

/** The same for `require`, which jiti uses too. */
export const lendToRequire = once(() => {
  const manifest = ownManifest();
  if (manifest === undefined) return;
  // Node 20 has no public hook for `require`.
  const internals = Module as unknown as {
    _resolveFilename(name: string, ...rest: unknown[]): string;
  };
  const resolveFilename = internals._resolveFilename;
  const owner = Object.assign(new Module(manifest), { filename: manifest });
  internals._resolveFilename = (name, ...rest) => {
    try {
      return resolveFilename.call(Module, name, ...rest);
    } catch (error) {
      if (!OWN_NAME.test(name)) throw error;
      return resolveFilename.call(Module, name, owner);
    }
  };
});

/** Returns the environment in which a Node script that is started finds git-footer. */
export function lendToScript(script: string, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const manifest = ownManifest();
  const pnp = findPnp();
  const findsOwnCopy = pnp === undefined && findPackage('git-footer/package.json', script);
  if (manifest === undefined || findsOwnCopy) return env;
  const preloads = [pnp ?? [], join(manifest, '../dist/lend.cjs')].flat();
  const options = preloads.map((path) => `--require ${JSON.stringify(path)}`);
  return { ...env, NODE_OPTIONS: [env.NODE_OPTIONS ?? [], options].flat().join(' ') };
}
