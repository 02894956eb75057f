/**
 * Footers and Change-Ids as Gerrit's server reads them. Pure.
 *
 * @module git-footer/gerrit
 */
export { addChangeId, type ChangeIdOptions, changeIds } from './change-id.js';
export { type ChangeIdProblem, checkChangeId } from './check.js';
export { gerritFooters } from './footers.js';
