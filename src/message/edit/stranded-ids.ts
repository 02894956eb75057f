// A message without a footer can still end in fields, directly below prose. Gerrit reads a
// Change-Id there. A new footer below those fields would hide the id from Gerrit.

import { isStored } from '../parse-options.js';
import {
  type FooterScan,
  isProse,
  readKey,
  readValue,
  type Span,
  scanFooter,
  scanSpans,
} from '../read/footer-scan.js';
import { gerritParagraph, idOf } from '../read/gerrit-rule.js';
import { COLON } from '../read/keys.js';
import { completeLine, lineEnding, textStart } from '../read/lines.js';
import { contentStart, tidy } from '../read/paragraphs.js';
import { paragraphAboveTail } from '../read/tail.js';
import { insertLines, openFooter } from './splice.js';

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

/** Puts an empty line above a span. */
export function partAt({ text, options }: FooterScan, span: Span): FooterScan {
  const ending = lineEnding(text);
  return scanFooter(insertLines(text, span.start, ending, ending), options);
}

function idAt({ text, options }: FooterScan, span: Span): string | undefined {
  if (span.kind !== 'field' || text.charCodeAt(span.keyEnd) !== COLON) return undefined;
  return idOf({ key: readKey(text, span), value: readValue(text, span, options.comments) });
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
  const mayHoldId = /change-id:|\/id\/I/i.test(text.slice(start, scan.contentEnd));
  if (!mayHoldId) return [];
  // Gerrit reads no footer from the first line.
  const top = isStored(options)
    ? first
    : contentStart(text, first, scan.contentEnd, options.comments);
  const spans = scanSpans(text, { start, end: scan.contentEnd }, options, false);
  return spans.filter((span) => span.start > top && idAt(scan, span) !== undefined);
}

/**
 * Moves the ids that stand outside a footer into a new footer. Returns the same scan if there are
 * no such ids.
 */
export function rescueIds(scan: FooterScan): FooterScan {
  const ids = strandedIds(scan);
  if (ids[0] === undefined) return scan;
  const [closing] = closingFields(scan);
  if (closing !== undefined && closing.start <= ids[0].start) return partAt(scan, closing);

  const { text, options } = scan;
  const ending = lineEnding(text);
  const rest = ids.map((span, index) => text.slice(span.end, ids[index + 1]?.start)).join('');
  const moved = ids
    .map((span) => completeLine(tidy(text, span, undefined)).replaceAll('\n', ending))
    .join('');
  const withoutIds = scanFooter(text.slice(0, ids[0].start) + rest, options);
  return scanFooter(openFooter(withoutIds, moved, ending), options);
}

/** Whether Gerrit still finds in `after` the ids that stood outside a footer in `before`. */
export function keepsIds(before: FooterScan, after: FooterScan): boolean {
  const wanted = strandedIds(before).map((span) => idAt(before, span));
  if (wanted.length === 0) return true;
  const found = new Set([...after.spans, ...strandedIds(after)].map((span) => idAt(after, span)));
  return wanted.every((id) => found.has(id));
}
