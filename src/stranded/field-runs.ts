// Cuts the text above the footer into runs: fields that stand together, with no prose between them.

import {
  contentStart,
  type FooterScan,
  firstParagraph,
  footerStart,
  groupByField,
  idOf,
  isProse,
  isWrittenByGit,
  type Range,
  readKey,
  readValue,
  type Span,
  scanSpans,
  textStart,
  tidy,
  trim,
  visibleLines,
} from '../message/internal.js';
import { SQUASH_LINE, unindentSquashes } from './git-squash.js';
import { hasAddress } from './known-fields.js';
import { quotedLines } from './quotations.js';

/** A field with the annotations right below it. */
export interface Item extends Range {
  readonly key: string;
  readonly value: string;
  readonly hasAnnotations: boolean;
  /** Returns the lines as they would stand in a footer, joined by `\n`. */
  readonly lines: () => string;
}

/** A line above the footer that has the form of a field. It may still be a piece of prose. */
export interface Candidate extends Item {
  /** Whether the line is indented, fenced, in quotation marks or introduced by a colon. */
  readonly isQuoted: boolean;
  /** Whether the line is indented, fenced, in quotation marks, or a part of a copied message. */
  readonly isMarkedAsQuote: boolean;
  /** Whether the line stands in git's own squash, where its indent hides it from every reader. */
  readonly isSquashed: boolean;
  /** Whether prose follows anywhere below in the same paragraph. */
  readonly isAboveProse: boolean;
  /**
   * The prose line that follows before the next field does. It could be the rest of this line's
   * sentence.
   */
  readonly nextProse: string | undefined;
  /** The first prose line below in the same paragraph, perhaps below more fields. */
  readonly nearestProse: string | undefined;
  /** Whether the value is plainly complete: an address or an id, on one line. */
  readonly isComplete: boolean;
}

export type Run = readonly Candidate[];

export function toItem({ text, options }: FooterScan, group: readonly [Span, ...Span[]]): Item {
  const [field] = group;
  const firstText = group.findIndex((span) => span.kind === 'text');
  const own = firstText === -1 ? group : group.slice(0, firstText);
  const range = { start: field.start, end: (own.at(-1) ?? field).end };
  return {
    ...range,
    lines: () => tidy(text, range, options.comments),
    key: readKey(text, field),
    value: readValue(text, field, options.comments),
    hasAnnotations: own.length > 1,
  };
}

function* paragraphsAbove(scan: FooterScan): Generator<Range> {
  const { text, options } = scan;
  const end = footerStart(scan);
  let paragraph = firstParagraph(text, textStart(text), end, options.comments);
  while (paragraph.start < paragraph.end) {
    yield paragraph;
    paragraph = firstParagraph(text, paragraph.end, end, options.comments);
  }
}

/** Returns the scan with the text in which git's own squashes have no indent. */
function withPlainSquashes(scan: FooterScan, above: Range): FooterScan {
  const { text, options } = scan;
  if (!text.includes(SQUASH_LINE)) return scan;
  const own = [...visibleLines(text, above, options.comments)];
  let plain = '';
  for (const [line, content] of unindentSquashes(own, quotedLines(own))) {
    plain += text.slice(plain.length, line.start) + content;
  }
  return { ...scan, text: plain + text.slice(plain.length) };
}

/** Returns for each span the first span of prose below it. */
function nearestProseOf(spans: readonly Span[], isWords: (span: Span) => boolean): Map<Span, Span> {
  const nearest = new Map<Span, Span>();
  let below: Span | undefined;
  for (const span of spans.toReversed()) {
    if (isWords(span)) below = span;
    else if (below !== undefined) nearest.set(span, below);
  }
  return nearest;
}

/** Returns the runs above the footer, in order. The title's first line belongs to no run. */
export function runsAbove(given: FooterScan): Run[] {
  const { options } = given;
  const top = contentStart(given.text, textStart(given.text), given.contentEnd, options.comments);
  const above = { start: top, end: footerStart(given) };
  const scan = withPlainSquashes(given, above);
  const { text } = scan;
  const quoted = quotedLines(visibleLines(text, above, options.comments));
  const isAuthorsProse = (span: Span): boolean =>
    isProse(text, span) && !isWrittenByGit(text, span.start);
  const runs: Run[] = [];
  for (const paragraph of paragraphsAbove(scan)) {
    const spans = scanSpans(text, paragraph, options);
    const lastProseStart = spans.findLast(isAuthorsProse)?.start ?? -1;
    let run: Candidate[] = [];
    const proseBelow = nearestProseOf(spans, isAuthorsProse);
    for (const group of groupByField(spans).groups) {
      const [field] = group;
      if (field.start === top) continue;
      const item = toItem(scan, group);
      const prose = group.find(isAuthorsProse);
      const nearest = proseBelow.get(field);
      // A heading such as `See:` belongs to the lines below it, and not to the fields around it.
      const isHeading = item.value === '' && group[1]?.kind === 'text';
      if (isHeading) run = [];
      if (run.length === 0) runs.push(run);
      run.push({
        ...item,
        isQuoted: quoted.has(field.start),
        isMarkedAsQuote: quoted.get(field.start) === 'marked',
        isSquashed: text[field.start] !== given.text[field.start],
        isAboveProse: field.start < lastProseStart,
        nextProse: prose && trim(text, prose.start, prose.end),
        nearestProse: nearest && trim(text, nearest.start, nearest.end),
        isComplete: !field.folded && (hasAddress(item.value) || idOf(item) !== undefined),
      });
      if (isHeading || prose !== undefined) run = [];
    }
  }
  return runs;
}

/** Returns the fields of the footer itself. */
export function footerItems(scan: FooterScan): Item[] {
  return groupByField(scan.spans).groups.map((group) => toItem(scan, group));
}
