/**
 * git 2.54's `interpret-trailers` and `stripspace`, in process. Pure.
 *
 * @module git-footer/git
 */
export type { NewTrailer, RunCommand } from './add-trailers.js';
export {
  type IfExists,
  type IfMissing,
  type Placement,
  type TrailerAlias,
  type TrailerConfig,
  trailerConfig,
  type Where,
} from './config.js';
export { applyTrailers, type InterpretOptions, interpretTrailers } from './interpret-trailers.js';
export { type ParseTrailersOptions, parseTrailers } from './parse-trailers.js';
export { type StripspaceOptions, stripspace } from './stripspace.js';
