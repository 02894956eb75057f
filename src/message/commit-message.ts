import { brand } from '../support/class-marks.js';
import { isRecord } from './argument-types.js';
import { checkKey } from './edit/caller-text.js';
import {
  addFields,
  ensureField,
  ensurePerson,
  type FooterPlace,
  listOf,
  setFields,
  sortFields,
  toValues,
  valueToEnsure,
} from './edit/footer-edits.js';
import { reuseEntries, toEntries } from './edit/footer-input.js';
import { runRecipe } from './edit/recipe.js';
import { removeFields } from './edit/remove-fields.js';
import { type BodyOptions, rewrite } from './edit/rewrite.js';
import { wrapBody } from './edit/wrap/wrap-body.js';
import type { FooterItem, MessageDraft } from './entry.js';
import { Footer } from './footer.js';
import type { Identity } from './identity.js';
import { fromParts, type MessageInput, type MessageJson, toJson } from './json.js';
import {
  checkOptions,
  isStored,
  messageEnd,
  type ParseOptions,
  STORED,
  storedOptions,
} from './parse-options.js';
import { type FooterScan, readEntries, scanFooter } from './read/footer-scan.js';
import type { FooterKey } from './read/keys.js';
import { completeLine, textStart } from './read/lines.js';
import { type MessageLine, readLines } from './read/message-lines.js';
import { tidy } from './read/paragraphs.js';
import { readBody, readTail, readTitle } from './read/parts.js';

/**
 * A commit message: a title, a body and a footer. The message keeps the exact text that it was read
 * from.
 *
 * A message is immutable. An edit returns a new message, and keeps the other lines, as
 * [the manual](../../docs/model.md#an-edit-harms-no-other-field) explains. If nothing changes, the
 * edit returns the same message.
 *
 * Three functions of `git-footer/compare` also reach the fields that stand above the footer:
 * {@link "git-footer/compare"!fixFooter | fixFooter} moves such fields into the footer,
 * {@link "git-footer/compare"!findEverywhere | findEverywhere} finds them, and
 * {@link "git-footer/compare"!removeEverywhere | removeEverywhere} removes them.
 *
 * An edit throws a {@link MessageError} for text that cannot be stored as given, and for a title, a
 * body or a value that is not a string.
 *
 * @example
 * ```ts
 * import { CommitMessage } from 'git-footer';
 *
 * const message = CommitMessage.parse('Fix the cache\n\nIt leaked.\n\nIssue: 7\n');
 * message.title; // => 'Fix the cache'
 * message.body; // => 'It leaked.'
 * message.footer.get('issue'); // => '7'
 * message.addFooter('Cc', 'Bo').toString(); // => 'Fix the cache\n\nIt leaked.\n\nIssue: 7\nCc: Bo\n'
 * ```
 */
export class CommitMessage {
  // `text` and `options` are plain properties, so that deep equality in a test tells messages
  // apart.

  /** The whole text, as {@link toString} returns it. */
  readonly text: string;
  /** The options that the text was read with. An edited message has the same options. */
  readonly options: ParseOptions;
  #scan: FooterScan | undefined;
  #footer: Footer | undefined;
  #lines: readonly MessageLine[] | undefined;

  static {
    brand(CommitMessage, 'CommitMessage');
  }

  private constructor(text: string, options: ParseOptions) {
    this.text = text;
    this.options = options;
    Object.freeze(this);
  }

  /**
   * Reads a message. Every string is a valid message, and `toString` returns that string unchanged.
   *
   * @param text - A stored message, or the content of a file.
   * @param options - What the text holds besides the message, such as an editor's comment lines.
   * @throws A `TypeError` if the text is not a string, or if an option has the wrong type.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('#12 fix it\n').title; // => '#12 fix it'
   * CommitMessage.parse('# A hint\nFix it\n', { comments: '#' }).title; // => 'Fix it'
   * CommitMessage.parse('Fix it\n---\n a.c | 1 +\n', { divider: true }).title; // => 'Fix it'
   * ```
   */
  static parse(text: string, options?: ParseOptions): CommitMessage {
    if (typeof text !== 'string') {
      throw new TypeError(`a commit message is a string, not ${typeof text}`);
    }
    return new CommitMessage(text, options === undefined ? STORED : checkOptions(options));
  }

  /**
   * Builds a message from a title, a body and a footer. Each part may be left out, but a body needs
   * a title.
   *
   * One empty line stands between the parts, and the text ends in a newline. Trailing blanks and
   * surplus empty lines are dropped.
   *
   * Each part must read back as given. So a title cannot hold an empty line, and a line break in a
   * value is folded. Without a footer, a body that ends in `Key: value` lines is refused, unless
   * `allowFields` is set.
   *
   * `from` also takes what {@link toJSON} returns, and makes that message again. With
   * `{ ...message, title }`, the parts that you leave out are those of the message.
   *
   * @param parts - The title, the body and the footer.
   * @param options - The options of {@link parse}, and `allowFields`.
   * @throws A {@link MessageError} with the code `invalid-title`, `invalid-body`, `invalid-key` or
   *   `invalid-value`, which names the part that cannot be stored or is not a string. A footer
   *   that is not a list of fields is a `TypeError`.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.from({ title: 'Fix it', footer: [['Issue', '7']] }).toString(); // => 'Fix it\n\nIssue: 7\n'
   * CommitMessage.from({ title: 'Fix it', body: 'It leaked.' }).toString(); // => 'Fix it\n\nIt leaked.\n'
   *
   * const json = CommitMessage.parse('Fix it\n\nCc: Bo\n').toJSON();
   * CommitMessage.from({ ...json, title: 'Mend it' }).toString(); // => 'Mend it\n\nCc: Bo\n'
   * ```
   */
  static from(parts: MessageInput, options: ParseOptions & BodyOptions = {}): CommitMessage {
    const built = fromParts(withPartsOfSpread(parts), options);
    return new CommitMessage(built.text, built.options);
  }

  /**
   * @internal Returns a message's scan. A message from another copy of this package is scanned
   *   anew.
   */
  static scanOf(message: CommitMessage): FooterScan {
    if (#scan in message) return message.#scanned();
    const { text, options } = message as CommitMessage;
    return scanFooter(text, options);
  }

  /** @internal Makes a message of a text that has been scanned already. */
  static ofScan(scan: FooterScan): CommitMessage {
    const message = new CommitMessage(scan.text, scan.options);
    message.#scan = scan;
    return message;
  }

  /**
   * The first paragraph, without trailing blanks and without its final newline. It is `undefined`
   * if the message has no title.
   */
  get title(): string | undefined {
    return readTitle(this.#scanned());
  }

  /**
   * The paragraphs between the title and the footer, or `undefined` if there are none. Lines are
   * joined by `\n`, and paragraphs by one empty line.
   */
  get body(): string | undefined {
    return readBody(this.#scanned());
  }

  /** The footer, which is empty if the message has none. */
  get footer(): Footer {
    this.#footer ??= Footer.of(this.#scanned());
    return this.#footer;
  }

  /**
   * The `#` lines and the `Conflicts:` list below the footer. git skips these lines when it looks
   * for trailers. In a message without a footer, such lines are a part of the body.
   *
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('Fix it\n\nBug: 7\n\n# Conflicts:\n').tail; // => '# Conflicts:'
   * ```
   */
  get tail(): string | undefined {
    return readTail(this.#scanned());
  }

  /**
   * The message's lines, each with its number in the text and the part that holds it. The list is
   * frozen.
   *
   * The list leaves out an editor's comment lines, all that follows the scissors line or the
   * divider, a byte-order mark, and blank lines at either end.
   *
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const { lines } = CommitMessage.parse('Fix it\n# A hint\n\nBug: 7\n', { comments: '#' });
   * lines.map(({ part }) => part); // => ['title', 'gap', 'footer']
   * lines[2]; // => { line: 4, text: 'Bug: 7', part: 'footer' }
   * ```
   */
  get lines(): readonly MessageLine[] {
    this.#lines ??= Object.freeze(readLines(this.#scanned()));
    return this.#lines;
  }

  /**
   * Replaces the title, or adds a title to a message that has none.
   *
   * @throws A {@link MessageError} with the code `invalid-title`, if the title is empty, holds an
   *   empty line, or would not read back as given.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('Old\r\n\r\nBody\r\n').withTitle('New').toString(); // => 'New\r\n\r\nBody\r\n'
   * ```
   */
  withTitle(title: string): CommitMessage {
    return this.#withText(rewrite(this.#scanned(), { title }));
  }

  /**
   * Replaces the body. Pass `undefined` or `null` to remove the body.
   *
   * @throws A {@link MessageError} with the code `invalid-body`, if the message has no title, or if
   *   git would drop a line of the body. The same is thrown if the body's last paragraph would
   *   become the footer, unless `allowFields` is set.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('Fix it\n\nBug: 7\n').withBody('Why.').toString(); // => 'Fix it\n\nWhy.\n\nBug: 7\n'
   * CommitMessage.parse('Fix it\n').withBody('Refs: 12', { allowFields: true }).footer.get('Refs'); // => '12'
   * ```
   */
  withBody(body: string | null | undefined, options?: BodyOptions): CommitMessage {
    return this.#withText(rewrite(this.#scanned(), { body, allowFields: options?.allowFields }));
  }

  /**
   * Breaks the body's long lines at blanks. The title, the footer and the other lines keep their
   * bytes, and a second call changes nothing.
   *
   * The last piece of a broken line joins the next line, if that line starts with a lower-case word.
   * An item of a list goes on below its own text. Indented lines, fenced code, quotations, tables,
   * headings, definitions of links and fields stay as they are.
   *
   * No word is broken, and no break gives a line a meaning. So no new line starts with `#12`, `---`
   * or `Signed-off-by:`.
   *
   * @param width - The most characters in a line.
   * @throws A `RangeError` or a `TypeError` if the width is not a positive whole number.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('Fix it\n\nIt leaked since #12 came.\n').wrapBody(16).body; // => 'It leaked\nsince #12 came.'
   * ```
   */
  wrapBody(width = 72): CommitMessage {
    return this.#withText(wrapBody(this.#scanned(), width));
  }

  /**
   * Replaces the whole footer in one step, and leaves the body alone. An empty list removes the
   * footer. An entry that the footer already has keeps its bytes. So does an unchanged entry of
   * another footer, wherever its lines read back alike.
   *
   * @param entries - Pairs, fields, any message's `footer.entries`, or a {@link Footer} with all
   *   its entries.
   * @throws A {@link MessageError} with the code `invalid-key` or `invalid-value`, if an entry
   *   cannot be stored as given.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const message = CommitMessage.parse('Fix it\n\nBug :7\nCc: Bo\n');
   * message.withFooter([['Issue', '8']]).toString(); // => 'Fix it\n\nIssue: 8\n'
   * message.withFooter(message.footer.entries.slice(0, 1)).toString(); // => 'Fix it\n\nBug :7\n'
   * ```
   */
  withFooter(entries: Iterable<FooterItem>): CommitMessage {
    const scan = this.#scanned();
    const wanted = toEntries(entries);
    return this.#withText(rewrite(scan, { footer: reuseEntries(readEntries(scan), wanted) }));
  }

  /**
   * Adds a field for each value. A line break in a value becomes a continuation line, so a value
   * never makes a second field.
   *
   * @param key - The key, such as `Reviewed-by`.
   * @param values - One value, or a list of values. A value is a text or an {@link Identity}.
   * @param place - Where the fields go. The default is the end of the footer.
   * @throws A {@link MessageError} with the code `invalid-key` or `invalid-value`, if a field
   *   cannot be stored as given.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const message = CommitMessage.parse('Fix it\n\nSigned-off-by: Ann\n');
   * message.addFooter('Bug', '7', { before: 'Signed-off-by' }).footer.keys(); // => ['bug', 'signed-off-by']
   * ```
   */
  addFooter(
    key: FooterKey,
    values: string | Identity | readonly (string | Identity)[],
    place?: FooterPlace,
  ): CommitMessage {
    return this.#withText(addFields(this.#scanned(), key, toValues(values), place));
  }

  /**
   * Adds a field, unless the footer already has this key with this value. An
   * {@link Identity} is there already if a value has the same address, in any letter case.
   *
   * The field may already stand directly below the prose of the last paragraph, where git does not
   * read it. In that case, an empty line is put above the closing fields, and no field is added.
   *
   * @throws A {@link MessageError} with the code `invalid-key` or `invalid-value`, if the field
   *   cannot be stored as given.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const message = CommitMessage.parse('Fix it\n\nissue: 7\n');
   * message.ensureFooter('Issue', '7') === message; // => true
   * ```
   */
  ensureFooter(key: FooterKey, value: string | Identity, place?: FooterPlace): CommitMessage {
    const scan = this.#scanned();
    return this.#withText(ensureField(scan, key, valueToEnsure(scan, key, value), place));
  }

  /**
   * Adds a `Co-authored-by` field, unless a co-author already has this address. The case of an
   * address does not count.
   *
   * @throws A {@link MessageError} with the code `invalid-value`, if the person is not
   *   `Name <address>`.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const message = CommitMessage.parse('Fix it\n').ensureCoAuthor({ name: 'Bo', email: 'bo@example.com' });
   * message.ensureCoAuthor('Bo Li <BO@example.com>').footer.getAll('Co-authored-by'); // => ['Bo <bo@example.com>']
   * ```
   */
  ensureCoAuthor(person: Identity | string): CommitMessage {
    return this.#withText(ensurePerson(this.#scanned(), 'Co-authored-by', person));
  }

  /**
   * Replaces all fields that have the key. The new fields take the place of the first old field. A
   * field that is replaced loses its in-footer comments, and keeps a separator such as the `#` of
   * `Refs #12`. An empty list removes the fields.
   *
   * @throws A {@link MessageError} with the code `invalid-key` or `invalid-value`, if a field
   *   cannot be stored as given.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('T\n\nbug: 1\nCc: Bo\nBug: 2\n').setFooter('Bug', '9').toString(); // => 'T\n\nBug: 9\nCc: Bo\n'
   * ```
   */
  setFooter(
    key: FooterKey,
    values: string | Identity | readonly (string | Identity)[],
  ): CommitMessage {
    const texts = listOf(toValues(values));
    if (texts.length > 0) return this.#withText(setFields(this.#scanned(), key, texts));
    checkKey(key);
    return this.removeFooter(key);
  }

  /**
   * Removes the fields that have the key, with their in-footer comments.
   *
   * Once a footer is gone, the paragraph above it may become the footer. Matching fields are then
   * removed from that paragraph too.
   *
   * @param key - The key, in any case.
   * @param value - Removes only the fields that have this value, whose value matches this regex, or
   *   whose value has this person's address.
   * @throws A {@link MessageError} with the code `invalid-value`, if `value` is a text that no
   *   field can hold.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('T\n\nBug: 1\nBug: 2\n').removeFooter('bug', '1').toString(); // => 'T\n\nBug: 2\n'
   * CommitMessage.parse('T\n\nCc: bot@ai.example\nCc: Bo\n').removeFooter('Cc', /@ai\./).toString(); // => 'T\n\nCc: Bo\n'
   * ```
   */
  removeFooter(key: FooterKey, value?: string | RegExp | Identity): CommitMessage {
    return this.#withText(removeFields(this.#scanned(), key, value));
  }

  /**
   * Sorts the footer as Git::Message does: by key, with `Signed-off-by` last. In-footer comments
   * and other lines move with the field above them.
   *
   * @throws A {@link MessageError} with the code `invalid-value`, if the sorted fields would not
   *   read back as a footer.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const message = CommitMessage.parse('T\n\nSigned-off-by: Ann\nTested-by: Bo\nBug: 1\n');
   * message.sortFooter().footer.keys(); // => ['bug', 'tested-by', 'signed-off-by']
   * ```
   */
  sortFooter(): CommitMessage {
    return this.#withText(sortFields(this.#scanned()));
  }

  /**
   * Makes several changes at once. The recipe changes a mutable draft, which immer provides. A part
   * that the recipe leaves alone keeps its bytes.
   *
   * @throws A {@link MessageError} with the code `invalid-title`, `invalid-body`, `invalid-key` or
   *   `invalid-value`, if the draft cannot be stored as given. An async recipe is a `TypeError`.
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const message = CommitMessage.parse('Old\n\nBug :  1\n').edit((draft) => {
   *   draft.title = 'New';
   *   draft.footer.push({ kind: 'field', key: 'Cc', value: 'Bo' });
   * });
   * message.toString(); // => 'New\n\nBug :  1\nCc: Bo\n'
   * ```
   */
  edit(recipe: (draft: MessageDraft) => void, options?: BodyOptions): CommitMessage {
    const before: MessageDraft = {
      title: this.title,
      body: this.body,
      footer: readEntries(this.#scanned()),
    };
    const changes = runRecipe(before, recipe);
    if (changes === undefined) return this;
    return this.#withText(
      rewrite(this.#scanned(), { ...changes, allowFields: options?.allowFields }),
    );
  }

  /**
   * Returns the message as `git commit` stores it.
   *
   * That drops comment lines, all that follows the scissors line or the divider, trailing blanks
   * and surplus empty lines. Unlike git, this method also drops a byte-order mark.
   *
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('Fix it \r\n\r\n# A hint\r\n', { comments: '#' }).clean().toString(); // => 'Fix it\n'
   * ```
   */
  clean(): CommitMessage {
    const text = this.text;
    const start = textStart(text);
    const range = { start, end: messageEnd(text, start, this.options) };
    const clean = completeLine(tidy(text, range, this.options.comments));
    if (clean === text && isStored(this.options)) return this;
    return new CommitMessage(clean, storedOptions(this.options));
  }

  /**
   * Returns whether two messages have the same text, and would be stored alike.
   * The same text can be two messages, if only one of them was read with a comment prefix.
   *
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const text = 'Fix it\n# A hint\n';
   * CommitMessage.parse(text).equals(CommitMessage.parse(text)); // => true
   * CommitMessage.parse(text).equals(CommitMessage.parse(text, { comments: '#' })); // => false
   * ```
   */
  equals(other: CommitMessage): boolean {
    if (!(other instanceof CommitMessage) || this.text !== other.text) return false;
    return this.options === other.options || this.clean().text === other.clean().text;
  }

  /** Returns the whole text, including comment lines and all that follows the scissors line. */
  toString(): string {
    return this.text;
  }

  /**
   * Returns the title, the body and the footer's fields as plain data. {@link from} makes the
   * message again from that data.
   */
  toJSON(): MessageJson {
    return toJson(this.#scanned(), this.footer.fields());
  }

  /** @internal Lets `console.log` show the parts, and not the raw text. */
  [Symbol.for('nodejs.util.inspect.custom')](): MessageJson {
    return this.toJSON();
  }

  #scanned(): FooterScan {
    this.#scan ??= scanFooter(this.text, this.options);
    return this.#scan;
  }

  #withText(text: string): CommitMessage {
    return text === this.text ? this : new CommitMessage(text, this.options);
  }
}

/** A spread copies a message's text and options, but not the getters of its parts. */
function withPartsOfSpread(parts: MessageInput): MessageInput {
  const { text, options } = (parts ?? {}) as Partial<CommitMessage>;
  if (typeof text !== 'string' || !isRecord(options)) return parts;
  if ('title' in parts && 'body' in parts && 'footer' in parts) return parts;
  const { title, body, footer } = CommitMessage.parse(text, options);
  return { title, body, footer, ...parts };
}
