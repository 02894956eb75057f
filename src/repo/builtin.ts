// A hook's run is mostly start-up. `import` loads a built-in module at once and with all its lazy
// parts (`node:fs` pulls in the streams), so these are required, and only when they are used.
import { createRequire } from 'node:module';

interface Builtins {
  buffer: typeof import('node:buffer');
  child_process: typeof import('node:child_process');
  crypto: typeof import('node:crypto');
  fs: typeof import('node:fs');
  path: typeof import('node:path');
  tty: typeof import('node:tty');
  util: typeof import('node:util');
  vm: typeof import('node:vm');
}

const load = createRequire(import.meta.url);

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return load(`node:${name}`);
}

export const fs: Builtins['fs'] = builtin('fs');
export const paths: Builtins['path'] = builtin('path');

export function loadIconv(): typeof import('iconv-lite') {
  return load('iconv-lite');
}
