// Finds the lines above a footer that are surely meant as its fields.

import { strandedIds } from '../../src/message/edit/stranded-ids.js';
import type { Field } from '../../src/message/entry.js';
import {
  type FooterScan,
  isProse,
  readKey,
  readValue,
  type Span,
  scanSpans,
} from '../../src/message/read/footer-scan.js';
import { idOf } from '../../src/message/read/gerrit-rule.js';
import { isWrittenByGit } from '../../src/message/read/git-rule.js';
import { type Range, textStart } from '../../src/message/read/lines.js';
import { contentStart, firstParagraph, visibleLines } from '../../src/message/read/paragraphs.js';
import { footerStart } from '../../src/message/read/parts.js';
import { fitsKey, hasAddress, isKnownKey } from './known-fields.js';
import { quotedLines } from './quotations.js';

/** A field with the comments that belong to it. */
export interface Item extends Range {
  readonly key: string;
  readonly value: string;
  readonly hasComments: boolean;
}

export function toItem({ text, options }: FooterScan, spans: readonly Span[], index: number): Item {
  const span = spans[index] as Span;
  let last = index;
  while (spans[last + 1]?.kind === 'comment') last++;
  const value = readValue(text, span, options.comments);
  return {
    start: span.start,
    end: (spans[last] as Span).end,
    key: readKey(text, span),
    value,
    hasComments: last > index,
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
    const lastProse = spans.findLastIndex((span) => isProse(text, span) && !isWrittenByGit(text, span.start));
    spans.forEach((span, index) => {
      if (span.kind !== 'field' || span.start === top) return;
      const item = toItem(scan, spans, index);
      const { key, value } = item;
      // With prose below it, a line could be part of a sentence, unless its value is plainly complete.
      const standsAlone = index > lastProse || (!span.folded && (hasAddress(value) || idOf(item) !== undefined));
      const isSure =
        isKnownKey(key, options.trailers?.keys) && fitsKey(key, value) && standsAlone && !quoted.has(span.start);
      if (isSure || readByGerrit.has(span.start)) found.push(item);
    });
  }
  return found;
}

/** Leaves an id where it is unless the change has that id already, or has none and this is the only one. */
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
