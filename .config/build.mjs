// Builds dist: the library's entries, the command, and the types. A hook's run is mostly start-up,
// and each file that Node has to find and read shows in it, so the layout keeps the files few.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const define = { 'process.env.NODE_ENV': '"production"' };
const common = { bundle: true, target: 'node20', platform: 'node', logLevel: 'warning', define };
// Names stay, and lines stay short, so that a stack trace still reads well.
const library = { format: 'esm', minifyWhitespace: true, minifySyntax: true, lineLimit: 120 };
const MODEL = 'src/message';

/** The model holds the classes that all entries must agree on, so it is built once, with immer inside. */
function buildModel() {
  const files = readdirSync(MODEL).filter((file) => file !== 'index.ts');
  const contents = files.map((file) => `export * from './${file}';`).join('\n');
  return build({ ...common, stdin: { contents, resolveDir: MODEL }, outfile: 'dist/model.js', ...library });
}

/** An entry gets its own copy of all else that it needs. What it imports on demand becomes a file too. */
function buildModule(source, outfile) {
  const setAside = async ({ kind, path, resolveDir }) => {
    const file = resolve(resolveDir, path);
    if (kind === 'dynamic-import') {
      await buildModule(file.replace(/js$/, 'ts'), resolve('dist', path));
      return { path, external: true };
    }
    return kind !== 'entry-point' && dirname(file) === resolve(MODEL)
      ? { path: './model.js', external: true }
      : undefined;
  };
  const plugin = { name: 'set-aside', setup: (builder) => builder.onResolve({ filter: /^\./ }, setAside) };
  return build({ ...common, entryPoints: [source], outfile, ...library, packages: 'external', plugins: [plugin] });
}

/** One file a subcommand, in CommonJS, which spares it the start of Node's ES module loader. */
async function buildCommand(outfile) {
  const options = {
    ...common,
    format: 'cjs',
    minify: true,
    define: { ...define, 'import.meta.url': '__filename' },
  };
  await build({ ...options, entryPoints: ['compat/cli/main.ts'], outfile });
  await build({
    ...options,
    entryPoints: ['compat/cli/commands/*.ts'],
    outdir: 'dist/cli',
    outExtension: { '.js': '.cjs' },
  });
  chmodSync(outfile, 0o755);
}

rmSync('dist', { recursive: true, force: true });
const entries = Object.values(manifest.exports).filter((entry) => entry.types);
await Promise.all([
  buildModel(),
  ...entries.map((entry) => buildModule(entry.types.replace('dist/types/', '').replace('.d.ts', '.ts'), entry.default)),
  buildCommand(manifest.bin['git-footer']),
]);

const notices = ['immer', 'ts-pattern'].map(
  (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
);
writeFileSync(
  'dist/THIRD-PARTY-LICENSES.txt',
  `Files in this folder hold copies of these packages.\n\n${notices.join('\n')}`,
);

execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
