import requireIconv from './require-iconv.cjs';

let loaded: typeof import('iconv-lite') | undefined;

/** iconv-lite, which is loaded only once a legacy encoding is met. */
export function loadIconv(): typeof import('iconv-lite') {
  if (loaded !== undefined) return loaded;
  // Bundled into an ES module, iconv-lite looks for a global `require` to load Node's own modules.
  const lends = !('require' in globalThis);
  if (lends) Reflect.set(globalThis, 'require', process.getBuiltinModule);
  try {
    loaded = requireIconv();
    // The first question makes it load the rest of itself.
    loaded.encodingExists('latin1');
    return loaded;
  } finally {
    if (lends) Reflect.deleteProperty(globalThis, 'require');
  }
}
