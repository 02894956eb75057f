// Puts something in front of a title. Unlike `withTitle`, this edit leaves the other lines of a
// long title alone. It also keeps a trailing space for the author to type after.

import { CommitMessage } from '../commit-message.js';
import { scanOf } from '../message-or-text.js';
import { lineEnd, skipSpaceBack, textStart } from '../read/lines.js';
import { commentLines } from '../read/paragraphs.js';
import { titleRange } from '../read/parts.js';
import { checkKept } from './caller-text.js';
import { spliceTitle } from './splice.js';

/**
 * Rewrites the title's first line, and drops the blank lines above it. `edit` gets `''` if there is
 * no title, and must not add a line break.
 */
export function editFirstLine(
  message: CommitMessage,
  edit: (line: string) => string,
): CommitMessage {
  const text = message.toString();
  const scan = scanOf(message);
  const { start, end } = titleRange(scan);
  const stop = start < end ? skipSpaceBack(text, start, lineEnd(text, start)) : start;
  const line = edit(text.slice(start, stop));
  if (line === text.slice(start, stop)) return message;
  checkKept('invalid-title', 'the title', line, message.options);
  if (start === end) return CommitMessage.parse(spliceTitle(scan, line), message.options);
  const top = textStart(text);
  const above =
    text.slice(0, top) + commentLines(text, { start: top, end: start }, message.options.comments);
  return CommitMessage.parse(above + line + text.slice(stop), message.options);
}
