// Removes fields. Once a footer is gone, the paragraph above it may become the footer, so the
// removal goes on in that paragraph.

import { checkKeyType, wrongType } from '../argument-types.js';
import { groupsOf } from '../read/field-groups.js';
import {
  type FooterScan,
  hasKey,
  readEntries,
  readValue,
  type Span,
  scanFooter,
  scanSpans,
} from '../read/footer-scan.js';
import { textStart } from '../read/lines.js';
import { commentLines, contentEnd } from '../read/paragraphs.js';
import { footerStart, titleRange } from '../read/parts.js';
import { paragraphAboveTail } from '../read/tail.js';
import { asRead } from './footer-edits.js';
import { writeFooter } from './write-footer.js';

type Matcher = (value: string) => boolean;

function toMatcher(scan: FooterScan, key: string, wanted: string | RegExp | undefined): Matcher {
  if (wanted === undefined) return () => true;
  if (typeof wanted === 'object' && wanted !== null) {
    if (!(Symbol.search in wanted)) {
      throw wrongType('the value to remove must be one string or a RegExp', wanted);
    }
    // Unlike `test`, `search` keeps no state in a regex that has the g flag.
    return (value) => value.search(wanted) !== -1;
  }
  const present = new Set(groupsOf(readEntries(scan), key).map(([field]) => field.value));
  const exact = asRead(key, wanted, present);
  return (value) => value === exact;
}

/**
 * Cuts out the paragraphs above the footer that would each become the footer and then be removed
 * whole. Removing a long run of them one at a time would take quadratic time.
 */
function withoutRunAbove(scan: FooterScan, key: string, matches: Matcher): FooterScan {
  const { text, options } = scan;
  const top = textStart(text);
  const titleEnd = titleRange(scan).end;
  const isMatch = (span: Span): boolean =>
    hasKey(text, span, key) && matches(readValue(text, span, options.comments));
  const goesWhole = (spans: readonly Span[]): boolean =>
    spans[0]?.kind === 'field' &&
    spans.every((span) => span.kind === 'annotation' || isMatch(span));
  if (!goesWhole(scan.spans)) return scan;
  let end = footerStart(scan);
  let below = text.slice(end);
  for (;;) {
    const paragraph = paragraphAboveTail(text, top, end, options);
    if (paragraph.start < titleEnd || !goesWhole(scanSpans(text, paragraph, options))) break;
    const start = contentEnd(text, top, paragraph.start, options.comments);
    const comments = commentLines(text, { start, end: paragraph.end }, options.comments);
    below = comments + text.slice(paragraph.end, end) + below;
    end = start;
  }
  return end === footerStart(scan) ? scan : scanFooter(text.slice(0, end) + below, options);
}

export function removeFields(
  given: FooterScan,
  key: string,
  value: string | RegExp | undefined,
): string {
  checkKeyType(key);
  const matches = toMatcher(given, key, value);
  let scan = given;
  while (true) {
    scan = withoutRunAbove(scan, key, matches);
    const entries = readEntries(scan);
    const matching = groupsOf(entries, key).filter(([field]) => matches(field.value));
    if (matching.length === 0) return scan.text;
    const removed = new Set(matching.flat());
    const kept = entries.filter((entry) => !removed.has(entry));
    scan = writeFooter(scan, kept);
  }
}
