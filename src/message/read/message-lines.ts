import type { FooterScan } from './footer-scan.js';
import { endingAt, type Range, textStart } from './lines.js';
import { visibleLines } from './paragraphs.js';
import { bodyRange, footerStart, tailRange, titleRange } from './parts.js';

/** One line of a message, as {@link CommitMessage.lines} lists it. */
export interface MessageLine {
  /** The line's number in the message's text, from 1. */
  readonly line: number;
  /** The line without its line ending. Trailing blanks stay. */
  readonly text: string;
  /** The part that holds the line. A blank line between two parts is a `gap`. */
  readonly part: 'title' | 'body' | 'footer' | 'tail' | 'gap';
}

interface Part extends Range {
  readonly name: MessageLine['part'];
}

/** Returns the parts that the message has, in order. */
function partsOf(scan: FooterScan): Part[] {
  const parts: Part[] = [
    { name: 'title', ...titleRange(scan) },
    { name: 'body', ...bodyRange(scan) },
    { name: 'footer', start: footerStart(scan), end: scan.contentEnd },
    { name: 'tail', ...tailRange(scan) },
  ];
  return parts.filter(({ start, end }) => start < end);
}

/**
 * Returns the lines from the start of the message's first part to the end of its last part, each
 * frozen.
 */
export function readLines(scan: FooterScan): MessageLine[] {
  const { text, options } = scan;
  const parts = partsOf(scan);
  const firstStart = parts[0]?.start ?? 0;
  // The scan starts at the top of the text, because that is where line numbers count from.
  const scanned = { start: textStart(text), end: parts.at(-1)?.end ?? 0 };
  const found: MessageLine[] = [];
  for (const { start, end, number } of visibleLines(text, scanned, options.comments)) {
    if (start < firstStart) continue;
    const part = parts.find((candidate) => start >= candidate.start && start < candidate.end);
    const content = text.slice(start, end - endingAt(text, end).length);
    found.push(Object.freeze({ line: number, text: content, part: part?.name ?? 'gap' }));
  }
  return found;
}
