/**
 * Read and edit a commit message through one immutable, lossless {@link CommitMessage}. It runs in
 * a browser too.
 *
 * ```ts
 * import { CommitMessage } from 'git-footer';
 *
 * const message = CommitMessage.parse('Warm the cache\n\nIt was cold.\n\nIssue: APP-7\nSigned-off-by: Ann\n');
 * message.title; // => 'Warm the cache'
 * message.body; // => 'It was cold.'
 * message.footer.get('issue'); // => 'APP-7'
 *
 * const reviewed = message.ensureFooter('Reviewed-by', 'Bo', { before: 'Signed-off-by' });
 * reviewed.footer.keys(); // => ['issue', 'reviewed-by', 'signed-off-by']
 * ```
 *
 * @module git-footer
 */

export {
  ConfigError,
  GitFooterError,
  MessageError,
  type MessageErrorCode,
} from '../support/errors.js';
export { CommitMessage } from './commit-message.js';
export type { FooterPlace } from './edit/footer-edits.js';
export type { BodyOptions } from './edit/rewrite.js';
export type {
  CommentEntry,
  DraftEntry,
  Field,
  FieldEntry,
  FooterEntry,
  FooterItem,
  MessageDraft,
  TextEntry,
} from './entry.js';
export { Footer } from './footer.js';
export { formatIdentity, type Identity, parseIdentity } from './identity.js';
export type { MessageInput, MessageJson, MessageOriginal, MessageParts } from './json.js';
export type { ParseOptions, TrailerSettings } from './parse-options.js';
export type { FooterKey } from './read/keys.js';
export type { MessageLine } from './read/message-lines.js';
export { trailerSettings } from './trailer-settings.js';
