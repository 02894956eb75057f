import fc from 'fast-check';
import { isolateGit } from './environment.js';

isolateGit();
fc.configureGlobal({ seed: 20_261_220, numRuns: 500 });
