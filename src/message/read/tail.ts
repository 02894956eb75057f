// The tail is what git looks past at the end of a message: comment lines, blank lines and the list
// of a merge's conflicts. Whether git will also strip it from a hook's file cannot always be known.

import { gitPrefix, type ParseOptions } from '../parse-options.js';
import { isBlank, isComment, lineEnd, lineStart, type Range, TAB } from './lines.js';
import { lastParagraph } from './paragraphs.js';

const CONFLICTS = 'Conflicts:';

/** Whether the line is the heading that git once wrote above the paths of a merge's conflicts. */
export function opensConflicts(text: string, start: number): boolean {
  return text.startsWith(CONFLICTS, start) && isBlank(text, start + CONFLICTS.length, lineEnd(text, start));
}

/** Where the tail of the range starts, with the blank lines above it. It is `end` if there is none. */
export function tailStart(text: string, start: number, end: number, options: ParseOptions): number {
  const prefix = gitPrefix(options);
  let tail = end;
  for (let at = end, from = end; at > start; at = from) {
    from = Math.max(lineStart(text, at), start);
    if (opensConflicts(text, from)) tail = from;
    else if (isBlank(text, from, at) || isComment(text, from, prefix) || isComment(text, from, options.comments)) {
      if (tail === at) tail = from;
    }
    // An indented path belongs to the tail only once its heading is found.
    else if (text.charCodeAt(from) !== TAB) break;
  }
  return tail;
}

/** The last paragraph of the range, once the tail is set aside. */
export function paragraphAboveTail(text: string, start: number, end: number, options: ParseOptions): Range {
  return lastParagraph(text, start, tailStart(text, start, end, options), options.comments);
}
