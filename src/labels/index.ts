/**
 * Read a `.gitlabels` file, and read and write the labels of a message. It runs in a browser too.
 *
 * ```ts
 * import { parseLabelFile, readLabels, withLabels } from 'git-footer/labels';
 *
 * const file = parseLabelFile('- (doc) Documentation\n  - (typo)\n- (fixes:<issue_id> closes)\n');
 * const message = withLabels('Correct the intro\n', ['typo', 'closes:#12'], file);
 * message.title; // => '(typo closes:#12) Correct the intro'
 * readLabels(message, file).has('doc'); // => true
 * ```
 *
 * @module git-footer/labels
 */
export {
  findLabel,
  type LabelDeclaration,
  type LabelFile,
  type LabelFileProblem,
  type PayloadDeclaration,
  parseLabelFile,
} from './label-file.js';
export type { PayloadTypes } from './payload-types.js';
export {
  type FoundLabels,
  type Label,
  type LabelProblem,
  type LabelSource,
  type ReadLabelsOptions,
  readLabels,
} from './read-labels.js';
export { LabelError, type LabelInput, type WithLabelsOptions, withLabels } from './with-labels.js';
