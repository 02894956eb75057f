// Runs the tests and examples of the last release against today's build.
import { cpSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { startVitest } from 'vitest/node';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT, type Sandbox } from '../support/sandbox.js';
import { INTERNAL, LEFT_OUT } from './release.js';

/** The tests import each entry by its source file in the release, and get today's built one. */
const entriesIn = (tree: Sandbox) =>
  Object.values((JSON.parse(tree.read('package.json')) as typeof manifest).exports)
    .filter((entry) => typeof entry !== 'string')
    .map(({ import: { types, default: built } }) => ({
      find: new RegExp(
        `^(\\.\\./)+${types.replace('./dist/types/', '').replace('.d.ts', '\\.js')}$`,
      ),
      replacement: tree.path(built),
    }));

const skipped = [...Object.values(LEFT_OUT).flat(), ...INTERNAL.tests];
const escaped = skipped.map((name) => name.replace(/[^\w ]/g, '\\$&'));

/** `tree` holds the release's files. Its build and its `package.json` are replaced by today's. */
export async function runOldTests(tree: Sandbox) {
  const alias = entriesIn(tree);
  rmSync(tree.path('dist'), { recursive: true, force: true });
  for (const path of ['dist', 'package.json']) {
    cpSync(join(ROOT, path), tree.path(path), { recursive: true });
  }
  // The tests follow the release's manual, which has the version in the tarball's name.
  const tarball = `git-footer-${manifest.version}.tgz`;
  const manual = tree.read('docs/install.md');
  tree.write('docs/install.md', manual.replace(/git-footer-[\d.]+\.tgz/g, tarball));
  const vitest = await startVitest('test', [], {
    root: tree.dir,
    config: false,
    watch: false,
    alias,
    server: { deps: { external: [/\/dist\//] } },
    include: ['test/**/*.test.ts'],
    exclude: INTERNAL.files,
    testNamePattern: new RegExp(`^(?!.*(?:${escaped.join('|')})$)`),
    setupFiles: ['test/support/setup.ts'],
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 300_000,
  });
  const names = vitest.state
    .getTestModules()
    .flatMap(({ children }) => Array.from(children.allTests(), ({ fullName }) => fullName))
    .map((name) => name.replaceAll(' > ', ' '));
  await vitest.close();
  for (const [reason, tests] of Object.entries(LEFT_OUT)) {
    console.log(`Left out ${tests.length}, ${reason}.`);
  }
  for (const listed of skipped) {
    const isKnown = names.some((name) => name.endsWith(listed));
    if (!isKnown) throw new Error(`The list names "${listed}", which matches no test.`);
  }
}
