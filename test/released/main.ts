// npm run test:released [-- calls | tests]
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { isolateGit } from '../support/environment.js';
import { ROOT, Sandbox, temporaryFolder } from '../support/sandbox.js';
import { runOldTests } from './old-tests.js';
import { RELEASE } from './release.js';
import { compareReleases } from './side-by-side.js';

function unpackRelease() {
  const archive = new Sandbox(ROOT).run('git', ['archive', RELEASE]);
  if (archive.status !== 0) {
    throw new Error(`This clone lacks ${RELEASE}; try git fetch --unshallow.\n${archive.stderr}`);
  }
  const tree = new Sandbox(temporaryFolder());
  tree.must('tar', ['-xf', '-'], { input: archive.bytes });
  symlinkSync(join(ROOT, 'node_modules'), tree.path('node_modules'));
  return tree;
}

const [only] = process.argv.slice(2);
const tree = unpackRelease();
isolateGit();
try {
  if (only !== 'tests') {
    tree.must(process.execPath, ['.config/build.mjs']);
    for (const fault of await compareReleases(tree.dir, ROOT)) {
      console.error(`error: ${fault}\n`);
      process.exitCode = 1;
    }
  }
  if (only !== 'calls') await runOldTests(tree);
} finally {
  rmSync(tree.dir, { recursive: true });
}
