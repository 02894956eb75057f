// Builds dist: the library's entries, their types, and the command as one file.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname } from 'node:path';
import { build } from 'esbuild';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const entryPoints = Object.values(manifest.exports)
  .filter((entry) => entry.types)
  .map((entry) => ({
    in: entry.types.replace('dist/types/', '').replace('.d.ts', '.ts'),
    out: basename(entry.default, '.js'),
  }));
const shared = { bundle: true, target: 'node20', platform: 'node', logLevel: 'warning' };
const command = manifest.bin['git-footer'];

rmSync('dist', { recursive: true, force: true });

// Splitting gives all entries one CommitMessage class.
await build({
  ...shared,
  entryPoints,
  outdir: 'dist',
  format: 'esm',
  splitting: true,
  packages: 'external',
  chunkNames: 'shared/[hash]',
});

// CommonJS spares the command the start of Node's ES module loader. A subcommand's code runs only
// when it is called.
const inlined = ['immer', 'ts-pattern'];
await build({
  ...shared,
  entryPoints: ['compat/cli/main.ts'],
  outfile: command,
  format: 'cjs',
  minifyWhitespace: true,
  minifySyntax: true,
  define: { 'import.meta.url': '__filename', 'process.env.NODE_ENV': '"production"' },
});
chmodSync(command, 0o755);
const notices = inlined.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`);
writeFileSync(
  `${dirname(command)}/THIRD-PARTY-LICENSES.txt`,
  `${basename(command)} holds copies of these packages.\n\n${notices.join('\n')}`,
);

execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
