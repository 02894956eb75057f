// Puts a new title or body in the place of the old one, and rewrites only the lines that differ.

import type { FooterScan } from '../read/footer-scan.js';
import { endingAt, lineEnding, type Range, trimEnd } from '../read/lines.js';
import { commentLines, visibleLines } from '../read/paragraphs.js';

/** One line of a title or a body as it reads. A run of blank lines reads as one empty line. */
interface Row {
  readonly reads: string;
  readonly start: number;
  end: number;
}

function readRows({ text, options }: FooterScan, range: Range): Row[] {
  const rows: Row[] = [];
  for (const line of visibleLines(text, range, options.comments)) {
    const reads = trimEnd(line.text);
    const above = rows.at(-1);
    if (reads === '' && above?.reads === '') above.end = line.end;
    else rows.push({ reads, start: line.start, end: line.end });
  }
  return rows;
}

/**
 * Counts the rows that stay as they are: those above the first change, and those below the last.
 */
function countUnchanged(
  rows: readonly Row[],
  wanted: readonly string[],
): { above: number; below: number } {
  const most = Math.min(rows.length, wanted.length);
  let above = 0;
  while (above < most && rows[above]?.reads === wanted[above]) above++;
  let below = 0;
  while (above + below < most && rows.at(-1 - below)?.reads === wanted.at(-1 - below)) below++;
  return { above, below };
}

/**
 * Returns the text in which the range reads as `content`, whose lines are joined by `\n`.
 * Comment lines among the replaced lines stay, below the new lines.
 */
export function replaceLines(scan: FooterScan, range: Range, content: string): string {
  const { text, options } = scan;
  const rows = readRows(scan, range);
  const wanted = content.split('\n');
  const { above, below } = countUnchanged(rows, wanted);
  const dropped = rows.slice(above, rows.length - below);
  const added = wanted.slice(above, wanted.length - below);

  const start = dropped[0]?.start ?? rows[above - 1]?.end ?? range.start;
  const end = dropped.at(-1)?.end ?? start;
  const top = text.slice(0, start);
  const bottom = commentLines(text, { start, end }, options.comments) + text.slice(end);
  if (added.length === 0) return top + bottom;

  const ending = lineEnding(text);
  const written = added.join(ending);
  if (dropped.length > 0) {
    const lastEnding = endingAt(text, end) || (bottom === '' ? '' : ending);
    return top + written + lastEnding + bottom;
  }
  const followsUnendedLine = above > 0 && endingAt(text, start) === '';
  return followsUnendedLine ? top + ending + written : top + written + ending + bottom;
}
