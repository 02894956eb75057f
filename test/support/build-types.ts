// Building the type files takes longer than most folders' tests, so only the tests that read them
// wait.
import { execFileSync } from 'node:child_process';
import type { TestProject } from 'vitest/node';

const READS_TYPES = /\/test\/(?:package|docs)\//;

export default function setup({ vitest }: TestProject) {
  if (!vitest.state.getPaths().some((path) => READS_TYPES.test(path))) return;
  execFileSync(process.execPath, ['.config/build-types.mjs'], { stdio: 'inherit' });
}
