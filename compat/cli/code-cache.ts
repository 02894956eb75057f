// A hook runs on every commit, and much of its time is V8 compiling the same code again. So what
// V8 compiled is kept beside the bundle, as trusted as the bundle itself. Without write access
// there, or with a cache that does not fit, the code is simply compiled.
import { createRequire } from 'node:module';
import { GitFooterError } from '../../src/message/errors.js';
import { builtin, fs } from '../../src/repo/builtin.js';
import { replaceFile } from '../../src/repo/replace-file.js';

/** A cache ends in its bundle's time of change: V8 itself would not notice an edit of the same length. */
function readCache(path: string, stamp: string): Buffer | undefined {
  try {
    const stored = fs.readFileSync(path);
    return stored.toString('latin1', stored.length - stamp.length) === stamp
      ? stored.subarray(0, -stamp.length)
      : undefined;
  } catch {
    return undefined;
  }
}

/** Loads a CommonJS bundle. Each `use` has a cache of its own, which holds the functions that it called. */
export function requireCached<Exports>(path: string, use: string): Exports {
  const stamp = ` ${fs.statSync(path).ctimeMs}`;
  const cachePath = `${path}.${use}-${process.version}-${process.arch}.cache`;
  const cachedData = readCache(cachePath, stamp);
  const wrapped = `(function (module, require, __filename) {${fs.readFileSync(path, 'utf8')}\n})`;
  const script = new (builtin('vm').Script)(wrapped, { filename: path, ...(cachedData && { cachedData }) });
  if (cachedData === undefined || script.cachedDataRejected) {
    process.once('exit', () => {
      try {
        replaceFile(cachePath, Buffer.concat([script.createCachedData(), Buffer.from(stamp)]));
      } catch (error) {
        if (!(error instanceof GitFooterError)) throw error;
      }
    });
  }
  const module = { exports: {} };
  script.runInThisContext()(module, createRequire(path), path);
  return module.exports as Exports;
}
