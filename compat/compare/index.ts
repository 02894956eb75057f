/**
 * Learn why git, Git::Message or Gerrit misses a field, and fix the footer. It runs in a browser
 * too.
 *
 * ```ts
 * import { compareDialects, fixFooter } from 'git-footer/compare';
 *
 * const text = 'Warm the cache\n\nCo-authored-by: Bo\n\nSigned-off-by: Ann\n';
 * const [difference] = compareDialects(text).differences;
 * difference?.line; // => 3
 * difference?.mend; // => 'Remove line 4, or move this line into the last paragraph.'
 * fixFooter(text).footer.keys(); // => ['co-authored-by', 'signed-off-by']
 * ```
 *
 * @module git-footer/compare
 */

export {
  type FoundField,
  findEverywhere,
  removeEverywhere,
} from '../../src/stranded/everywhere.js';
export type { DifferenceCode } from './causes.js';
export {
  type Comparison,
  compareDialects,
  type Difference,
  type Reading,
} from './compare-dialects.js';
export { fixFooter } from './fix.js';
export type { CompareOptions } from './options.js';
export type { Dialect } from './readings.js';
