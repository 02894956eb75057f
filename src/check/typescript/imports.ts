// Mends two faults of the imports in a module that jiti has compiled. Either fault lets a rule pass
// in silence, and jiti has no option for them. So each compiled module opens with one statement,
// which wraps the two functions that load its imports.

import { types } from 'node:util';
import type { Jiti } from 'jiti';

/** The name by which that statement asks jiti for {@link importsModule}. */
export const IMPORTS_MODULE = 'git-footer:imports';

/** What must stay at the very start of compiled code. Comments may stand above `"use strict"`. */
const OPENING = /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*["']use strict["'];)?/;

const DECLARATION_FILE = /\.d\.[cm]?ts$/;

export function withMendedImports(code: string, file = ''): string {
  const mend = `require(${JSON.stringify(IMPORTS_MODULE)}).mend(require, ${JSON.stringify(file)})`;
  return code.replace(OPENING, (opening) => `${opening}[require, jitiImport] = ${mend};`);
}

/** Reads an export from the module behind jiti's proxy, which does not guard descriptors. */
function currentValue(exports: object, name: PropertyKey): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(exports, name);
  return descriptor?.get ? descriptor.get.call(exports) : descriptor?.value;
}

/** jiti's proxy remembers the first read of each export, so an `export let` would go stale. */
function withLiveExports(loaded: unknown): unknown {
  if (!types.isProxy(loaded)) return loaded;
  const exports = loaded as object;
  const firstDefault = currentValue(exports, 'default');
  return new Proxy(exports, {
    get(_, name) {
      const value = currentValue(exports, name);
      // jiti finds what the module lacks in its default export, and may unwrap that export.
      const isUpToJiti =
        name === 'default' ? value === firstDefault : !Object.hasOwn(exports, name);
      return isUpToJiti || name === '__esModule' ? Reflect.get(exports, name) : value;
    },
  });
}

/** Returns the module that mends imports. `withoutPaths` makes a loader that ignores tsconfig.json. */
export function importsModule(withoutPaths: (file: string) => Jiti): object {
  const mend = (jiti: Jiti, file: string): [load: Jiti, loadAsync: Jiti['import']] => {
    // A path that leads to a declaration file gives an import its types, and the package its code.
    const loaderOf = (name: string): Jiti => {
      const found = jiti.options.tsconfigPaths && jiti.esmResolve(name, { try: true });
      return found && DECLARATION_FILE.test(found) ? withoutPaths(file) : jiti;
    };
    const load = new Proxy(jiti, {
      apply: (_, __, [name]) => withLiveExports(loaderOf(name)(name)),
    });
    const loadAsync = async (name: string): Promise<unknown> =>
      withLiveExports(await loaderOf(name).import(name));
    return [load, loadAsync as Jiti['import']];
  };
  return { mend };
}
