// Puts checked text into a message, and leaves every other byte where it was.

import { type FooterScan, type Span, scanFooter } from '../read/footer-scan.js';
import { completeLine, isBlank, LF, lineEnd, lineEnding, textStart } from '../read/lines.js';
import { commentLines, firstParagraph } from '../read/paragraphs.js';
import { bodyRange, footerStart, tailRange, titleRange } from '../read/parts.js';
import { cutLines } from './cut-lines.js';
import { replaceLines } from './replace-lines.js';

/** Inserts whole lines at the start of a line, or at the end of the text. */
export function insertLines(text: string, at: number, added: string, ending: string): string {
  const followsUnendedLine = at > textStart(text) && text.charCodeAt(at - 1) !== LF;
  return text.slice(0, at) + (followsUnendedLine ? ending : '') + added + text.slice(at);
}

/** Opens a footer below the last visible line. In an empty message, room is left for a title. */
export function openFooter(
  { text, contentEnd: end }: FooterScan,
  fields: string,
  ending: string,
): string {
  const isEmpty = end === textStart(text);
  const gap = isEmpty ? ending + ending : ending;
  return insertLines(text, end, gap + fields, ending);
}

/** Puts an empty line above a span. */
export function partAt({ text, options }: FooterScan, span: Span): FooterScan {
  const ending = lineEnding(text);
  return scanFooter(insertLines(text, span.start, ending, ending), options);
}

export function spliceTitle(scan: FooterScan, title: string | undefined): string {
  const { text } = scan;
  const range = titleRange(scan);
  if (range.start < range.end) return replaceLines(scan, range, title ?? '');
  if (title === undefined) return text;
  const ending = lineEnding(text);
  const added = title.replaceAll('\n', ending);
  // The title goes where a person would type it: on the first line, if that is blank.
  const start = textStart(text);
  const end = lineEnd(text, start);
  const isFirstLineBlank =
    start < end && isBlank(text, start, end) && text.charCodeAt(end - 1) === LF;
  return text.slice(0, start) + added + ending + text.slice(isFirstLineBlank ? end : start);
}

export function spliceBody(scan: FooterScan, body: string | undefined): string {
  const range = bodyRange(scan);
  if (body === undefined) {
    return range.start < range.end ? cutLines(scan, [{ ...range, withGap: true }]) : scan.text;
  }
  if (range.start < range.end) return replaceLines(scan, range, body);
  const ending = lineEnding(scan.text);
  const added = body.replaceAll('\n', ending);
  return insertLines(scan.text, titleRange(scan).end, ending + added + ending, ending);
}

/** One entry of a rewritten footer. */
export interface Piece {
  /** The index of the old span whose place the entry takes, if any. */
  readonly slot: number | undefined;
  /** The entry's new lines, or `undefined` to keep the bytes of the span at `slot`. */
  readonly lines: string | undefined;
  /** Whether `lines` is the whole old span under a new key. */
  readonly renames?: boolean;
}

export function spliceFooter(scan: FooterScan, pieces: readonly Piece[]): string {
  const { text, spans, options } = scan;
  const ending = lineEnding(text);
  const range = { start: footerStart(scan), end: scan.contentEnd };
  if (pieces.length === 0 && spans.length === 0) return text;
  if (pieces.length === 0) {
    // A tail directly below the footer takes the footer's place, and must not join the paragraph
    // above.
    const tail = tailRange(scan);
    const touches =
      tail.start < tail.end &&
      firstParagraph(text, range.start, tail.end, options.comments).end > range.end;
    if (!touches) return cutLines(scan, [{ ...range, withGap: true }]);
  }
  if (spans.length === 0) {
    return openFooter(scan, pieces.map((piece) => piece.lines).join(''), ending);
  }

  const keepingPieces = pieces.filter((piece) => piece.lines === undefined || piece.renames);
  const keptSlots = new Set(keepingPieces.map((piece) => piece.slot));
  const parts: string[] = [];
  let passed = 0;
  // Comment lines belong to no entry. They stay, whether they stand between the spans or inside a
  // dropped span.
  const passSpans = (count: number): void => {
    for (const span of spans.slice(passed, count)) {
      parts.push(text.slice(spans[passed - 1]?.end ?? span.start, span.start));
      if (!keptSlots.has(passed)) parts.push(commentLines(text, span, options.comments));
      passed++;
    }
  };
  for (const { slot, lines } of pieces) {
    const span = slot === undefined ? undefined : spans[slot];
    if (slot !== undefined) passSpans(slot + 1);
    parts.push(lines ?? text.slice(span?.start, span?.end));
  }
  passSpans(spans.length);
  const written = parts.filter((part) => part !== '');
  const isLast = (index: number): boolean =>
    index === written.length - 1 && range.end === text.length;
  const footer = written.map((part, index) => (isLast(index) ? part : completeLine(part, ending)));
  return text.slice(0, range.start) + footer.join('') + text.slice(range.end);
}
