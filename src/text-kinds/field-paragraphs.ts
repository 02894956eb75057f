// A patch's description may be several paragraphs of fields. A footer has no blank lines, so the
// model gets the paragraphs joined, and the blank lines are put back after an edit.

import type { ParseOptions } from '../message/index.js';
import {
  firstParagraph,
  holdsOnlyFields,
  lineCounter,
  lines,
  type Range,
} from '../message/internal.js';

export interface FieldParagraph {
  /** The blank lines between the paragraph above and this paragraph. */
  readonly gap: string;
  readonly text: string;
  /** The numbers of the paragraph's lines in the patch. */
  readonly numbers: readonly number[];
}

/** One line such as `Makefile: fix the build`. Above another paragraph, that line is a title. */
const TITLE_WITH_COLON = /^\w+: +\S+ +\S.*\r?\n$/;

/** Returns the paragraphs of a description, or `undefined` if it has a title or any prose. */
export function readFieldParagraphs(
  text: string,
  content: Range,
  options: ParseOptions,
): FieldParagraph[] | undefined {
  const paragraphs: FieldParagraph[] = [];
  const lineOf = lineCounter(text);
  for (let at = content.start; at < content.end; ) {
    const range = firstParagraph(text, at, content.end, undefined);
    if (!holdsOnlyFields(text, range, options)) return undefined;
    paragraphs.push({
      gap: text.slice(at, range.start),
      text: text.slice(range.start, range.end),
      numbers: Array.from(lines(text, range.start, range.end), ({ start }) => lineOf(start)),
    });
    at = range.end;
  }
  const hasTitle = paragraphs.length > 1 && TITLE_WITH_COLON.test(paragraphs[0]?.text ?? '');
  return hasTitle ? undefined : paragraphs;
}

/**
 * Returns an edited footer in the paragraphs that it came from. The paragraphs from the first
 * change to the last become one paragraph.
 */
export function inParagraphs(footer: string, paragraphs: readonly FieldParagraph[]): string {
  let start = 0;
  let above = 0;
  for (const { text } of paragraphs.slice(0, -1)) {
    if (!footer.startsWith(text, start)) break;
    start += text.length;
    above++;
  }

  let end = footer.length;
  let below = paragraphs.length;
  for (const { text } of paragraphs.slice(above + 1).reverse()) {
    const from = end - text.length;
    const startsLine = from === start || (from > start && footer[from - 1] === '\n');
    if (!startsLine || !footer.startsWith(text, from)) break;
    end = from;
    below--;
  }

  const changed = { gap: paragraphs[above]?.gap ?? '', text: footer.slice(start, end) };
  return [...paragraphs.slice(0, above), changed, ...paragraphs.slice(below)]
    .filter(({ text }) => text !== '')
    .map(({ gap, text }, index) => (index === 0 ? text : gap + text))
    .join('');
}
