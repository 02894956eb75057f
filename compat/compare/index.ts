/**
 * Where the model, git, Git::Message and Gerrit disagree on a message, and why. Pure.
 *
 * @module git-footer/compare
 */
export type { DifferenceCode } from './causes.js';
export {
  type CompareOptions,
  type Comparison,
  compareDialects,
  type Difference,
  type Reading,
} from './compare-dialects.js';
export { fixFooter } from './fix-footer.js';
export type { Dialect } from './subject.js';
