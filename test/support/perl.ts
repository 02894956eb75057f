import { spawnSync } from 'node:child_process';

/** Whether Perl finds Git::Hooks, which no package of Debian or npm has. */
export const hasGitHooks = spawnSync('perl', ['-MGit::Hooks', '-e1']).status === 0;
