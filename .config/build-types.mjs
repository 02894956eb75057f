// Adds to dist the type files that an entry reaches, once for `import` and once for `require`.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import ts from 'typescript';

const TYPES = 'dist/types';
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

function relativeImports(file) {
  return ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.d.ts')));
}

// Checking the types is the job of `npm run typecheck`, and would double the time of this step.
const tsc = ['node_modules/typescript/bin/tsc', '--noCheck'];
execFileSync(process.execPath, tsc, { stdio: 'inherit' });

const entries = Object.values(manifest.exports).flatMap((entry) => entry.import?.types ?? []);
const reached = new Set(entries.map((file) => normalize(file)));
// A loop over a Set also visits the members that are added on the way.
for (const file of reached) {
  for (const imported of relativeImports(file)) reached.add(imported);
}

for (const name of readdirSync(TYPES, { recursive: true })) {
  const file = join(TYPES, name);
  if (reached.has(file)) cpSync(file, join('dist/cjs', name));
  else if (file.endsWith('.d.ts')) rmSync(file);
}
