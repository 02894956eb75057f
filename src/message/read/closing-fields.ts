// A message without a footer can still end in fields, directly below prose. Gerrit reads a
// Change-Id there.

import { isStored } from '../parse-options.js';
import {
  type FooterScan,
  isProse,
  readField,
  readKey,
  type Span,
  scanSpans,
} from './footer-scan.js';
import { gerritParagraph, idOf } from './gerrit-rule.js';
import { COLON } from './keys.js';
import { textStart } from './lines.js';
import { contentStart } from './paragraphs.js';
import { paragraphAboveTail } from './tail.js';

/** Matches every text from which Gerrit reads an id, and is quicker than reading the fields. */
export const MAY_GIVE_ID = /change-id:|\/id\/I/i;

/**
 * Returns the fields, with their annotations, that close the last paragraph of a message without a
 * footer.
 */
export function closingFields(scan: FooterScan): Span[] {
  const { text, options } = scan;
  if (scan.spans.length > 0) return [];
  const top = contentStart(text, textStart(text), scan.contentEnd, options.comments);
  const spans = scanSpans(
    text,
    paragraphAboveTail(text, textStart(text), scan.contentEnd, options),
    options,
  );
  const lastProse = spans.findLastIndex((span) => span.start === top || isProse(text, span));
  const closing = spans.slice(lastProse + 1);
  const first = closing.findIndex((span) => span.kind === 'field');
  return first === -1 ? [] : closing.slice(first);
}

function givesId(scan: FooterScan, span: Span): boolean {
  const hasColon = span.kind === 'field' && scan.text.charCodeAt(span.keyEnd) === COLON;
  return hasColon && idOf(readField(scan, span)) !== undefined;
}

/**
 * Returns the lines outside a footer from which Gerrit reads an id, now or once git has cleaned the
 * file.
 */
export function strandedIds(scan: FooterScan): Span[] {
  const { text, options } = scan;
  if (scan.spans.length > 0) return [];
  const first = textStart(text);
  const paragraph = isStored(options)
    ? gerritParagraph(text)
    : paragraphAboveTail(text, first, scan.contentEnd, options);
  const start = Math.max(paragraph.start, first);
  if (!MAY_GIVE_ID.test(text.slice(start, scan.contentEnd))) return [];
  // Gerrit reads no footer from the first line.
  const top = isStored(options)
    ? first
    : contentStart(text, first, scan.contentEnd, options.comments);
  const spans = scanSpans(text, { start, end: scan.contentEnd }, options, false);
  return spans.filter((span) => span.start > top && givesId(scan, span));
}

/** Returns the lower-case keys under which Gerrit reads an id, in the footer or below prose. */
export function idKeys(scan: FooterScan): string[] {
  const ids = [...scan.spans.filter((span) => givesId(scan, span)), ...strandedIds(scan)];
  return ids.map((span) => readKey(scan.text, span).toLowerCase());
}
