// The tail is what git skips at the end of a message: comment lines, blank lines and the list of a
// merge's conflicts. A hook cannot always know whether git will also strip the tail from its file.

import { gitPrefix, type ParseOptions } from '../parse-options.js';
import { isBlank, isComment, lineEnd, lineStart, type Range, TAB } from './lines.js';
import { lastParagraph } from './paragraphs.js';

const CONFLICTS = 'Conflicts:';

/** Whether the line is the heading that git once wrote above the paths of a merge's conflicts. */
export function opensConflicts(text: string, start: number): boolean {
  return (
    text.startsWith(CONFLICTS, start) &&
    isBlank(text, start + CONFLICTS.length, lineEnd(text, start))
  );
}

/**
 * Returns where the tail of the range starts, including the blank lines above it. Returns `end` if
 * there is no tail.
 */
export function tailStart(text: string, start: number, end: number, options: ParseOptions): number {
  const prefix = gitPrefix(options);
  let tail = end;
  for (let at = end, from = end; at > start; at = from) {
    from = Math.max(lineStart(text, at), start);
    const isSkipped =
      isBlank(text, from, at) ||
      isComment(text, from, prefix) ||
      isComment(text, from, options.comments);
    // An indented path is passed over, and joins the tail only once its heading is found.
    const isPath = text.charCodeAt(from) === TAB;
    if (opensConflicts(text, from)) tail = from;
    else if (isSkipped && tail === at) tail = from;
    else if (!isSkipped && !isPath) break;
  }
  return tail;
}

/** Returns the last paragraph of the range, once the tail is set aside. */
export function paragraphAboveTail(
  text: string,
  start: number,
  end: number,
  options: ParseOptions,
): Range {
  return lastParagraph(text, start, tailStart(text, start, end, options), options.comments);
}
