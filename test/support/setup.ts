import fc from 'fast-check';
import { isolateGit } from './environment.js';
import { addToExit } from './to-exit.js';

isolateGit();
addToExit();
fc.configureGlobal({ seed: 20_261_220, numRuns: 500 });
