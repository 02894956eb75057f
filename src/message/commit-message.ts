import { brand } from '../support/class-marks.js';
import { checkKey } from './edit/caller-text.js';
import {
  addFields,
  ensureField,
  ensurePerson,
  type FooterPlace,
  listOf,
  setFields,
  sortFields,
} from './edit/footer-edits.js';
import { reuseEntries, toEntries } from './edit/footer-input.js';
import { runRecipe } from './edit/recipe.js';
import { removeFields } from './edit/remove-fields.js';
import { type BodyOptions, rewrite } from './edit/rewrite.js';
import type { FooterItem, MessageDraft } from './entry.js';
import { Footer } from './footer.js';
import type { Identity } from './identity.js';
import { fromParts, type MessageJson, type MessageParts, toJson } from './json.js';
import { checkOptions, isStored, messageEnd, type ParseOptions, STORED, storedOptions } from './parse-options.js';
import { type FooterScan, readEntries, scanFooter } from './read/footer-scan.js';
import type { FooterKey } from './read/keys.js';
import { completeLine, textStart } from './read/lines.js';
import { type MessageLine, readLines } from './read/message-lines.js';
import { tidy } from './read/paragraphs.js';
import { readBody, readTail, readTitle } from './read/parts.js';

/**
 * A commit message: a title, a body and a footer, over the exact text that they were read from.
 *
 * It is immutable. An edit rewrites only the lines that it is about and gives a new message, or
 * the same one if nothing changes. Text that cannot be stored as given is refused with a
 * {@link MessageError}.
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
  // These two are plain properties, so that a test's deep equality tells messages apart.

  /** The whole text, as {@link toString} gives it. */
  readonly text: string;
  /** The options that the text was read with. Edits keep them. */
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
   * Reads a message. Every string is one, and `toString` gives it back unchanged.
   *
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
    if (typeof text !== 'string') throw new TypeError(`a commit message is a string, not ${typeof text}`);
    return new CommitMessage(text, options === undefined ? STORED : checkOptions(options));
  }

  /**
   * Builds a message from its parts.
   *
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.from({ title: 'Fix it', footer: [['Issue', '7']] }).toString(); // => 'Fix it\n\nIssue: 7\n'
   * ```
   */
  static from(parts: MessageParts, options: ParseOptions & BodyOptions = {}): CommitMessage {
    const built = fromParts(parts, options);
    return new CommitMessage(built.text, built.options);
  }

  /** @internal The message's own scan. One made by another copy of this package has to be scanned here. */
  static scanOf(message: CommitMessage): FooterScan {
    return #scan in message
      ? message.#scanned()
      : scanFooter((message as CommitMessage).text, (message as CommitMessage).options);
  }

  /** @internal The message of a text that has been scanned already. */
  static ofScan(scan: FooterScan): CommitMessage {
    const message = new CommitMessage(scan.text, scan.options);
    message.#scan = scan;
    return message;
  }

  /** The first paragraph, without trailing blanks and final newline. */
  get title(): string | undefined {
    return readTitle(this.#scanned());
  }

  /** The paragraphs between the title and the footer, with `\n` ends and one empty line between. */
  get body(): string | undefined {
    return readBody(this.#scanned());
  }

  /** The footer, which is empty if the message has none. */
  get footer(): Footer {
    this.#footer ??= Footer.of(this.#scanned());
    return this.#footer;
  }

  /**
   * The `#` lines and the `Conflicts:` list below the footer, which git looks past. Without a
   * footer above them, such lines are body.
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
   * The message's lines, each with its number in the text and the part that holds it. The list is frozen.
   *
   * The list leaves out an editor's comment lines, all that follows the scissors line or the divider,
   * a byte-order mark, and blank lines at either end.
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
   * Replaces the title, or gives the message one.
   *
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
   * Replaces the body; `undefined` removes it. In a message without a footer, a body whose last
   * paragraph would be read as one is refused, unless `allowFields` is set.
   *
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('Fix it\n\nBug: 7\n').withBody('Why.').toString(); // => 'Fix it\n\nWhy.\n\nBug: 7\n'
   * CommitMessage.parse('Fix it\n').withBody('Refs: 12', { allowFields: true }).footer.get('Refs'); // => '12'
   * ```
   */
  withBody(body: string | undefined, options?: BodyOptions): CommitMessage {
    return this.#withText(rewrite(this.#scanned(), { body, allowFields: options?.allowFields }));
  }

  /**
   * Replaces the whole footer in one step, and leaves the body alone. An empty list removes the footer.
   * An entry that the footer already has keeps its bytes.
   *
   * @param entries - Pairs, fields, any message's `footer.entries`, or a {@link Footer} with all its entries.
   * @throws A {@link MessageError} with the code `invalid-key` or `invalid-value`, if an entry cannot be stored as given.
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
    // To iterate over a footer would give only its fields.
    const wanted = toEntries(entries instanceof Footer ? entries.entries : entries);
    return this.#withText(rewrite(scan, { footer: reuseEntries(readEntries(scan), wanted) }));
  }

  /**
   * Adds a field for each value. A line break in a value is folded, so it never makes another field.
   *
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const message = CommitMessage.parse('Fix it\n\nSigned-off-by: Ann\n');
   * message.addFooter('Bug', '7', { before: 'Signed-off-by' }).footer.keys(); // => ['bug', 'signed-off-by']
   * ```
   */
  addFooter(key: FooterKey, values: string | readonly string[], place?: FooterPlace): CommitMessage {
    return this.#withText(addFields(this.#scanned(), key, values, place));
  }

  /**
   * Adds the field unless that very pair is there. If the pair closes a last paragraph of prose, an
   * empty line parts the closing fields from the prose instead.
   *
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * const message = CommitMessage.parse('Fix it\n\nissue: 7\n');
   * message.ensureFooter('Issue', '7') === message; // => true
   * ```
   */
  ensureFooter(key: FooterKey, value: string, place?: FooterPlace): CommitMessage {
    return this.#withText(ensureField(this.#scanned(), key, value, place));
  }

  /**
   * Adds a `Co-authored-by` field, unless one has this address in any letter case.
   *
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
   * Replaces all of the key's fields, at the first one's place. A replaced field's comments go with it.
   *
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('T\n\nbug: 1\nCc: Bo\nBug: 2\n').setFooter('Bug', '9').toString(); // => 'T\n\nBug: 9\nCc: Bo\n'
   * ```
   */
  setFooter(key: FooterKey, values: string | readonly string[]): CommitMessage {
    if (listOf(values).length > 0) return this.#withText(setFields(this.#scanned(), key, values));
    checkKey(key);
    return this.removeFooter(key);
  }

  /**
   * Removes the key's fields with their comments: all, or those whose value is the given one or matches
   * the regex. If an earlier paragraph then becomes the footer, such fields are removed from it too.
   *
   * @example
   * ```ts
   * import { CommitMessage } from 'git-footer';
   *
   * CommitMessage.parse('T\n\nBug: 1\nBug: 2\n').removeFooter('bug', '1').toString(); // => 'T\n\nBug: 2\n'
   * CommitMessage.parse('T\n\nCc: bot@ai.example\nCc: Bo\n').removeFooter('Cc', /@ai\./).toString(); // => 'T\n\nCc: Bo\n'
   * ```
   */
  removeFooter(key: FooterKey, value?: string | RegExp): CommitMessage {
    return this.#withText(removeFields(this.#scanned(), key, value));
  }

  /**
   * Sorts the footer as Git::Message does: by key, with `Signed-off-by` last. Comments and other
   * lines move with the field above them.
   *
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
   * Makes several changes at once, on an immer draft. What the recipe leaves alone keeps its bytes.
   *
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
    const before: MessageDraft = { title: this.title, body: this.body, footer: readEntries(this.#scanned()) };
    const changes = runRecipe(before, recipe);
    if (changes === undefined) return this;
    return this.#withText(rewrite(this.#scanned(), { ...changes, allowFields: options?.allowFields }));
  }

  /**
   * The message as `git commit` stores it: without comment lines, what follows the scissors line
   * or divider, trailing blanks, surplus empty lines and a byte-order mark.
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
    return clean === text && isStored(this.options) ? this : new CommitMessage(clean, storedOptions(this.options));
  }

  /** Whether the other message has the same text, and the same lines of it are message. */
  equals(other: CommitMessage): boolean {
    if (!(other instanceof CommitMessage) || this.text !== other.text) return false;
    return this.options === other.options || this.clean().text === other.clean().text;
  }

  /** The whole text, with its comments and all that follows the scissors line. */
  toString(): string {
    return this.text;
  }

  /** The title, the body and the footer's fields as plain data, from which {@link from} makes the message again. */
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
