// Removes fields. Once a footer is gone, the paragraph above it may become the footer, so the
// removal goes on in that paragraph.

import { checkKeyType, wrongType } from '../argument-types.js';
import { type Identity, isIdentity, isSamePerson } from '../identity.js';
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
import { contentEnd } from '../read/paragraphs.js';
import { footerStart, titleRange } from '../read/parts.js';
import { paragraphAboveTail } from '../read/tail.js';
import { type Cut, cutLines } from './cut-lines.js';
import { asRead } from './footer-edits.js';
import { writeFooter } from './write-footer.js';

/** Which of a key's fields are to go. */
type Wanted = string | RegExp | Identity | undefined;
type Matcher = (value: string) => boolean;

function toMatcher(scan: FooterScan, key: string, wanted: Wanted): Matcher {
  if (wanted === undefined) return () => true;
  if (isIdentity(wanted)) return (value) => isSamePerson(value, wanted);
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
 * Finds the paragraphs above the footer that would each become the footer and then be removed
 * whole. Removing a long run of them one at a time would take quadratic time.
 */
function findRunAbove(scan: FooterScan, key: string, matches: Matcher): Cut[] {
  const { text, options } = scan;
  const top = textStart(text);
  const titleEnd = titleRange(scan).end;
  const isMatch = (span: Span): boolean =>
    hasKey(text, span, key) && matches(readValue(text, span, options.comments));
  const goesWhole = (spans: readonly Span[]): boolean =>
    spans[0]?.kind === 'field' &&
    spans.every((span) => span.kind === 'annotation' || isMatch(span));
  if (!goesWhole(scan.spans)) return [];
  const cuts: Cut[] = [];
  for (let end = footerStart(scan); ; ) {
    const paragraph = paragraphAboveTail(text, top, end, options);
    if (paragraph.start < titleEnd || !goesWhole(scanSpans(text, paragraph, options))) break;
    cuts.push({ ...paragraph, withGap: true });
    end = contentEnd(text, top, paragraph.start, options.comments);
  }
  return cuts.reverse();
}

export function removeFields(given: FooterScan, key: string, value: Wanted): string {
  checkKeyType(key);
  const matches = toMatcher(given, key, value);
  let scan = given;
  while (true) {
    const run = findRunAbove(scan, key, matches);
    if (run.length > 0) scan = scanFooter(cutLines(scan, run), scan.options);
    const entries = readEntries(scan);
    const matching = groupsOf(entries, key).filter(([field]) => matches(field.value));
    if (matching.length === 0) return scan.text;
    const removed = new Set(matching.flat());
    const kept = entries.filter((entry) => !removed.has(entry));
    scan = writeFooter(scan, kept);
  }
}
