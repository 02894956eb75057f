// Lends the running copy of git-footer to a module whose project has none, as under a global
// install.

import Module from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findUp } from '../repo/files/find-up.js';
import { once } from '../support/once.js';
import { ownFolder } from './require-jiti.cjs';

const OWN_NAME = /^git-footer(?:\/|$)/;

/** The package.json of the running copy. A user's bundle of this package has none. */
export const ownManifest = once(() => {
  const folder = ownFolder();
  const root = folder && findUp('dist/git-footer.cjs', folder);
  return root && join(root, 'package.json');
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
