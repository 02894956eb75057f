import { CommitMessage } from '../../src/message/commit-message.js';
import type { Field } from '../../src/message/entry.js';
import {
  type FooterScan,
  isProse,
  isReadByGit,
  readKey,
  readValue,
  type Span,
  scanFooter,
  scanSpans,
} from '../../src/message/footer-scan.js';
import { idOf } from '../../src/message/gerrit-rule.js';
import { footerStart } from '../../src/message/layout.js';
import { completeLine, isBlank, lineEnd, lineEnding, type Range, textStart } from '../../src/message/lines.js';
import {
  commentLines,
  contentEnd,
  contentStart,
  firstParagraph,
  tidy,
  visibleLines,
} from '../../src/message/paragraphs.js';
import { insertLines, openFooter } from '../../src/message/splice.js';
import { strandedIds } from '../../src/message/stranded.js';
import { checkOptions, type ParseOptions } from '../../src/message/syntax.js';
import { toMessage } from '../../src/message/views.js';
import type { TrailerConfig } from '../git/config.js';
import type { CompareOptions } from './compare-dialects.js';
import { fitsKey, hasAddress, isKnownKey } from './known-fields.js';
import { quotedLines } from './quotations.js';

/** A field with the comments that belong to it. */
interface Item extends Range {
  readonly key: string;
  readonly value: string;
  readonly hasComments: boolean;
}

function toItem({ text, options }: FooterScan, spans: readonly Span[], index: number): Item {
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

function pairOf({ key, value }: Item): string {
  return `${key.toLowerCase()}:${value}`;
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

/** The lines above the footer that are surely meant as its fields. */
function findStranded(scan: FooterScan): Item[] {
  const { text, options } = scan;
  const top = contentStart(text, textStart(text), scan.contentEnd, options.comments);
  const quoted = quotedLines(visibleLines(text, { start: top, end: footerStart(scan) }, options.comments));
  const readByGerrit = new Set(strandedIds(scan).map((span) => span.start));
  const found: Item[] = [];
  for (const paragraph of paragraphsAbove(scan)) {
    const spans = scanSpans(text, paragraph, options);
    const lastProse = spans.findLastIndex(
      (span) => isProse(text, span) && !text.startsWith('(cherry picked from ', span.start),
    );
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

/** The footer's own exact repeats. Sign-offs with another between them record who passed a patch on. */
function findRepeats(scan: FooterScan, footer: readonly Item[]): Item[] {
  if (footer.length < scan.spans.length) return [];
  const seen = new Set<string>();
  let lastSignOff = '';
  return footer.filter((item) => {
    const pair = pairOf(item);
    const isSignOff = pair.startsWith('signed-off-by:');
    const repeats = isSignOff
      ? item.key + pair === lastSignOff
      : seen.has(pair) && isKnownKey(item.key, scan.options.trailers?.keys);
    if (isSignOff) lastSignOff = item.key + pair;
    seen.add(pair);
    return repeats;
  });
}

/** The text without these ranges, which are in order. A paragraph that is left empty goes with its empty line. */
function cutOut(text: string, ranges: readonly Range[], options: ParseOptions): string {
  const { comments } = options;
  const joined: { start: number; end: number }[] = [];
  for (const { start, end } of ranges) {
    const last = joined.at(-1);
    if (last?.end === start) last.end = end;
    else joined.push({ start, end });
  }
  let kept = '';
  let at = 0;
  for (const { start, end } of joined) {
    const endsParagraph = end === text.length || isBlank(text, end, lineEnd(text, end));
    const from = endsParagraph ? contentEnd(text, at, start, comments) : start;
    kept += text.slice(at, from) + commentLines(text, { start: from, end }, comments);
    at = end;
  }
  return kept + text.slice(at);
}

/** One round of gathering. */
function gather(scan: FooterScan): string {
  const { text, spans, options } = scan;
  const footer = spans.flatMap((span, index) => (span.kind === 'field' ? [toItem(scan, spans, index)] : []));
  const stranded = withoutSecondIds(scan, findStranded(scan), footer);
  if (stranded.length === 0) return cutOut(text, findRepeats(scan, footer), options);

  const present = new Set(footer.map(pairOf));
  const fresh = stranded.filter(
    (item) => item.hasComments || (!present.has(pairOf(item)) && present.add(pairOf(item))),
  );
  const ending = lineEnding(text);
  const added = fresh.map((item) => completeLine(tidy(text, item, options.comments)).replaceAll('\n', ending)).join('');
  const longer = footer[0] ? insertLines(text, footer[0].start, added, ending) : openFooter(scan, added, ending);
  // The last line has just been given its line end, if it had none.
  return cutOut(
    longer,
    stranded.map(({ start, end }) => ({ start, end: lineEnd(longer, end - 1) })),
    options,
  );
}

/** Whether the model and git still read every field that they did, and the gathered ones too. */
function isSound(before: FooterScan, after: FooterScan): boolean {
  return after.spans.length > 0 && (isReadByGit(after) || (before.spans.length > 0 && !isReadByGit(before)));
}

function withConfig(options: ParseOptions, config: TrailerConfig | undefined): ParseOptions {
  if (config === undefined) return options;
  const keys = config.aliases.flatMap(({ name, key }) => (key ? [name, key] : [name]));
  return checkOptions({
    ...options,
    trailers: {
      separators: config.separators,
      keys,
      comments: options.trailers?.comments ?? ((options.comments ?? options.scissors) ? undefined : config.comments),
    },
  });
}

/**
 * Gathers into the footer what is surely meant as a field: a line with a well-known or configured
 * key and a value of its kind, which an empty line cuts off, which is glued to the title or to
 * prose, or which is strewn through a squashed message. Exact repeats become one.
 *
 * It never makes a second Change-Id, lifts nothing out of an indented or quoted passage, loses no
 * other text, and changes nothing on a second run. When unsure, it leaves the line alone.
 *
 * @param message - The message, or its text.
 * @param options - git's trailer settings, whose keys count as known.
 * @example
 * ```ts
 * import { fixFooter } from 'git-footer/compare';
 *
 * const message = fixFooter('Fix it\n\nCo-authored-by: Bo\n\nSigned-off-by: Ann\n');
 * message.toString(); // => 'Fix it\n\nCo-authored-by: Bo\nSigned-off-by: Ann\n'
 * ```
 */
export function fixFooter(message: CommitMessage | string, options: CompareOptions = {}): CommitMessage {
  const original = toMessage(message);
  let scan = scanFooter(original.text, withConfig(original.options, options.config));
  // Taking a line out can make its neighbours plain, so this goes on until nothing moves.
  for (let text = gather(scan); text !== scan.text; text = gather(scan)) {
    const next = scanFooter(text, scan.options);
    if (!isSound(scan, next)) break;
    scan = next;
  }
  return scan.text === original.text ? original : CommitMessage.parse(scan.text, original.options);
}
