import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { folder, ROOT, Sandbox, withPackages } from './sandbox.js';

/** Imports one of the programs with which docs/recipes.md opens, as the page prints it. */
export function importRecipe(name: string) {
  const page = new Sandbox(ROOT).read('docs/recipes.md');
  const [, code] = new RegExp(`^// ${name}\\.ts\\n(.*?)^\`\`\``, 'ms').exec(page);
  const file = withPackages(folder()).write(
    `${name}.mjs`,
    transformSync(code, { loader: 'ts' }).code,
  );
  return import(pathToFileURL(file).href);
}
