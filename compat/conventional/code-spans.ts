// Inline code, as Markdown reads it: from a run of backticks to the next run of the same length.

import { groupBy } from '../../src/support/group-by.js';

/**
 * Returns a paragraph of the same length and lines, with its inline code overwritten. A `>` is
 * neither a blank, nor a part of a word or of a URL.
 */
export function withoutCodeSpans(paragraph: string): string {
  if (!paragraph.includes('`')) return paragraph;
  const runs = Array.from(paragraph.matchAll(/`+/g), ({ 0: run, index }) => ({
    start: index,
    length: run.length,
  }));
  // The runs that are still ahead, by their length, and with the nearest one last.
  const ahead = groupBy(runs.toReversed(), ({ length }) => length);
  let masked = '';
  for (const { start, length } of runs) {
    const sameLength = ahead.get(length) ?? [];
    sameLength.pop();
    const closing = sameLength.at(-1);
    const isInsideSpan = start < masked.length;
    if (isInsideSpan || closing === undefined) continue;
    const span = paragraph.slice(start, closing.start + length);
    masked += paragraph.slice(masked.length, start);
    masked += span.replace(/[^\n]+/g, (code) => '>'.repeat(code.length));
  }
  return masked + paragraph.slice(masked.length);
}
