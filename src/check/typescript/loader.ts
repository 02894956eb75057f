// Sets jiti up for a user's TypeScript module.

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Jiti, JitiOptions } from 'jiti';
import { findUp } from '../../repo/files/find-up.js';
import { cacheFolder, enableCompileCache } from '../code-cache.js';
import { firstLineOf } from '../guard/describe-error.js';
import { requireJiti } from '../require-jiti.cjs';
import { compile } from './compile.js';
import { IMPORTS_MODULE, importsModule, withMendedImports } from './imports.js';

/** Modules that are loaded already, by the names that a user's module imports them by. */
export type Loaded = Readonly<Record<string, unknown>>;

/** The keys with which a tsconfig.json may change what an import means. */
const MAY_HAVE_PATHS = /"(?:paths|baseUrl|extends)"/;

/** Parsing a tsconfig.json takes longer than the rules do, and most such files have no paths. */
function mayHavePaths(path: string): boolean {
  const folder = findUp('tsconfig.json', dirname(path));
  return (
    folder !== undefined && MAY_HAVE_PATHS.test(readFileSync(join(folder, 'tsconfig.json'), 'utf8'))
  );
}

/** Returns a loader, and the reason if the loader has to do without the paths of tsconfig.json. */
export function jitiFor(path: string, loaded: Loaded): { jiti: Jiti; tsconfigProblem?: string } {
  const cache = cacheFolder(dirname(path));
  if (cache !== undefined) enableCompileCache(cache);
  const { createJiti } = requireJiti();
  const withoutPaths = (file: string): Jiti =>
    createJiti(file, { ...options, tsconfigPaths: false });
  const options: JitiOptions = {
    // jiti's own cache fails on a full disk, and runs a damaged file.
    fsCache: false,
    transform: (source) => ({ code: withMendedImports(compile(source, cache), source.filename) }),
    // With this, `import { scopes } from './list.cjs'` finds any property of `module.exports`.
    interopDefault: true,
    nativeModules: ['git-footer'],
    virtualModules: { ...loaded, [IMPORTS_MODULE]: importsModule(withoutPaths) },
  };
  try {
    return { jiti: createJiti(path, { ...options, tsconfigPaths: mayHavePaths(path) }) };
  } catch (error) {
    // The file may extend a generated one. Rules that use no paths do not need either file.
    return { jiti: withoutPaths(path), tsconfigProblem: firstLineOf(error) };
  }
}
