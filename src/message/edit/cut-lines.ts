// The one way to take lines out of a text. An editor's comment lines among them stay.

import type { FooterScan } from '../read/footer-scan.js';
import { isBlank, lineEnd, type Range, textStart } from '../read/lines.js';
import { commentLines, contentEnd } from '../read/paragraphs.js';

/** Whole lines that are to go. */
export interface Cut extends Range {
  /** Whether the blank lines above go too. By default they go if a blank line or nothing follows. */
  readonly withGap?: boolean;
}

function joinNeighbours(cuts: readonly Cut[]): Cut[] {
  const joined: Cut[] = [];
  for (const cut of cuts) {
    const last = joined.at(-1);
    if (last?.end === cut.start) joined[joined.length - 1] = { ...last, end: cut.end };
    else joined.push(cut);
  }
  return joined;
}

/** Returns the text without these lines. The cuts must be in order. */
export function cutLines(
  { text, options: { comments } }: Pick<FooterScan, 'text' | 'options'>,
  cuts: readonly Cut[],
): string {
  let at = textStart(text);
  let kept = text.slice(0, at);
  for (const { start, end, withGap } of joinNeighbours(cuts)) {
    const takesGap = withGap ?? isBlank(text, end, lineEnd(text, end));
    const from = takesGap ? contentEnd(text, at, start, comments) : start;
    kept += text.slice(at, from) + commentLines(text, { start: from, end }, comments);
    at = end;
  }
  return kept + text.slice(at);
}
