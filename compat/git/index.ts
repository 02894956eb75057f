/**
 * Get the exact results of git's `interpret-trailers` and `stripspace`, and add the line of
 * `cherry-pick -x`, without starting git. This module runs in a browser too.
 *
 * ```ts
 * import { interpretTrailers, parseTrailers, trailerConfig } from 'git-footer/git';
 *
 * const text = 'Warm the cache\n\nIssue: APP-7\n';
 * parseTrailers(text); // => [{ key: 'Issue', value: 'APP-7' }]
 *
 * const config = trailerConfig([['trailer.ack.key', 'Acked-by']]);
 * interpretTrailers(text, { trailers: ['ack=Bo'], config }); // => 'Warm the cache\n\nIssue: APP-7\nAcked-by: Bo\n'
 * ```
 *
 * @module git-footer/git
 */
export type { NewTrailer, RunCommand } from './add-trailers.js';
export { addCherryPick, type CherryPickOptions, cherryPicks } from './cherry-pick.js';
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
export type { GitBehaviour } from './reader.js';
export { type StripspaceOptions, stripspace } from './stripspace.js';
