#!/usr/bin/env node
// Refuses new files whose names are not portable.
import { PRE_COMMIT, run_hook } from 'git-footer/githooks';

PRE_COMMIT((git) => {
  const bad = git.filter_files_in_index('A').filter((path) => /[^A-Za-z0-9._/-]/.test(path));
  if (bad.length > 0) throw new Error(`Rename these files: ${bad.join(' ')}`);
  return 1;
});

await run_hook(process.argv[1], ...process.argv.slice(2));
