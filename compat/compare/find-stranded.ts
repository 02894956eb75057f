// Finds the lines above a footer that are surely meant as its fields.

import type { CommitMessage, Field } from '../../src/message/index.js';
import {
  contentStart,
  type FooterScan,
  firstParagraph,
  footerStart,
  groupByField,
  idOf,
  isProse,
  isWrittenByGit,
  lineCounter,
  type Range,
  readKey,
  readValue,
  type Span,
  scanOf,
  scanSpans,
  strandedIds,
  textStart,
  visibleLines,
} from '../../src/message/internal.js';
import { fitsKey, hasAddress, isKnownKey } from './known-fields.js';
import { quotedLines } from './quotations.js';

/** A field with the annotations right below it. */
export interface Item extends Range {
  readonly key: string;
  readonly value: string;
  readonly hasAnnotations: boolean;
}

export function toItem({ text, options }: FooterScan, group: readonly [Span, ...Span[]]): Item {
  const [field] = group;
  const firstText = group.findIndex((span) => span.kind === 'text');
  const last = group.at(firstText === -1 ? -1 : firstText - 1) ?? field;
  return {
    start: field.start,
    end: last.end,
    key: readKey(text, field),
    value: readValue(text, field, options.comments),
    hasAnnotations: last !== field,
  };
}

function* paragraphsAbove(scan: FooterScan): Generator<Range> {
  const { text, options } = scan;
  const end = footerStart(scan);
  for (
    let paragraph = firstParagraph(text, textStart(text), end, options.comments);
    paragraph.start < paragraph.end;
  ) {
    yield paragraph;
    paragraph = firstParagraph(text, paragraph.end, end, options.comments);
  }
}

/** The fields above the footer that stand on their own, are not quoted, and that `accepts`. */
function findSure(scan: FooterScan, accepts: (field: Field) => boolean, withIds: boolean): Item[] {
  const { text, options } = scan;
  const top = contentStart(text, textStart(text), scan.contentEnd, options.comments);
  const quoted = quotedLines(visibleLines(text, { start: top, end: footerStart(scan) }, options.comments));
  const readByGerrit = new Set((withIds ? strandedIds(scan) : []).map((span) => span.start));
  const found: Item[] = [];
  for (const paragraph of paragraphsAbove(scan)) {
    const spans = scanSpans(text, paragraph, options);
    const lastProse = spans.findLast((span) => isProse(text, span) && !isWrittenByGit(text, span.start))?.start ?? -1;
    for (const group of groupByField(spans).groups) {
      const [span] = group;
      if (span.start === top) continue;
      const item = toItem(scan, group);
      // With prose below it, a line could be part of a sentence, unless its value is plainly complete.
      const standsAlone =
        span.start > lastProse || (!span.folded && (hasAddress(item.value) || idOf(item) !== undefined));
      const isSure = accepts(item) && standsAlone && !quoted.has(span.start);
      if (isSure || readByGerrit.has(span.start)) found.push(item);
    }
  }
  return found;
}

/** Drops each stranded Change-Id that would give the message a second id, as that of a squashed commit would. */
function withoutSecondIds(scan: FooterScan, stranded: readonly Item[], footer: readonly Item[]): Item[] {
  const { text, options } = scan;
  const read = strandedIds(scan).map((span) => ({
    key: readKey(text, span),
    value: readValue(text, span, options.comments),
  }));
  const idsIn = (fields: readonly Field[]): Set<string | undefined> =>
    new Set(fields.map((field) => idOf(field)).filter((id) => id !== undefined));
  const [own, others] = [idsIn([...footer, ...read]), idsIn(stranded)];
  const allowed = own.size === 0 && others.size === 1 ? others : own;
  const seen = new Map<string | undefined, string>(
    [...footer, ...read].map((field) => [idOf(field), field.key.toLowerCase()]),
  );
  return stranded.filter((item) => {
    const id = idOf(item);
    if (id === undefined) return true;
    if (!seen.has(id)) seen.set(id, item.key.toLowerCase());
    return allowed.has(id) && seen.get(id) === item.key.toLowerCase();
  });
}

export function findStranded(scan: FooterScan, footer: readonly Item[]): Item[] {
  const configured = scan.options.trailers?.keys;
  const isKnown = ({ key, value }: Field): boolean => isKnownKey(key, configured) && fitsKey(key, value, configured);
  return withoutSecondIds(scan, findSure(scan, isKnown, true), footer);
}

/** The stranded fields with this key, whatever their values. */
export function findStrandedOf(scan: FooterScan, key: string): Item[] {
  return findSure(scan, (field) => field.key.toLowerCase() === key.toLowerCase(), false);
}

/** The values of a key that stand above the footer, each with its line. */
export function strandedValues(message: CommitMessage, key: string): { value: string; line: number }[] {
  const lineOf = lineCounter(message.text);
  return findStrandedOf(scanOf(message), key).map(({ value, start }) => ({ value, line: lineOf(start) }));
}
