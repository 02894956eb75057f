import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const EVERY_TEST = ['test/**/*.test.ts'];

/**
 * The files of `npm test`, which takes about a minute on two cores and needs no registry. They reach
 * each folder of src and compat. The other files start many more processes, or install packages.
 */
const QUICK = [
  'test/lint.test.ts',
  'test/fuzz/*.test.ts',
  'test/compat/{compare,conventional,perl}/*.test.ts',
  'test/compat/gerrit/gerrit.test.ts',
  'test/compat/git/{own-settings,view}.test.ts',
  'test/compat/githooks/*/{perl-plugins,perl-regex,plugins,repository,server-hooks}.test.ts',
  'test/src/{labels,message,rule,stranded,support,text-kinds}/**/*.test.ts',
  'test/src/ready-rules/!(change-id).test.ts',
  'test/src/check/code-cache.test.ts',
  'test/src/hooks/commit/{context,message-hooks}.test.ts',
  'test/src/hooks/push/push-hooks.test.ts',
  'test/src/repo/{files,git,history}/!(mail|log|explicit-bare).test.ts',
  'test/src/repo/reword/following.test.ts',
  'test/src/cli/commands/{check,show}.test.ts',
  'test/src/cli/{compare-hooks/reasons,edit/files,install/install}.test.ts',
];

const FILES = {
  // To load the source anew for each file would add a third to the time.
  test: { include: QUICK, isolate: false },
  slow: { include: EVERY_TEST, exclude: QUICK },
  all: { include: EVERY_TEST },
  // These tests need more than Node, npm and git.
  gerrit: { include: ['test/gerrit/*.live.ts'] },
  windows: { include: ['test/windows/*.live.ts'] },
};

export default defineConfig(({ mode }) => ({
  test: {
    ...FILES[mode],
    globalSetup: ['test/support/build-types.ts'],
    unstubEnvs: true,
    setupFiles: ['test/support/setup.ts'],
    // Vitest would keep one core for itself, which mostly waits.
    maxWorkers: availableParallelism(),
    // Many tests start git and Node dozens of times. The limit is there to end a hang.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
