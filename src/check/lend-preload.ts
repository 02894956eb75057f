// Built as dist/lend.cjs, which Node loads before a script that has no git-footer of its own.

import { isMainThread } from 'node:worker_threads';
import { enablePnpImports, lendToImport, lendToRequire } from './lend-package.js';

// Node loads this file in the thread of the import hooks too, where a new hook would never start.
if (isMainThread) {
  enablePnpImports();
  lendToRequire();
  lendToImport();
}
