/**
 * Conventional Commits 1.0: read a message by its rules, and change its header or add a breaking
 * change without costing git a trailer. It runs in a browser too.
 *
 * ```ts
 * import { readConventional, withBreakingChange, withHeader } from 'git-footer/conventional';
 *
 * const draft = 'Drop the v1 routes\n\nNobody calls them.\n\nReviewed-by: Bo\n';
 * const message = withBreakingChange(withHeader(draft, { type: 'feat', scope: 'api' }), 'v1 is gone');
 * message.title; // => 'feat(api): Drop the v1 routes'
 * message.footer.get('Reviewed-by'); // => 'Bo'
 * readConventional(message).breakingChanges; // => ['v1 is gone']
 * ```
 *
 * @module git-footer/conventional
 */
export { withBreakingChange } from './breaking-change.js';
export { type HeaderParts, withHeader } from './header.js';
export { type ConventionalCommit, type ConventionalFooter, readConventional } from './read.js';
export { type Reference, type ReferenceOptions, readReferences } from './references.js';
