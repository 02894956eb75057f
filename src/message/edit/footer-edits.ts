// The footer edits of CommitMessage. Each takes a scan and gives the new text.

import type { DraftEntry, FieldEntry, FooterEntry } from '../entry.js';
import { type Identity, valueFor } from '../identity.js';
import { type FooterScan, readEntries, readValue, type Span } from '../read/footer-scan.js';
import { compareKeys, type FooterKey, keyEquals } from '../read/keys.js';
import { lineEnding } from '../read/lines.js';
import { checkKey, foldValue, formatField } from './caller-text.js';
import { insertLines, openFooter } from './splice.js';
import { closingFields, partAt, rescueIds } from './stranded-ids.js';
import { writeFooter } from './write-footer.js';

/** Where {@link CommitMessage.addFooter} puts new fields. If the key is not there, they go last. */
export interface FooterPlace {
  /** Above the first field with this key. It wins over `after`. */
  readonly before?: FooterKey | undefined;
  /** Below the last field with this key, and below the comments and other lines that follow it. */
  readonly after?: FooterKey | undefined;
}

export type Values = string | readonly string[];

export function listOf(values: Values): readonly string[] {
  return Array.isArray(values) ? values : [values as string];
}

export function hasKey(text: string, span: Span, key: string): boolean {
  return span.kind === 'field' && keyEquals(text, span.start, span.keyEnd, key);
}

function isFieldOf(entry: FooterEntry, key: string): entry is FieldEntry {
  return entry.kind === 'field' && keyEquals(entry.key, 0, entry.key.length, key);
}

/** The fields that `matches` picks, each followed by the comments that belong to it. */
function withComments(entries: readonly FooterEntry[], matches: (field: FieldEntry) => boolean): FooterEntry[] {
  let inside = false;
  return entries.filter((entry) => {
    if (entry.kind === 'field') inside = matches(entry);
    return inside && entry.kind !== 'text';
  });
}

export function groupOf(entries: readonly FooterEntry[], key: string): FooterEntry[] {
  return withComments(entries, (field) => isFieldOf(field, key));
}

/** The index of the span above which new fields go. */
function placeIndex({ text, spans }: FooterScan, { before, after }: FooterPlace): number {
  const first = before === undefined ? -1 : spans.findIndex((span) => hasKey(text, span, before));
  if (first !== -1) return first;
  const last = after === undefined ? -1 : spans.findLastIndex((span) => hasKey(text, span, after));
  if (last === -1) return spans.length;
  const next = spans.findIndex((span, index) => index > last && span.kind === 'field');
  return next === -1 ? spans.length : next;
}

export function addFields(given: FooterScan, key: string, values: Values, place: FooterPlace | undefined): string {
  const ending = lineEnding(given.text);
  let fields = '';
  for (const value of listOf(values)) fields += formatField(key, value, ending, given.options);
  if (fields === '') {
    checkKey(key);
    return given.text;
  }
  const scan = rescueIds(given);
  const { text, spans } = scan;
  const index = place === undefined ? spans.length : placeIndex(scan, place);
  if (spans.length === 0) return openFooter(scan, fields, ending);
  if (scan.sturdy) return insertLines(text, spans[index]?.start ?? scan.contentEnd, fields, ending);
  const entries: DraftEntry[] = readEntries(scan);
  const added = listOf(values).map((value): DraftEntry => ({ kind: 'field', key, value }));
  return writeFooter(scan, [...entries.slice(0, index), ...added, ...entries.slice(index)]).text;
}

/** A value as it reads once stored. One that the footer gave out is taken as it is. */
function asRead(key: string, value: string, present: { has(value: string): boolean }): string {
  return present.has(value) ? value : foldValue(key, value, ' ');
}

function holdsPair({ text, options }: FooterScan, spans: readonly Span[], key: string, value: string): boolean {
  const own = spans.filter((span) => hasKey(text, span, key));
  const present = new Set(own.map((span) => readValue(text, span, options.comments)));
  return present.has(asRead(key, value, present));
}

export function ensureField(scan: FooterScan, key: string, value: string, place: FooterPlace | undefined): string {
  checkKey(key);
  if (holdsPair(scan, scan.spans, key, value)) return scan.text;
  const rescued = rescueIds(scan);
  if (rescued !== scan) return ensureField(rescued, key, value, place);
  const closing = closingFields(scan);
  if (closing[0] !== undefined && holdsPair(scan, closing, key, value)) return partAt(scan, closing[0]).text;
  return addFields(scan, key, value, place);
}

export function ensurePerson(scan: FooterScan, key: string, person: Identity | string): string {
  const { text, options } = scan;
  const own = [...scan.spans, ...closingFields(scan)].filter((span) => hasKey(text, span, key));
  const values = own.map((span) => readValue(text, span, options.comments));
  return ensureField(scan, key, valueFor(person, values), undefined);
}

export function setFields(given: FooterScan, key: string, values: Values): string {
  checkKey(key);
  const scan = listOf(values).length === 0 ? given : rescueIds(given);
  const entries = readEntries(scan);
  const group = groupOf(entries, key);
  const [first] = group;
  if (first === undefined) return addFields(scan, key, values, undefined);

  // A field that already says what is wanted keeps its bytes and its comments.
  const owned: FooterEntry[][] = [];
  for (const entry of group) {
    if (entry.kind === 'field') owned.push([]);
    owned.at(-1)?.push(entry);
  }
  const unused = new Map<string, FooterEntry[][]>();
  for (const own of owned.toReversed()) {
    const field = own[0] as FieldEntry;
    if (field.key !== key) continue;
    if (!unused.get(field.value)?.push(own)) unused.set(field.value, [own]);
  }
  const wanted = listOf(values).flatMap((value): DraftEntry[] => {
    return unused.get(asRead(key, value, unused))?.pop() ?? [{ kind: 'field', key, value, line: first.line }];
  });
  const replaced = new Set(group);
  const footer = entries.flatMap((entry): DraftEntry[] => {
    if (entry === first) return wanted;
    return replaced.has(entry) ? [] : [entry];
  });
  return writeFooter(scan, footer, wanted.length > 0).text;
}

export function removeFields(scan: FooterScan, key: string, value: string | undefined): string {
  const entries = readEntries(scan);
  const present = new Set(entries.filter((entry) => isFieldOf(entry, key)).map((field) => field.value));
  const wanted = value === undefined ? undefined : asRead(key, value, present);
  const removed = new Set(
    withComments(entries, (field) => isFieldOf(field, key) && (wanted === undefined || field.value === wanted)),
  );
  if (removed.size === 0) return scan.text;
  return writeFooter(
    scan,
    entries.filter((entry) => !removed.has(entry)),
  ).text;
}

export function sortFields(scan: FooterScan): string {
  // Comments and text sort with the field above them; those above the first field stay first.
  let key = '';
  const keyed = readEntries(scan).map((entry) => {
    if (entry.kind === 'field') key = entry.key.toLowerCase();
    return { key, entry };
  });
  keyed.sort((left, right) => compareKeys(left.key, right.key));
  return writeFooter(
    scan,
    keyed.map(({ entry }) => entry),
  ).text;
}
