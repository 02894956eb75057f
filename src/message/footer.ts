import { brand } from '../support/class-marks.js';
import { checkKeyType, wrongType } from './argument-types.js';
import type { CommentEntry, Field, FieldEntry, FooterEntry } from './entry.js';
import { checkOptions, type ParseOptions } from './parse-options.js';
import { groupsOf } from './read/field-groups.js';
import {
  type FooterScan,
  hasKey,
  readEntries,
  readField,
  readValue,
  type Span,
} from './read/footer-scan.js';
import type { FooterKey } from './read/keys.js';
import { scanLoneFooter } from './read/lone-footer.js';
import { footerStart } from './read/parts.js';
import { rememberSource } from './read/source-lines.js';

/**
 * The footer of a {@link CommitMessage}. A message without a footer has an empty `Footer`.
 *
 * Keys are compared whole, and their case does not count. A value is trimmed, and its continuation
 * lines are joined by spaces.
 *
 * @example
 * ```ts
 * import { CommitMessage } from 'git-footer';
 *
 * const { footer } = CommitMessage.parse('Fix it\n\nIssue: 7\n[ann: see the log]\nissue: 8\n');
 * footer.get('ISSUE'); // => '7'
 * footer.getAll('Issue'); // => ['7', '8']
 * footer.has('Iss'); // => false
 * footer.keys(); // => ['issue']
 * footer.entries[1]; // => { kind: 'comment', text: '[ann: see the log]', line: 4 }
 * ```
 */
export class Footer implements Iterable<Field> {
  /**
   * The footer's lines as they stand in the message. Deep equality in a test compares this text.
   */
  readonly text: string;
  readonly #scan: FooterScan;
  #entries: readonly FooterEntry[] | undefined;

  static {
    brand(Footer, 'Footer');
  }

  private constructor(scan: FooterScan) {
    this.text = scan.text.slice(footerStart(scan), scan.contentEnd);
    this.#scan = scan;
    Object.freeze(this);
  }

  /** @internal */
  static of(scan: FooterScan): Footer {
    return new Footer(scan);
  }

  /**
   * Reads fields that stand alone, without a title above them. A blank text is an empty footer.
   *
   * @throws A {@link MessageError} with the code `invalid-value`, if the text is not one footer.
   *   The error names the line.
   * @example
   * ```ts
   * import { Footer } from 'git-footer';
   *
   * Footer.parse('Bug: 7\nCc: Bo\n').get('cc'); // => 'Bo'
   * Footer.parse('BUG=7\n', { trailers: { separators: ':=' } }).get('bug'); // => '7'
   * ```
   */
  static parse(text: string): Footer;
  /** Reads fields that stand alone, under a repository's `trailers` settings. */
  static parse(text: string, options?: Pick<ParseOptions, 'trailers'> | undefined): Footer;
  static parse(text: string, options?: Pick<ParseOptions, 'trailers'>): Footer {
    if (typeof text !== 'string') throw wrongType('the text of a footer must be a string', text);
    return new Footer(scanLoneFooter(text, checkOptions({ trailers: options?.trailers })));
  }

  /**
   * Returns the key's first value, or `undefined` if no field has the key.
   *
   * @throws A `TypeError` if the key is not one string.
   */
  get(key: FooterKey): string | undefined {
    checkKeyType(key);
    const { text, spans, options } = this.#scan;
    const span = spans.find((candidate) => hasKey(text, candidate, key));
    return span && readValue(text, span, options.comments);
  }

  /**
   * Returns the key's values, in order, in a new array.
   *
   * @throws A `TypeError` if the key is not one string.
   */
  getAll(key: FooterKey): string[] {
    checkKeyType(key);
    const { text, spans, options } = this.#scan;
    const values: string[] = [];
    for (const span of spans) {
      if (hasKey(text, span, key)) values.push(readValue(text, span, options.comments));
    }
    return values;
  }

  /**
   * Returns whether a field has this key.
   *
   * @throws A `TypeError` if the key is not one string.
   */
  has(key: FooterKey): boolean {
    checkKeyType(key);
    const { text, spans } = this.#scan;
    return spans.some((span) => hasKey(text, span, key));
  }

  /** Returns the keys in lower case, each once, in order of appearance. */
  keys(): string[] {
    return [...new Set(this.fields().map((field) => field.key.toLowerCase()))];
  }

  /** Returns every field as a key and a value, in order, in a new array. */
  fields(): Field[] {
    const fields: Field[] = [];
    for (const span of this.#scan.spans) {
      if (span.kind !== 'field') continue;
      const field = readField(this.#scan, span);
      // A folded value reads as one line, and a copy of the field must not join those lines.
      fields.push(span.folded ? rememberSource(field, this.#scan, span) : field);
    }
    return fields;
  }

  /**
   * Returns the fields that have the key, each followed by its in-footer comments.
   *
   * @throws A `TypeError` if the key is not one string.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const { footer } = CommitMessage.parse('Fix it\n\nBug: 7\n[ann: rare]\nCc: Bo\n');
   * footer.group('bug').map((entry) => entry.kind); // => ['field', 'comment']
   * ```
   */
  group(key: FooterKey): (FieldEntry | CommentEntry)[] {
    checkKeyType(key);
    return groupsOf(this.entries, key).flat() as (FieldEntry | CommentEntry)[];
  }

  /**
   * Every field, in-footer comment and other line, in order, each with its line number. The list
   * and its entries are frozen.
   */
  get entries(): readonly FooterEntry[] {
    const scan = this.#scan;
    const finish = (entry: FooterEntry, index: number): FooterEntry =>
      Object.freeze(rememberSource(entry, scan, scan.spans[index] as Span));
    this.#entries ??= Object.freeze(readEntries(scan).map(finish));
    return this.#entries;
  }

  /** Iterates over {@link fields}. */
  [Symbol.iterator](): Iterator<Field> {
    return this.fields()[Symbol.iterator]();
  }

  /** Returns {@link text}, so that a footer can stand in a template string. */
  toString(): string {
    return this.text;
  }

  /** Returns {@link fields}, for `JSON.stringify`. */
  toJSON(): Field[] {
    return this.fields();
  }

  /** @internal Lets `console.log` show the fields. */
  [Symbol.for('nodejs.util.inspect.custom')](): Field[] {
    return this.fields();
  }
}
