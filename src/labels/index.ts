/**
 * `.gitlabels` files and the labels of a message. Pure.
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
