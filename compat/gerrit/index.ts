/**
 * Read footers and Change-Ids as Gerrit's server does, add an id, and learn why a push would be
 * refused. It runs in a browser too.
 *
 * ```ts
 * import { addChangeId, checkChangeId } from 'git-footer/gerrit';
 *
 * const text = 'Warm the cache\n\nSigned-off-by: Ann\n';
 * checkChangeId(text)[0]?.message; // => 'The footer has no Change-Id.'
 *
 * const message = addChangeId(text, { id: 'I4f0c2d9a7be1436f8a5d90c3e7b21a6f5d8e0c47' });
 * message.footer.keys(); // => ['change-id', 'signed-off-by']
 * checkChangeId(message); // => []
 * ```
 *
 * @module git-footer/gerrit
 */
export { addChangeId, type ChangeIdOptions, changeIds, type ServerOptions } from './change-id.js';
export { type ChangeIdProblem, checkChangeId } from './check.js';
export { gerritFooters } from './footers.js';
