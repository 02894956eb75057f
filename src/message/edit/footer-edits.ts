// The footer edits of CommitMessage. Each edit takes a scan and returns the new text.

import { checkKeyType, isRecord, wrongType } from '../argument-types.js';
import type { DraftEntry, Field, FieldEntry, FooterEntry } from '../entry.js';
import { type Identity, isIdentity, isSamePerson, toValue, valueFor } from '../identity.js';
import { closingFields, strandedIds } from '../read/closing-fields.js';
import { groupByField, groupsOf, reuseGroups } from '../read/field-groups.js';
import { type FooterScan, hasKey, readEntries, readValue } from '../read/footer-scan.js';
import { compareKeys, type FooterKey, isSameKey } from '../read/keys.js';
import { lineEnding } from '../read/lines.js';
import { checkKey, foldValue, formatField } from './caller-text.js';
import { liftField, liftIds } from './lift.js';
import { insertLines, openFooter } from './splice.js';
import { partUrlLines, writeFooter } from './write-footer.js';

/**
 * Where {@link CommitMessage.addFooter} puts new fields. If no field has the named key, the new
 * fields go last.
 */
export interface FooterPlace {
  /** Puts the fields above the first field with this key. `before` wins over `after`. */
  readonly before?: FooterKey | undefined;
  /**
   * Puts the fields below the last field with this key, and below the in-footer comments and other
   * lines that follow that field.
   */
  readonly after?: FooterKey | undefined;
}

export type Values = string | readonly string[];

export function listOf(values: Values): readonly string[] {
  return Array.isArray(values) ? values : [values as string];
}

/** Returns the values that a caller has given, with each person as text. */
export function toValues(given: string | Identity | readonly (string | Identity)[]): Values {
  return Array.isArray(given) ? given.map(toValue) : toValue(given as string | Identity);
}

function checkPlace(place: FooterPlace | undefined): void {
  if (!place) return;
  if (!isRecord(place)) {
    throw wrongType("the place must be an object such as { before: 'Signed-off-by' }", place);
  }
  if (place.before) checkKeyType(place.before, 'the option before');
  if (place.after) checkKeyType(place.after, 'the option after');
}

/** Returns the index of the span above which new fields go. */
function placeIndex({ text, spans }: FooterScan, { before, after }: FooterPlace): number {
  const first = before === undefined ? -1 : spans.findIndex((span) => hasKey(text, span, before));
  if (first !== -1) return first;
  const last = after === undefined ? -1 : spans.findLastIndex((span) => hasKey(text, span, after));
  if (last === -1) return spans.length;
  const next = spans.findIndex((span, index) => index > last && span.kind === 'field');
  return next === -1 ? spans.length : next;
}

/** Returns the lines of a field for each value. Throws if the key or a value cannot be stored. */
function formatFields({ text, options }: FooterScan, key: string, values: Values): string {
  const ending = lineEnding(text);
  let fields = '';
  for (const value of listOf(values)) fields += formatField(key, value, ending, options);
  return fields;
}

/**
 * Writes new fields, whose text is `written`, into a message whose ids have been lifted. Two fast
 * paths skip the proof, which would more than double the time of an edit.
 */
function insertFields(
  scan: FooterScan,
  fields: readonly Field[],
  written: string,
  place?: FooterPlace,
): string {
  const { text, spans } = scan;
  const ending = lineEnding(text);
  const index = place === undefined ? spans.length : placeIndex(scan, place);
  // A new footer has no old field that the edit could harm.
  if (spans.length === 0) return openFooter(scan, written, ending);
  // In a footer without prose and URL lines, a new field changes no reading of the old fields.
  if (scan.sturdy) {
    return insertLines(text, spans[index]?.start ?? scan.contentEnd, written, ending);
  }
  const entries: DraftEntry[] = readEntries(scan);
  const added = fields.map((field): DraftEntry => ({ kind: 'field', ...field }));
  return writeFooter(scan, [...entries.slice(0, index), ...added, ...entries.slice(index)]).text;
}

export function addFields(
  given: FooterScan,
  key: string,
  values: Values,
  place: FooterPlace | undefined,
): string {
  checkPlace(place);
  const written = formatFields(given, key, values);
  if (written === '') {
    checkKey(key);
    return given.text;
  }
  const supplied = listOf(values).map((value) => ({ key, value }));
  return insertFields(liftIds(given, supplied).scan, supplied, written, place);
}

/**
 * Returns a value as it will read back once it is stored. A value that is already `present` is
 * returned as it is.
 */
export function asRead(
  key: string,
  value: string,
  present: { has(value: string): boolean },
): string {
  return present.has(value) ? value : foldValue(key, value, ' ');
}

function holdsPair(scan: FooterScan, key: string, value: string): boolean {
  const { text, spans, options } = scan;
  const own = spans.filter((span) => hasKey(text, span, key));
  const present = new Set(own.map((span) => readValue(text, span, options.comments)));
  return present.has(asRead(key, value, present));
}

export function ensureField(
  given: FooterScan,
  key: string,
  value: string,
  place: FooterPlace | undefined,
): string {
  checkKey(key);
  checkPlace(place);
  if (holdsPair(given, key, value)) return given.text;
  const supplied = [{ key, value }];
  const spellings = [value, foldValue(key, value, ' ')];
  const isNamed = (field: Field): boolean =>
    isSameKey(field.key, key) && spellings.includes(field.value);
  const lifted = liftField(given, isNamed, supplied);
  const scan = lifted === given ? given : partUrlLines(lifted);
  if (holdsPair(scan, key, value)) return scan.text;
  return insertFields(scan, supplied, formatFields(scan, key, value), place);
}

/** Returns the key's values in the footer, or else among the fields that close the message. */
function presentValues(scan: FooterScan, key: string): string[] {
  const { text, options } = scan;
  const own = [...scan.spans, ...closingFields(scan)].filter((span) => hasKey(text, span, key));
  return own.map((span) => readValue(text, span, options.comments));
}

/** Returns the value to ensure. A person who is there already keeps the old spelling. */
export function valueToEnsure(scan: FooterScan, key: string, given: string | Identity): string {
  if (!isIdentity(given)) return given;
  checkKey(key);
  const written = toValue(given);
  return presentValues(scan, key).find((value) => isSamePerson(value, given)) ?? written;
}

export function ensurePerson(scan: FooterScan, key: string, person: Identity | string): string {
  return ensureField(scan, key, valueFor(person, presentValues(scan, key)), undefined);
}

/** Replaces the key's fields. `values` must hold at least one value. */
export function setFields(given: FooterScan, key: string, values: Values): string {
  checkKey(key);
  // Old fields below prose are replaced only where an id makes those lines the footer.
  const hasIdToLift = strandedIds(given).length > 0;
  const scan = hasIdToLift ? liftField(given, (field) => isSameKey(field.key, key)) : given;
  const entries = readEntries(scan);
  const groups = groupsOf(entries, key);
  const first = groups[0]?.[0];
  if (first === undefined) return addFields(scan, key, values, undefined);

  const present = new Set(groups.map(([field]) => field.value));
  const fields = listOf(values).map((value) => ({ key, value: asRead(key, value, present) }));
  const { reused } = reuseGroups(groups, fields);
  const wanted = listOf(values).flatMap(
    (value, index): DraftEntry[] =>
      reused[index] ?? [{ kind: 'field', key, value, line: first.line }],
  );
  const replaced = new Set(groups.flat());
  const footer = entries.flatMap((entry): DraftEntry[] => {
    if (entry === first) return wanted;
    return replaced.has(entry) ? [] : [entry];
  });
  return writeFooter(scan, footer, true).text;
}

export function sortFields(scan: FooterScan): string {
  const { above, groups } = groupByField(readEntries(scan));
  const keyOf = ([field]: FooterEntry[]): string => (field as FieldEntry).key.toLowerCase();
  groups.sort((left, right) => compareKeys(keyOf(left), keyOf(right)));
  return writeFooter(scan, [...above, ...groups.flat()]).text;
}
