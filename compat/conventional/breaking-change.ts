import { CommitMessage } from '../../src/message/index.js';
import {
  checkProse,
  footerStart,
  gitReaders,
  insertLines,
  keepsFooter,
  keyEnd,
  liftIds,
  lineEnding,
  lines,
  partAt,
  SCISSORS,
  STORED,
  scanOf,
  toMessage,
  trim,
} from '../../src/message/internal.js';
import { MessageError } from '../../src/support/errors.js';
import { breakingEnd, readConventional } from './read.js';

/** Whether any reader could take the line for a footer, a comment or the end of the message. */
function needsIndent(line: string, separators: string): boolean {
  const end = keyEnd(line, 0);
  const mark = line.slice(end).trimStart().charAt(0);
  const opensLikeField = end > 0 && mark !== '' && `:#${separators}`.includes(mark);
  const endsMessage = line.startsWith('---') || line.endsWith(SCISSORS);
  return opensLikeField || endsMessage || breakingEnd(line, 0) !== -1 || line.startsWith(':');
}

/**
 * Adds a `BREAKING CHANGE:` paragraph above git's trailers. There, commitlint sees the change, and
 * git still reads the trailers. A message that already has this text is returned as it is.
 *
 * @param message - The message, or its text.
 * @param text - Any number of paragraphs. A line that could pass for a footer is indented.
 * @throws A `MessageError` with the code `invalid-value` if the text is empty or cannot be stored,
 *   or `invalid-body` if the message has no title.
 * @example
 * ```ts
 * import { withBreakingChange } from 'git-footer/conventional';
 *
 * const message = withBreakingChange('feat: drop v1\n\nReviewed-by: Bo\n', 'v1 is gone');
 * message.toString(); // => 'feat: drop v1\n\nBREAKING CHANGE: v1 is gone\n\nReviewed-by: Bo\n'
 * ```
 */
export function withBreakingChange(message: CommitMessage | string, text: string): CommitMessage {
  const original = toMessage(message);
  const { options } = original;
  const what = 'the breaking change';
  // checkProse names the type of a text that is not a string.
  const given = typeof text === 'string' ? trim(text.replace(/\r\n?/g, '\n')) : text;
  const prose = checkProse('invalid-value', what, given, STORED);
  if (prose === undefined) throw new MessageError('invalid-value', `${what} is empty`);
  if (original.title === undefined) {
    throw new MessageError('invalid-body', `${what} needs a title above it`);
  }
  const separators = options.trailers?.separators ?? '';
  const value = Array.from(lines(prose), (line) =>
    line.number > 1 && needsIndent(line.text, separators) ? ` ${line.text}` : line.text,
  ).join('\n');
  const paragraph = `BREAKING CHANGE: ${value}\n`;
  checkProse('invalid-value', what, paragraph, options);
  const breakingFooters = readConventional(original).footers.filter(({ key }) =>
    /^BREAKING.CHANGE$/.test(key),
  );
  if (breakingFooters.some((footer) => footer.value === value)) return original;

  let { scan } = liftIds(scanOf(original));
  // Prose at the top of the footer would read as more of the breaking change.
  const firstField = scan.spans.find((span) => span.kind === 'field');
  if (firstField && firstField !== scan.spans[0]) {
    const parted = partAt(scan, firstField);
    if (keepsFooter(parted, gitReaders(scan))) scan = parted;
  }
  const ending = lineEnding(scan.text);
  const added = (scan.spans.length > 0 ? `${paragraph}\n` : `\n${paragraph}`).replaceAll(
    '\n',
    ending,
  );
  return CommitMessage.parse(insertLines(scan.text, footerStart(scan), added, ending), options);
}
