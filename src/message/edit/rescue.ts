// The step before an edit opens a footer. A new footer below the fields that close a message would
// hide their Change-Id from Gerrit, so the rescue makes those fields the footer first.

import type { Field } from '../entry.js';
import { closingFields, strandedIds } from '../read/closing-fields.js';
import { groupByField } from '../read/field-groups.js';
import { type FooterScan, readField, type Span, scanFooter } from '../read/footer-scan.js';
import { idOf } from '../read/gerrit-rule.js';
import { isSameKey } from '../read/keys.js';
import { type Line, lineEnding, trimEnd } from '../read/lines.js';
import { visibleLines } from '../read/paragraphs.js';
import { cutLines } from './cut-lines.js';
import { openFooter, partAt } from './splice.js';

/** What the caller of an edit has asked for. */
export interface Request {
  /** The fields that the edit will write. An id among them replaces the old id. */
  readonly supplied?: readonly Field[];
  /** Whether the supplied fields are the whole footer, so that their id needs no company. */
  readonly isWholeFooter?: boolean;
  /** Whether the edit is about this field. Such a field may move even if it is a review. */
  readonly names?: (field: Field) => boolean;
  /** Whether a named field among the closing fields is reason enough to move them. */
  readonly liftsNamed?: boolean;
}

export interface Rescue {
  /** The message after the rescue. It is the given scan if there was nothing to rescue. */
  readonly scan: FooterScan;
  /** The lines that have left the title or the body, without their trailing blanks. */
  readonly taken: readonly string[];
}

/** Whether the key is that of a sign-off or a review, which speaks in somebody's name. */
function isAttestation(key: string): boolean {
  return /-by$/i.test(key) && !isSameKey(key, 'Co-authored-by');
}

/** A message has one Change-Id, but may have links to several servers. */
function replaces(supplied: Field, old: Field): boolean {
  if (!isSameKey(supplied.key, old.key)) return false;
  return isSameKey(old.key, 'Change-Id') || supplied.value === old.value;
}

/** Returns the spans that are to become the footer. */
function findMoving(scan: FooterScan, ids: readonly Span[], request: Request): Span[] {
  const { supplied = [], names = () => false } = request;
  if (request.isWholeFooter && supplied.some((field) => idOf(field) !== undefined)) return [];
  const { groups } = groupByField(closingFields(scan));
  const [first] = groups[0] ?? [];
  if (first === undefined || (ids[0] !== undefined && ids[0].start < first.start)) return [...ids];

  const isNamed = (span: Span): boolean => names(readField(scan, span));
  if (ids.length === 0 && !groups.some(([field]) => isNamed(field))) return [];
  const mayMove = (span: Span): boolean =>
    isNamed(span) || !isAttestation(readField(scan, span).key);
  return [...groups.filter(([field]) => mayMove(field)).flat(), ...ids];
}

/** Returns the lines of these spans, from top to bottom and each once. */
function linesOf({ text, options }: FooterScan, spans: readonly Span[]): Line[] {
  const all = spans.flatMap((span) => [...visibleLines(text, span, options.comments)]);
  const byStart = new Map(all.map((line) => [line.start, line]));
  return [...byStart.values()].sort((left, right) => left.start - right.start);
}

/** Takes lines out of the text, and opens a footer with some of them. */
function moveLines(scan: FooterScan, taken: readonly Line[], moved: readonly Line[]): FooterScan {
  const { text, options } = scan;
  const cuts = taken.map((line) => ({ ...line, withGap: false }));
  const rest = scanFooter(cutLines(scan, cuts), options);
  if (moved.length === 0) return rest;
  const ending = lineEnding(text);
  const footer = moved.map((line) => trimEnd(line.text) + ending).join('');
  return scanFooter(openFooter(rest, footer, ending), options);
}

/**
 * Brings the ids that stand outside a footer into a new footer, with the fields that close the
 * message beside them. A sign-off or a review stays where it is, because a body from elsewhere must
 * not forge one.
 */
export function rescue(scan: FooterScan, request: Request = {}): Rescue {
  const ids = strandedIds(scan);
  if (ids.length === 0 && !request.liftsNamed) return { scan, taken: [] };

  const isReplaced = (span: Span): boolean => {
    const old = readField(scan, span);
    return !request.names?.(old) && (request.supplied ?? []).some((field) => replaces(field, old));
  };
  const replaced = ids.filter(isReplaced);
  const leaving = linesOf(scan, [...findMoving(scan, ids, request), ...replaced]);
  const taken = leaving.map((line) => trimEnd(line.text));
  if (leaving.length === 0) return { scan, taken };

  // If all the closing fields move, an empty line above them is the only change.
  const closing = closingFields(scan);
  const movesAllClosing =
    replaced.length === 0 &&
    leaving[0]?.start === closing[0]?.start &&
    leaving.length === linesOf(scan, closing).length;
  if (closing[0] !== undefined && movesAllClosing) return { scan: partAt(scan, closing[0]), taken };

  const dropped = new Set(linesOf(scan, replaced).map((line) => line.start));
  const moved = leaving.filter((line) => !dropped.has(line.start));
  return { scan: moveLines(scan, leaving, moved), taken };
}
