// `git merge --squash` lists each commit as `git log` does, with its message indented. Those
// messages are the new commit's own. Without git's first line, the same shape is a quotation.

import { isBlank, type Line, trimEnd } from '../message/internal.js';
import type { Quoting } from './quotations.js';

/** git does not translate this line. */
export const SQUASH_LINE = 'Squashed commit of the following:';
const COMMIT_LINE = /^commit [0-9a-f]{40,64}\b/;
const INDENT = '    ';

function blankedOut(line: Line): string {
  return ' '.repeat(line.text.length);
}

/** The indent moves to the end of the line, where it does not count. */
function unindented(line: Line): string {
  return line.text.slice(INDENT.length) + INDENT;
}

/**
 * Returns the lines of git's squashes as they would read without git's indent, in order.
 * Each line keeps its length. A commit's headers and its title are blanked out, since neither can
 * be a field. `quoted` holds the offsets of the lines that stand in a quotation.
 */
export function unindentSquashes(
  lines: Iterable<Line>,
  quoted: ReadonlyMap<number, Quoting>,
): Map<Line, string> {
  const rewritten = new Map<Line, string>();
  let place: 'outside' | 'opening' | 'headers' | 'title' | 'message' = 'outside';
  for (const line of lines) {
    const { text, start } = line;
    if (place === 'outside') {
      if (trimEnd(text) !== SQUASH_LINE || quoted.has(start)) continue;
      rewritten.set(line, blankedOut(line));
      place = 'opening';
    } else if (isBlank(text)) {
      if (place === 'headers') place = 'title';
    } else if (place === 'headers' || COMMIT_LINE.test(text)) {
      rewritten.set(line, blankedOut(line));
      place = 'headers';
    } else if (place !== 'opening' && text.startsWith(INDENT)) {
      rewritten.set(line, place === 'title' ? blankedOut(line) : unindented(line));
      place = 'message';
    } else {
      place = 'outside';
    }
  }
  return rewritten;
}
