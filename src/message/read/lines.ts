// The one line scanner. Positions are offsets into the text, so that reading copies nothing.
// A line runs from its start to just past its '\n'. Whitespace is git's: space, tab, CR and LF.

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const BOM = '\ufeff';

/** A stretch of a text; `end` is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A line with its place. `text` lacks the '\n' but keeps a CR. */
export interface Line extends Range {
  readonly text: string;
  /** Counts from 1 at the start of the scanned range. */
  readonly number: number;
}

export function isSpace(code: number): boolean {
  return code <= SPACE && (code === SPACE || code === LF || code === TAB || code === CR);
}

export function isIndent(code: number): boolean {
  return code === SPACE || code === TAB;
}

/** Returns the end of the line that holds `at`. */
export function lineEnd(text: string, at: number): number {
  return text.indexOf('\n', at) + 1 || text.length;
}

/** Returns the start of the line that ends at `end`. */
export function lineStart(text: string, end: number): number {
  return end < 2 ? 0 : text.lastIndexOf('\n', end - 2) + 1;
}

/** Returns the first offset in the range that is not whitespace, or `end`. */
export function skipSpace(text: string, start: number, end: number): number {
  let at = start;
  while (at < end && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Returns the end of the range without its trailing whitespace. */
export function skipSpaceBack(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

export function isBlank(text: string, start = 0, end: number = text.length): boolean {
  return skipSpace(text, start, end) === end;
}

export function isComment(text: string, start: number, prefix: string | undefined): boolean {
  return prefix !== undefined && text.startsWith(prefix, start);
}

export function trim(text: string, start = 0, end: number = text.length): string {
  const first = skipSpace(text, start, end);
  return text.slice(first, skipSpaceBack(text, first, end));
}

export function trimEnd(text: string, start = 0, end: number = text.length): string {
  return text.slice(start, skipSpaceBack(text, start, end));
}

/** Returns the offset just past a byte-order mark, or 0. */
export function textStart(text: string): number {
  return text.length > 0 && text.charCodeAt(0) === 0xfeff ? 1 : 0;
}

/** Returns the text's line ending, which is that of its first line. */
export function lineEnding(text: string): string {
  const at = text.indexOf('\n');
  return at > 0 && text.charCodeAt(at - 1) === CR ? '\r\n' : '\n';
}

/** Returns the ending of the line that ends at `end`. It is empty for a last line that has none. */
export function endingAt(text: string, end: number): string {
  if (text.charCodeAt(end - 1) !== LF) return '';
  return text.charCodeAt(end - 2) === CR ? '\r\n' : '\n';
}

/** Returns the text with its last line ended. */
export function completeLine(text: string, ending = '\n'): string {
  return text === '' || text.charCodeAt(text.length - 1) === LF ? text : text + ending;
}

export function* lines(text: string, from = 0, to: number = text.length): Generator<Line> {
  for (let start = from, number = 1; start < to; number++) {
    const end = Math.min(lineEnd(text, start), to);
    const content = text.slice(start, text.charCodeAt(end - 1) === LF ? end - 1 : end);
    yield { text: content, start, end, number };
    start = end;
  }
}

/**
 * Returns a function that turns an offset into a line number. Pass the offsets in rising order,
 * because each call goes on from the last.
 */
export function lineCounter(text: string): (offset: number) => number {
  let number = 1;
  let next = text.indexOf('\n');
  return (offset) => {
    for (; next !== -1 && next < offset; next = text.indexOf('\n', next + 1)) number++;
    return number;
  };
}
