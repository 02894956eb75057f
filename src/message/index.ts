/**
 * The model: one immutable, lossless {@link CommitMessage}. Pure, so it runs in a browser too.
 *
 * @module git-footer
 */
export { CommitMessage } from './commit-message.js';
export type { CommentEntry, DraftEntry, Field, FieldEntry, FooterEntry, MessageDraft, TextEntry } from './entry.js';
export { ConfigError, GitFooterError, MessageError, type MessageErrorCode } from './errors.js';
export { Footer } from './footer.js';
export type { FooterPlace } from './footer-edits.js';
export { type Identity, parseIdentity } from './identity.js';
export type { MessageJson, MessageOriginal, MessageParts } from './json.js';
export type { FooterKey } from './keys.js';
export type { BodyOptions } from './rewrite.js';
export { trailerSettings } from './settings.js';
export type { ParseOptions, TrailerSettings } from './syntax.js';
