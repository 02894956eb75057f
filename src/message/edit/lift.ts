// The step before an edit opens a footer. A new footer below the fields that close a message would
// hide their Change-Id from Gerrit, so those fields are lifted into the footer first.

import type { Field } from '../entry.js';
import { closingFields, strandedIds } from '../read/closing-fields.js';
import { groupByField } from '../read/field-groups.js';
import { type FooterScan, readField, type Span, scanFooter } from '../read/footer-scan.js';
import { isSameKey } from '../read/keys.js';
import { type Line, lineEnding, trimEnd } from '../read/lines.js';
import { visibleLines } from '../read/paragraphs.js';
import { cutLines } from './cut-lines.js';
import { openFooter, partAt } from './splice.js';

export interface Lifted {
  /** The message after the lift. It is the given scan if there was nothing to lift. */
  readonly scan: FooterScan;
  /** The lines that have left the title or the body, without their trailing blanks. */
  readonly taken: readonly string[];
}

/** Says whether an edit is about this field. */
type IsNamed = (field: Field) => boolean;

/** Whether the key is that of a sign-off or a review, which speaks in somebody's name. */
function isAttestation(key: string): boolean {
  return /-by$/i.test(key) && !isSameKey(key, 'Co-authored-by');
}

/** A message has one Change-Id, but may have links to several servers. */
function replaces(supplied: Field, old: Field): boolean {
  if (!isSameKey(supplied.key, old.key)) return false;
  return isSameKey(old.key, 'Change-Id') || supplied.value === old.value;
}

/** Returns the old ids that one of the supplied fields replaces. */
function findReplaced(scan: FooterScan, ids: readonly Span[], supplied: readonly Field[]): Span[] {
  return ids.filter((span) => supplied.some((field) => replaces(field, readField(scan, span))));
}

/**
 * Returns the spans that are to become the footer: the ids, and the fields that close the message
 * beside an id or a named field. A sign-off or a review moves only if it is named, because a body
 * from elsewhere must not forge one.
 */
function findMoving(scan: FooterScan, ids: readonly Span[], isNamed: IsNamed): Span[] {
  const { groups } = groupByField(closingFields(scan));
  const [first] = groups[0] ?? [];
  if (first === undefined || (ids[0] !== undefined && ids[0].start < first.start)) return [...ids];

  const fieldOf = ([span]: readonly [Span, ...Span[]]): Field => readField(scan, span);
  if (ids.length === 0 && !groups.map(fieldOf).some(isNamed)) return [];
  const mayMove = (field: Field): boolean => isNamed(field) || !isAttestation(field.key);
  return [...groups.filter((group) => mayMove(fieldOf(group))).flat(), ...ids];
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

/** Opens a footer with the `moving` spans. The `replaced` spans are left out of the message. */
function lift(scan: FooterScan, moving: readonly Span[], replaced: readonly Span[]): Lifted {
  const leaving = linesOf(scan, [...moving, ...replaced]);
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

/**
 * Brings the ids that stand outside a footer into a new footer, with the fields that close the
 * message beside them. `supplied` are the fields that the edit will write. An id among the supplied
 * fields replaces the old id.
 */
export function liftIds(scan: FooterScan, supplied: readonly Field[] = []): Lifted {
  const ids = strandedIds(scan);
  if (ids.length === 0) return { scan, taken: [] };
  const moving = findMoving(scan, ids, () => false);
  return lift(scan, moving, findReplaced(scan, ids, supplied));
}

/**
 * Like `liftIds`, for an edit that is about a field. If the named field closes the message, the
 * field is lifted, even without an id and even if the field is a review.
 */
export function liftField(
  scan: FooterScan,
  isNamed: IsNamed,
  supplied: readonly Field[] = [],
): FooterScan {
  const ids = strandedIds(scan);
  const otherIds = ids.filter((span) => !isNamed(readField(scan, span)));
  return lift(scan, findMoving(scan, ids, isNamed), findReplaced(scan, otherIds, supplied)).scan;
}

/** Removes each id outside a footer that one of the supplied fields replaces, and moves nothing. */
export function dropReplacedIds(scan: FooterScan, supplied: readonly Field[]): Lifted {
  return lift(scan, [], findReplaced(scan, strandedIds(scan), supplied));
}
