// Reads fields that stand alone, without a title above them.

import { MessageError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import type { ParseOptions } from '../parse-options.js';
import { type FooterScan, isProse, scanParagraph, scanSpans } from './footer-scan.js';
import { lineCounter, lineEnd, type Range, textStart, trimEnd } from './lines.js';
import { contentStart, firstParagraph } from './paragraphs.js';
import { tailStart } from './tail.js';

function notOneFooter(text: string, lineStart: number, problem: string): MessageError {
  const number = lineCounter(text)(lineStart);
  const line = quote(trimEnd(text, lineStart, lineEnd(text, lineStart)));
  return new MessageError(
    'invalid-value',
    `the text is not one footer: line ${number}, ${line}, ${problem}`,
  );
}

/** Returns the start of the line that keeps a paragraph from being a footer. */
function findOffender(text: string, paragraph: Range, options: ParseOptions): number {
  const prose = scanSpans(text, paragraph, options).find((span) => isProse(text, span));
  return (prose ?? paragraph).start;
}

/** Scans a text that is one footer, or is blank. Throws a `MessageError` for any other text. */
export function scanLoneFooter(text: string, options: ParseOptions): FooterScan {
  const paragraph = firstParagraph(text, textStart(text), text.length, undefined);
  const scan = scanParagraph(text, paragraph, options);
  if (paragraph.start === paragraph.end) return scan;
  if (scan.spans.length === 0) {
    throw notOneFooter(text, findOffender(text, paragraph, options), 'is not a field');
  }

  // In a message, these lines would be the tail and not a part of the footer.
  const tail = tailStart(text, paragraph.start, paragraph.end, options);
  if (tail < paragraph.end) throw notOneFooter(text, tail, 'is not a field');

  const next = contentStart(text, paragraph.end, text.length, undefined);
  if (next === text.length) return scan;
  const emptyLine = lineCounter(text)(paragraph.end);
  throw notOneFooter(text, next, `starts a second paragraph, since line ${emptyLine} is empty`);
}
