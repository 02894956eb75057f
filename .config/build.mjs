// Builds dist: the library as ES modules and as CommonJS, and the command. build-types.mjs adds the
// types.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const common = { target: 'node20', platform: 'node', logLevel: 'warning' };
const entryPoints = Object.values(manifest.exports)
  .filter((entry) => entry.import)
  .map(({ import: { types, default: file } }) => ({
    in: types.replace('dist/types/', '').replace('.d.ts', '.ts'),
    out: file.replace('./dist/', '').replace('.js', ''),
  }));
const librarySources = ['src', 'compat']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((file) => file.endsWith('.ts') && !/^src.cli/.test(file));

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    entryPoints,
    outdir: 'dist',
    format: 'esm',
    bundle: true,
    splitting: true,
    packages: 'external',
    external: ['./require-iconv.cjs', './require-jiti.cjs'],
  }),
  // esbuild cannot split CommonJS. A file for each source file lets the entries share their
  // classes.
  build({
    ...common,
    entryPoints: librarySources,
    outdir: 'dist/cjs',
    format: 'cjs',
  }),
  build({
    ...common,
    entryPoints: {
      'git-footer': 'src/cli/main.ts',
      'git-footer-commands': 'src/cli/dispatch.ts',
      lend: 'src/check/lend-preload.ts',
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    bundle: true,
    minify: true,
    external: ['iconv-lite', 'jiti', 'pnpapi', './git-footer-commands.cjs'],
    // The other build of jsonc-parser hides its imports from a bundler.
    mainFields: ['module', 'main'],
    define: { 'process.env.NODE_ENV': '"production"' },
  }),
  // iconv-lite loads Node's own modules with `require`, which a user's ES module bundle lacks. So
  // the ES modules get a copy of iconv-lite that asks Node for them directly.
  build({
    ...common,
    entryPoints: ['iconv-lite'],
    outfile: 'dist/iconv-lite.cjs',
    bundle: true,
    minify: true,
    charset: 'utf8',
    banner: { js: 'var require = process.getBuiltinModule ?? ((name) => module.require(name));' },
  }),
]);
chmodSync(manifest.bin['git-footer'], 0o755);
cpSync('src/repo/encoding/require-iconv.cjs', 'dist/cjs/src/repo/encoding/require-iconv.cjs');
for (const folder of ['dist', 'dist/cjs/src/check']) {
  cpSync('src/check/require-jiti.cjs', `${folder}/require-jiti.cjs`);
}
writeFileSync('dist/require-iconv.cjs', "module.exports = () => require('./iconv-lite.cjs');\n");
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

const notices = ['immer', 'ts-pattern', 'iconv-lite', 'safer-buffer', 'jsonc-parser'].map(
  (name) =>
    `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE${name === 'jsonc-parser' ? '.md' : ''}`)}`,
);
writeFileSync(
  'dist/THIRD-PARTY-LICENSES.txt',
  `The .cjs files in this folder hold copies of these packages.\n\n${notices.join('\n')}`,
);
