import { CommitMessage, type FooterKey } from '../../src/message/index.js';
import {
  BOM,
  BREAK_OR_NUL,
  checkKept,
  checkOptions,
  commentLines,
  compareKeys,
  completeLine,
  contentEnd,
  foldValue,
  isKey,
  isStored,
  lineEnding,
  messageEnd,
  partUrlLines,
  scanFooter,
  storedText,
  textStart,
  toMessage,
} from '../../src/message/internal.js';
import { MessageError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';
import { type PerlItem, readPerl } from './reading.js';

function isUrlLine(item: PerlItem): boolean {
  return item.key === undefined && item.isUrl === true;
}

/** Options of {@link GitMessage}. */
export interface GitMessageOptions {
  /** Keeps Git::Message's four defects, to prove a port byte for byte against its original. */
  readonly quirks?: boolean | undefined;
}

/**
 * Perl's Git::Message, for porting a script line for line. The object is mutable, has Perl's method
 * names, and keeps the final newline of the title and of the body.
 *
 * Git::Message has four defects that damage messages. They are fixed, unless `quirks` is set.
 *
 * As in Perl, a last paragraph with a folded value or a line of prose is body. A new field then
 * opens a new paragraph, which hides the older fields from git. `CommitMessage` keeps them.
 *
 * @example
 * ```ts
 * import { GitMessage } from 'git-footer/perl';
 *
 * const msg = new GitMessage('Fix it.\n\nSigned-off-by: Ann\n');
 * msg.title(msg.title()?.replace(/\.\n$/, '\n'));
 * msg.add_footer_values('Issue', '7');
 * msg.as_string(); // => 'Fix it\n\nIssue: 7\nSigned-off-by: Ann\n'
 * ```
 */
export class GitMessage {
  readonly #source: CommitMessage;
  readonly #quirks: boolean;
  readonly #groups = new Map<string, PerlItem[]>();
  #title: string | undefined;
  #body: string | undefined;
  #edited = false;

  /**
   * Reads a text as it is, or a hook's message as git will store it.
   *
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * // Perl: my $msg = Git::Message->new($text);
   * const msg = new GitMessage('Fix it\n');
   * msg.title(); // => 'Fix it\n'
   * ```
   */
  constructor(message: CommitMessage | string, options: GitMessageOptions = {}) {
    const { quirks = false } = options;
    this.#source = toMessage(message);
    this.#quirks = quirks;
    this.#read(storedText(this.#source));
  }

  /**
   * Returns the title with its newline, or `undefined` if the first paragraph is not one whole
   * line. With an argument, sets the title.
   *
   * @throws A `MessageError` with the code `invalid-title`, unless the title is one line that ends
   *   in a newline.
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it.\n');
   * // Perl: $msg->title("Fix it\n");
   * msg.title('Fix it\n');
   * msg.title(); // => 'Fix it\n'
   * ```
   */
  title(title?: string): string | undefined {
    if (title === undefined) return this.#title;
    if (!/^[^\n]+\n\n?$/.test(title)) {
      throw new MessageError('invalid-title', 'A title must be a single line ending in a newline.');
    }
    checkKept('invalid-title', 'the title', title, this.#source.options);
    this.#edited ||= title !== this.#title;
    this.#title = title;
    return title;
  }

  /**
   * Returns the body with its final newline. With an argument, sets the body.
   *
   * @throws A `MessageError` with the code `invalid-body`, unless the body ends in a newline.
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n');
   * // Perl: $msg->body("It leaked.\n");
   * msg.body('It leaked.\n');
   * msg.body(); // => 'It leaked.\n'
   * ```
   */
  body(body?: string): string | undefined {
    if (body === undefined) return this.#body;
    if (!body.endsWith('\n')) {
      throw new MessageError('invalid-body', 'A body must end in a newline.');
    }
    checkKept('invalid-body', 'the body', body, this.#source.options);
    this.#edited ||= body !== this.#body;
    this.#body = body;
    return body;
  }

  /**
   * Returns the footer as text, sorted by key, with `Signed-off-by` last.
   *
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n\nCc: Bo\nBug: 7\n');
   * // Perl: my $footer = $msg->footer;
   * msg.footer(); // => 'Bug: 7\nCc: Bo\n'
   * ```
   */
  footer(): string | undefined {
    const print = (item: PerlItem): string => {
      if (item.key !== undefined) return `${item.key}: ${item.value}\n`;
      return this.#quirks ? `${item.annotation}\n` : completeLine(item.annotation);
    };
    const groups = [...this.#groups].sort(([left], [right]) => compareKeys(left, right));
    return groups.length === 0
      ? undefined
      : groups.flatMap(([, items]) => items.map(print)).join('');
  }

  /**
   * Returns the keys in lower case, each once. A comment before any field is filed under `''`.
   *
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n\nBug: 7\nCc: Bo\n');
   * // Perl: my @keys = $msg->get_footer_keys;
   * msg.get_footer_keys(); // => ['bug', 'cc']
   * ```
   */
  get_footer_keys(): string[] {
    const hasOnlyUrls = (items: PerlItem[]): boolean => items.length > 0 && items.every(isUrlLine);
    return [...this.#groups].filter(([, items]) => !hasOnlyUrls(items)).map(([key]) => key);
  }

  /**
   * Returns the key's values. The key may be in any letter case.
   *
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n\nBug: 7\nBug: 8\n');
   * // Perl: my @bugs = $msg->get_footer_values('bug');
   * msg.get_footer_values('bug'); // => ['7', '8']
   * ```
   */
  get_footer_values(key: FooterKey): string[] {
    return (this.#groups.get(key.toLowerCase()) ?? []).flatMap((item) =>
      item.key === undefined ? [] : [item.value],
    );
  }

  /**
   * Returns the key's first value. Git::Message's synopsis calls this method, which the module
   * lacks.
   *
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n\nBug: 7\nBug: 8\n');
   * // Perl: my ($bug) = $msg->get_footer_values('bug');
   * msg.get_footer_value('bug'); // => '7'
   * ```
   */
  get_footer_value(key: FooterKey): string | undefined {
    return this.get_footer_values(key)[0];
  }

  /**
   * Adds values to a key, without their final newlines. Unless `quirks` is set, a line break inside
   * a value becomes a space, so that it cannot make another field.
   *
   * @throws A `MessageError` with the code `invalid-key`, or `invalid-value` for a value with an
   *   empty line in it.
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n');
   * // Perl: $msg->add_footer_values(Bug => 7, 8);
   * msg.add_footer_values('Bug', '7', '8');
   * msg.footer(); // => 'Bug: 7\nBug: 8\n'
   * ```
   */
  add_footer_values(key: FooterKey, ...values: string[]): void {
    if (!isKey(key)) throw new MessageError('invalid-key', `Malformed footer key: ${quote(key)}`);
    const items = values.map((given): PerlItem => {
      let end = given.length;
      while (given[end - 1] === '\n') end--;
      const value = given.slice(0, end);
      const mustFold = !this.#quirks && BREAK_OR_NUL.test(value);
      return { key, value: mustFold ? foldValue(key, value, ' ') : value, start: -1 };
    });
    const group = this.#group(key);
    for (const item of items) group.push(item);
    if (items.length > 0) this.#finishFooterEdit();
  }

  /**
   * Adds one value. Git::Message's synopsis calls this method, which the module lacks.
   *
   * @throws A `MessageError` with the code `invalid-key` or `invalid-value`.
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n');
   * // Perl: $msg->add_footer_values(Bug => 7);
   * msg.add_footer_value('Bug', '7');
   * msg.footer(); // => 'Bug: 7\n'
   * ```
   */
  add_footer_value(key: FooterKey, value: string): void {
    this.add_footer_values(key, value);
  }

  /**
   * Removes a key with its values and comments.
   *
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n\nBug: 7\nCc: Bo\n');
   * // Perl: $msg->delete_footer_key('cc');
   * msg.delete_footer_key('cc');
   * msg.footer(); // => 'Bug: 7\n'
   * ```
   */
  delete_footer_key(key: FooterKey): void {
    const name = key.toLowerCase();
    if (!this.get_footer_keys().includes(name)) return;
    const urlLines = this.#group(name).filter(isUrlLine);
    if (urlLines.length > 0) this.#groups.set(name, urlLines);
    else this.#groups.delete(name);
    this.#finishFooterEdit();
  }

  /**
   * Returns the title, the body and the footer, with an empty line between them.
   *
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n\nCc: Bo\nBug: 7\n');
   * // Perl: my $text = $msg->as_string;
   * msg.as_string(); // => 'Fix it\n\nBug: 7\nCc: Bo\n'
   * ```
   */
  as_string(): string {
    const parts = [this.#title, this.#body, this.footer()];
    return parts.filter((part) => part !== undefined).join('\n');
  }

  /**
   * Returns {@link as_string}.
   *
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n');
   * // Perl: my $text = $msg->as_string;
   * String(msg); // => 'Fix it\n'
   * ```
   */
  toString(): string {
    return this.as_string();
  }

  /**
   * Returns a `CommitMessage`, for the rest of the library. Before any edit, that is the original
   * message. After an edit, its text is {@link as_string}, followed by the comments and the diff of
   * an editor's file.
   *
   * @example
   * ```ts
   * import { GitMessage } from 'git-footer/perl';
   *
   * const msg = new GitMessage('Fix it\n');
   * msg.add_footer_values('Bug', '7');
   * // Perl has no such method. A Perl script goes on with $msg->as_string.
   * msg.toCommitMessage().footer.get('Bug'); // => '7'
   * ```
   */
  toCommitMessage(): CommitMessage {
    if (!this.#edited) return this.#source;
    const { options } = this.#source;
    if (isStored(options)) return CommitMessage.parse(this.as_string(), options);
    const text = this.#source.toString();
    const start = textStart(text);
    const end = contentEnd(text, start, messageEnd(text, start, options), options.comments);
    const written = completeLine(this.as_string()).replace(/\r?\n/g, lineEnding(text));
    const comments = commentLines(text, { start, end }, options.comments);
    return CommitMessage.parse(
      (start === 0 ? '' : BOM) + written + comments + text.slice(end),
      options,
    );
  }

  #read(text: string): void {
    const { title, body, footer } = readPerl(text, this.#quirks);
    const paragraphs = body.map(({ start, end }) => text.slice(start, end));
    this.#title = title && text.slice(title.start, title.end);
    this.#body = body.length === 0 ? undefined : paragraphs.join(this.#quirks ? '\n\n' : '\n');
    this.#groups.clear();
    let key = '';
    for (const item of footer) {
      key = item.key ?? key;
      this.#group(key).push(item);
    }
  }

  /** Moves the footer's URL lines into the body, if they keep git 2.56 from reading the fields. */
  #finishFooterEdit(): void {
    this.#edited = true;
    const hasUrlLine = [...this.#groups.values()].some((items) => items.some(isUrlLine));
    if (!hasUrlLine) return;
    const text = this.as_string();
    const options = checkOptions({ trailers: this.#source.options.trailers });
    const parted = partUrlLines(scanFooter(text, options)).text;
    if (parted !== text) this.#read(parted);
  }

  #group(key: string): PerlItem[] {
    const group = this.#groups.get(key.toLowerCase()) ?? [];
    this.#groups.set(key.toLowerCase(), group);
    return group;
  }
}
