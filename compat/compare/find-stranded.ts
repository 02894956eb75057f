// Finds the lines above a footer that are surely meant as its fields.

import type { CommitMessage, Field } from '../../src/message/index.js';
import {
  contentStart,
  type FooterScan,
  firstParagraph,
  footerStart,
  groupByField,
  hasKey,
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
  titleRange,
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

function findSure(scan: FooterScan): Item[] {
  const { text, options } = scan;
  const top = contentStart(text, textStart(text), scan.contentEnd, options.comments);
  const quoted = quotedLines(visibleLines(text, { start: top, end: footerStart(scan) }, options.comments));
  const readByGerrit = new Set(strandedIds(scan).map((span) => span.start));
  const found: Item[] = [];
  for (const paragraph of paragraphsAbove(scan)) {
    const spans = scanSpans(text, paragraph, options);
    const lastProse = spans.findLast((span) => isProse(text, span) && !isWrittenByGit(text, span.start))?.start ?? -1;
    for (const group of groupByField(spans).groups) {
      const [span] = group;
      if (span.start === top) continue;
      const item = toItem(scan, group);
      const { key, value } = item;
      // With prose below it, a line could be part of a sentence, unless its value is plainly complete.
      const standsAlone = span.start > lastProse || (!span.folded && (hasAddress(value) || idOf(item) !== undefined));
      const isSure =
        isKnownKey(key, options.trailers?.keys) &&
        fitsKey(key, value, options.trailers?.keys) &&
        standsAlone &&
        !quoted.has(span.start);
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
    new Set(fields.map(idOf).filter((id) => id !== undefined));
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
  return withoutSecondIds(scan, findSure(scan), footer);
}

/** Every line above the footer that is a field with this key, but for the title's first line and quoted passages. */
export function fieldsAboveFooter(message: CommitMessage, key: string): (Item & { readonly line: number })[] {
  const scan = scanOf(message);
  const { text, options } = scan;
  const above = { start: titleRange(scan).start, end: footerStart(scan) };
  const isAskedFor = ([span]: [Span, ...Span[]]): boolean => span.start > above.start && hasKey(text, span, key);
  const groups = [...paragraphsAbove(scan)].flatMap((paragraph) =>
    groupByField(scanSpans(text, paragraph, options)).groups.filter(isAskedFor),
  );
  if (groups.length === 0) return [];
  const quoted = quotedLines(visibleLines(text, above, options.comments));
  const lineOf = lineCounter(text);
  return groups
    .filter(([span]) => !quoted.has(span.start))
    .map((group) => ({ ...toItem(scan, group), line: lineOf(group[0].start) }));
}
