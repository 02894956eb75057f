import { CommitMessage } from '../../src/message/commit-message.js';
import { MessageError } from '../../src/message/errors.js';
import { lines, trim, trimEnd } from '../../src/message/lines.js';
import { quote } from '../../src/message/printable.js';
import { storedText, toMessage } from '../../src/message/views.js';
import { type PlacedField, readGerrit } from './footers.js';

/** Options of {@link addChangeId}. */
export interface ChangeIdOptions {
  /** The id: `I` and 40 lower-case hex digits. */
  readonly id: string;
  /** The server's address. With it, the line is `Link: <reviewUrl>/id/<id>`. */
  readonly reviewUrl?: string | undefined;
}

export function isValidId(id: string): boolean {
  return /^I[0-9a-f]{40}$/.test(id) && !/^I0+$/.test(id);
}

/** The footers that give an id, with the id as their value. */
export function idFields(text: string): PlacedField[] {
  return readGerrit(text).flatMap((field) => {
    const key = field.key.toLowerCase();
    const value = trim(field.value);
    const id = key === 'link' ? /\/id\/(I[0-9a-f]{40})$/.exec(value)?.[1] : value;
    return id !== undefined && (key === 'link' || key === 'change-id') ? [{ ...field, value: id }] : [];
  });
}

/**
 * The ids that the server finds: each `Change-Id` value, valid or not, and the end of each
 * `Link: <server>/id/I…` value.
 *
 * @example
 * ```ts
 * import { changeIds } from 'git-footer/gerrit';
 *
 * changeIds('Fix it\n\nChange-Id: I12\n'); // => ['I12']
 * ```
 */
export function changeIds(message: CommitMessage | string): string[] {
  return idFields(storedText(message)).map((field) => field.value);
}

/** git refuses a message that is empty or has only sign-offs. An id must not make it pass. */
function isEmptyToGit(message: CommitMessage): boolean {
  for (const { text } of lines(message.clean().toString()))
    if (text !== '' && !text.startsWith('Signed-off-by: ')) return false;
  return true;
}

/**
 * Adds an id before the first `Signed-off-by`, or else last, so that the server finds exactly one.
 * A message that has an id, is empty or holds only sign-offs comes back as it is.
 *
 * @example
 * ```ts
 * import { addChangeId } from 'git-footer/gerrit';
 *
 * const id = `I${'ab'.repeat(20)}`;
 * addChangeId('Fix it\n\nSigned-off-by: Ann\n', { id }).footer.keys(); // => ['change-id', 'signed-off-by']
 * ```
 */
export function addChangeId(message: CommitMessage | string, { id, reviewUrl }: ChangeIdOptions): CommitMessage {
  if (!isValidId(id))
    throw new MessageError('invalid-value', `${quote(id)} is not a Change-Id: 'I' and 40 lower-case hex digits`);
  const original = toMessage(message);
  if (changeIds(original).length > 0 || isEmptyToGit(original)) return original;
  const [key, value] = reviewUrl ? ['Link', `${reviewUrl.replace(/\/$/, '')}/id/${id}`] : ['Change-Id', id];
  const isFound = (edited: CommitMessage): boolean => changeIds(edited).join() === id;

  const usual = original.addFooter(key, value, { before: 'Signed-off-by' });
  if (isFound(usual)) return usual;
  // Without a title, a line before the first sign-off would become the subject.
  const last = original.addFooter(key, value);
  if (isFound(last)) return last;
  // To the server, a tab or a CR on a final blank line is a last paragraph.
  const trimmed = CommitMessage.parse(`${trimEnd(original.toString())}\n`, original.options);
  if (trimmed.toString() !== original.toString()) return addChangeId(trimmed, { id, reviewUrl });
  throw new MessageError('invalid-value', 'there is no place in this message at which Gerrit would read a Change-Id');
}
