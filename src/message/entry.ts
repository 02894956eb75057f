import type { FooterKey } from './read/keys.js';

/** A key and its value. */
export interface Field {
  /** The key, spelled as in the message. */
  readonly key: string;
  /** The value. */
  readonly value: string;
}

/** A `Key: value` line of a footer, with the indented lines that continue it. */
export interface FieldEntry extends Field {
  /** Tells the kinds of entry apart. */
  readonly kind: 'field';
  /** The entry's first line in the text, from 1. */
  readonly line: number;
}

/** An in-footer comment: from a line that starts `[word:` to the first line that ends in `]`. */
export interface CommentEntry {
  /** Tells the kinds of entry apart. */
  readonly kind: 'comment';
  /** The comment with its brackets; its lines are joined by `\n`. */
  readonly text: string;
  /** The entry's first line in the text, from 1. */
  readonly line: number;
}

/** Any other line of a footer, such as a URL or `(cherry picked from commit …)`. */
export interface TextEntry {
  /** Tells the kinds of entry apart. */
  readonly kind: 'text';
  /** The line, without trailing blanks. */
  readonly text: string;
  /** The entry's line in the text, from 1. */
  readonly line: number;
}

/** One item of a footer. */
export type FooterEntry = FieldEntry | CommentEntry | TextEntry;

/** An entry in a {@link MessageDraft}. A new entry has no `line`. */
export type DraftEntry =
  | {
      /** Tells the kinds of entry apart. */
      kind: 'field';
      /** The field's key. */
      key: string;
      /** The field's value. */
      value: string;
      /** The line that the entry came from. */
      readonly line?: number;
    }
  | {
      /** Tells the kinds of entry apart. */
      kind: 'comment' | 'text';
      /** The entry's text; a comment includes its brackets. */
      text: string;
      /** The line that the entry came from. */
      readonly line?: number;
    };

/**
 * One item of the footer that {@link CommitMessage.from} and {@link CommitMessage.withFooter} take:
 * `[key, value]`, `[key, values]`, `{ key, value }`, or an entry of any message's footer.
 */
export type FooterItem =
  readonly [FooterKey, string | readonly string[]] | Field | FooterEntry | DraftEntry;

/** The mutable form of a message that {@link CommitMessage.edit} hands to a recipe. */
export interface MessageDraft {
  /** The title. */
  title: string | undefined;
  /** The body. */
  body: string | undefined;
  /** The footer's entries, in order. */
  footer: DraftEntry[];
}
