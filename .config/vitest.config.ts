import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    // The tests that need more than Node, npm and git have a folder and a mode each.
    include: [mode === 'test' ? 'test/**/*.test.ts' : `test/${mode}/*.live.ts`],
    globalSetup: ['test/support/build-types.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Vitest would keep one core for itself, which mostly waits.
    maxWorkers: availableParallelism(),
    // Many tests start git and Node dozens of times. The limit is there to end a hang.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
