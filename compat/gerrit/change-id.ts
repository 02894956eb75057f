import { CommitMessage } from '../../src/message/index.js';
import type { IsOwnServer } from '../../src/message/internal.js';
import {
  commentLines,
  completeLine,
  footerStart,
  idFields,
  isEmptyToGit,
  lineEnding,
  scanOf,
  storedText,
  tailRange,
  tailStart,
  textStart,
  toMessage,
  trimEnd,
} from '../../src/message/internal.js';
import { MessageError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';

/** Options of {@link addChangeId}. */
export interface ChangeIdOptions {
  /** The id: `I` and 40 lower-case hex digits. */
  readonly id: string;
  /** The server's address. With it, the line is `Link: <reviewUrl>/id/<id>`. */
  readonly reviewUrl?: string | undefined;
}

/** Options of {@link changeIds} and {@link checkChangeId}. */
export interface ServerOptions {
  /** The server's address. With it, a `Link` to another server gives no id. */
  readonly reviewUrl?: string | undefined;
}

/** Without the server's address, any link may be its own. */
export function isServerAt(reviewUrl: string | undefined): IsOwnServer {
  return (url) => !reviewUrl || url === reviewUrl.replace(/\/$/, '');
}

export function isValidId(id: string): boolean {
  return /^I[0-9a-f]{40}$/.test(id) && !/^I0+$/.test(id);
}

/**
 * Returns the ids that Gerrit's server finds in a message. An id is the value of a `Change-Id`
 * field, valid or not, or the end of a `Link: <server>/id/I…` value.
 *
 * @example
 * ```ts
 * import { changeIds } from 'git-footer/gerrit';
 *
 * changeIds('Fix it\n\nChange-Id: I12\n'); // => ['I12']
 * ```
 */
export function changeIds(message: CommitMessage | string): string[];
/** Returns the ids that the server at `reviewUrl` finds. A `Link` to another server gives no id. */
export function changeIds(message: CommitMessage | string, options: ServerOptions): string[];
export function changeIds(message: CommitMessage | string, options?: ServerOptions): string[] {
  return idFields(storedText(message), isServerAt(options?.reviewUrl)).map((field) => field.value);
}

/** Returns the ids that the server finds, or else those that it will find once the tail is gone. */
export function ownIds(message: CommitMessage, isOwn: IsOwnServer): string[] {
  const text = storedText(message);
  const aboveTail = text.slice(0, tailStart(text, textStart(text), text.length, message.options));
  const found = idFields(text, isOwn);
  return (found.length > 0 ? found : idFields(aboveTail, isOwn)).map(({ value }) => value);
}

/**
 * Moves the tail above the footer. The server reads only the very last paragraph, and git may keep
 * the tail.
 */
export function withTailAboveFooter(message: CommitMessage): CommitMessage {
  const scan = scanOf(message);
  const { text } = scan;
  const tail = tailRange(scan);
  if (tail.start === tail.end) return message;
  const ending = lineEnding(text);
  const start = footerStart(scan);
  const moved = completeLine(text.slice(tail.start, tail.end), ending) + ending;
  const between = commentLines(
    text,
    { start: scan.contentEnd, end: tail.start },
    message.options.comments,
  );
  return CommitMessage.parse(
    text.slice(0, start) +
      moved +
      text.slice(start, scan.contentEnd) +
      between +
      text.slice(tail.end),
    message.options,
  );
}

/**
 * Adds a Change-Id, so that the server finds exactly one id. The id goes before the first
 * `Signed-off-by`, or else last.
 *
 * A message that has an id, is empty or holds only sign-offs is returned as it is. A tail that
 * would hide the new id, such as `# Conflicts:`, moves above the footer.
 *
 * @throws A `MessageError` with the code `invalid-value`, if the id is not valid, or if Gerrit
 *   would read it nowhere in this message.
 * @example
 * ```ts
 * import { addChangeId } from 'git-footer/gerrit';
 *
 * const id = `I${'ab'.repeat(20)}`;
 * addChangeId('Fix it\n\nSigned-off-by: Ann\n', { id }).footer.keys(); // => ['change-id', 'signed-off-by']
 * ```
 */
export function addChangeId(
  message: CommitMessage | string,
  options: ChangeIdOptions,
): CommitMessage {
  return withChangeId(message, options, isServerAt(options.reviewUrl));
}

export function withChangeId(
  message: CommitMessage | string,
  options: ChangeIdOptions,
  isOwn: IsOwnServer,
): CommitMessage {
  const { id, reviewUrl } = options;
  if (!isValidId(id)) {
    throw new MessageError(
      'invalid-value',
      `${quote(id)} is not a Change-Id: 'I' and 40 lower-case hex digits`,
    );
  }
  const original = toMessage(message);
  if (ownIds(original, isOwn).length > 0 || isEmptyToGit(original)) return original;
  const key = reviewUrl ? 'Link' : 'Change-Id';
  const value = reviewUrl ? `${reviewUrl.replace(/\/$/, '')}/id/${id}` : id;
  const isFound = (edited: CommitMessage): boolean => {
    const found = idFields(storedText(edited), isOwn);
    return found.length === 1 && found[0]?.value === id;
  };
  const add = (place: { before?: string }): CommitMessage => {
    const edited = original.addFooter(key, value, place);
    // The server takes no link that has a CR behind it.
    if (!reviewUrl || !storedText(edited).includes(`${value}\r`)) return edited;
    const withoutCr = edited.text.replace(`${value}\r`, () => value);
    return CommitMessage.parse(withoutCr, edited.options);
  };

  const usual = add({ before: 'Signed-off-by' });
  if (isFound(usual)) return usual;
  const moved = withTailAboveFooter(usual);
  if (isFound(moved)) return moved;
  // Without a title, a line before the first sign-off would become the subject.
  const last = add({});
  if (isFound(last)) return last;
  // The server takes a final line that holds only a tab or a CR for the last paragraph, so that
  // line has to go.
  const trimmed = CommitMessage.parse(`${trimEnd(original.toString())}\n`, original.options);
  if (trimmed.toString() !== original.toString()) return withChangeId(trimmed, options, isOwn);
  throw new MessageError(
    'invalid-value',
    'there is no place in this message at which Gerrit would read a Change-Id',
  );
}
