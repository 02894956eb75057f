import {
  isBlank,
  isComment,
  isSpace,
  LF,
  type Line,
  lineEnd,
  lineStart,
  lines,
  type Range,
  skipSpaceBack,
} from './lines.js';

/**
 * Returns the end of the last line in the range that is neither blank nor a comment, or `start`.
 */
export function contentEnd(
  text: string,
  start: number,
  end: number,
  comments: string | undefined,
): number {
  for (let at = skipSpaceBack(text, start, end); at > start; ) {
    const from = comments === undefined ? at : Math.max(lineStart(text, at), start);
    if (!isComment(text, from, comments)) return Math.min(lineEnd(text, at), end);
    at = skipSpaceBack(text, start, from);
  }
  return start;
}

/**
 * Returns the start of the first line in the range that is neither blank nor a comment, or `end`.
 */
export function contentStart(
  text: string,
  start: number,
  end: number,
  comments: string | undefined,
): number {
  let at = start;
  while (at < end) {
    const next = lineEnd(text, at);
    if (!isComment(text, at, comments) && !isBlank(text, at, next)) break;
    at = next;
  }
  return at;
}

/** Returns the end of the last blank line whose line feed is between `from` and `to`, or -1. */
function lastBlankLineEnd(text: string, start: number, from: number, to: number): number {
  let found = -1;
  for (
    let feed = text.indexOf('\n', from);
    feed !== -1 && feed < to;
    feed = text.indexOf('\n', feed + 1)
  ) {
    let at = feed;
    while (at > start && isTrailingBlank(text.charCodeAt(at - 1))) at--;
    if (at === start || text.charCodeAt(at - 1) === LF) found = feed + 1;
  }
  return found;
}

function isTrailingBlank(code: number): boolean {
  return code !== LF && isSpace(code);
}

/**
 * Returns the last paragraph of the range. The paragraph starts just past a blank line, or at
 * `start`, so it may open with comment lines. It is empty if the range has no content.
 */
export function lastParagraph(
  text: string,
  start: number,
  end: number,
  comments: string | undefined,
): Range {
  const last = contentEnd(text, start, end, comments);
  // `indexOf` is much quicker than `lastIndexOf`, so this searches forward in a window that moves
  // back and doubles. Going back line by line takes the benchmark's read over its limit of twice
  // `split('\n')`.
  for (let to = last - 1, size = 128; to > start; to -= size, size *= 2) {
    const found = lastBlankLineEnd(text, start, Math.max(to - size, start), to);
    if (found !== -1) return { start: found, end: last };
  }
  return { start, end: last };
}

/** Returns the first paragraph of the range, from its first visible line to its last. */
export function firstParagraph(
  text: string,
  from: number,
  to: number,
  comments: string | undefined,
): Range {
  const start = contentStart(text, from, to, comments);
  let end = start;
  for (let at = start; at < to; ) {
    const next = lineEnd(text, at);
    if (!isComment(text, at, comments)) {
      if (isBlank(text, at, next)) break;
      end = next;
    }
    at = next;
  }
  return { start, end };
}

export function* visibleLines(
  text: string,
  range: Range,
  comments: string | undefined,
): Generator<Line> {
  for (const line of lines(text, range.start, range.end)) {
    if (!isComment(text, line.start, comments)) yield line;
  }
}

/** Returns the comment lines of the range, as they are. */
export function commentLines(text: string, range: Range, comments: string | undefined): string {
  let found = '';
  if (comments === undefined) return found;
  for (const { start, end } of lines(text, range.start, range.end)) {
    if (isComment(text, start, comments)) found += text.slice(start, end);
  }
  return found;
}

/** Returns the range without comments, trailing blanks, surplus empty lines and final newline. */
export function tidy(text: string, range: Range, comments: string | undefined): string {
  let result = '';
  // What goes before the next line: nothing at first, then one newline, or two after a blank line.
  let gap = '';
  // Lines that need no change are copied as one stretch, not one by one.
  let keptStart = range.start;
  let keptEnd = range.start;
  for (let at = range.start, next = at; at < range.end; at = next) {
    next = lineEnd(text, at);
    if (isComment(text, at, comments)) continue;
    const end = skipSpaceBack(text, at, next);
    if (end === at) {
      if (gap !== '') gap = '\n\n';
      continue;
    }
    if (at - keptEnd !== gap.length) {
      result += text.slice(keptStart, keptEnd) + gap;
      keptStart = at;
    }
    keptEnd = end;
    gap = '\n';
  }
  return result + text.slice(keptStart, keptEnd);
}
