import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Vitest would keep one core for itself, which mostly waits.
    maxWorkers: availableParallelism(),
    // Many tests start git and Node dozens of times. The limit is there to end a hang.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
