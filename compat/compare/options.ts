import type { GitBehaviour } from '../git/reader.js';

/**
 * Options of {@link compareDialects} and {@link fixFooter}. The result of `fixFooter` suits every
 * version of git.
 */
export interface CompareOptions extends GitBehaviour {}
