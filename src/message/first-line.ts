// For layers that put something in front of a title. Unlike `withTitle`, this leaves the other
// lines of a long title alone, and keeps a trailing space for the author to type after.
import { checkKept } from './caller-text.js';
import { CommitMessage } from './commit-message.js';
import { scanFooter } from './footer-scan.js';
import { titleRange } from './layout.js';
import { lineEnd, skipSpaceBack, textStart } from './lines.js';
import { spliceTitle } from './splice.js';
import { STORED } from './syntax.js';

/**
 * Rewrites the title's first line, which is `''` if there is no title, and makes it the stored
 * first line. `edit` must add no line break.
 */
export function editFirstLine(message: CommitMessage, edit: (line: string) => string): CommitMessage {
  const text = message.toString();
  const scan = scanFooter(text, message.options);
  const { start, end } = titleRange(scan);
  const stop = start < end ? skipSpaceBack(text, start, lineEnd(text, start)) : start;
  const line = edit(text.slice(start, stop));
  if (line === text.slice(start, stop)) return message;
  checkKept('invalid-title', 'the title', line, message.options);
  if (start === end) return CommitMessage.parse(spliceTitle(scan, line), message.options);
  // git drops the blank lines above an edited title; from a stored message nobody would.
  const from = message.options === STORED ? textStart(text) : start;
  return CommitMessage.parse(text.slice(0, from) + line + text.slice(stop), message.options);
}
