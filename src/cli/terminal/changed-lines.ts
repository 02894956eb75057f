import type { CommitMessage } from '../../message/index.js';
import { lines, trimEnd } from '../../message/internal.js';
import { groupBy } from '../../support/group-by.js';
import { printable } from '../../support/printable.js';
import type { Paint } from '../../terminal/colour.js';

function linesOf({ text }: CommitMessage): string[] {
  return Array.from(lines(text), (line) => trimEnd(line.text));
}

/** For each line's text, the indexes at which it stands, last first. */
function indexLines(list: readonly string[]): Map<string, number[]> {
  return groupBy([...list.keys()].reverse(), (index) => list[index] as string);
}

/**
 * Returns how many lines lie between `start` and the next line with this text. `start` must never
 * decrease between calls.
 */
function distance(indexes: Map<string, number[]>, start: number, line: string | undefined): number {
  const ahead = line === undefined ? [] : (indexes.get(line) ?? []);
  while ((ahead.at(-1) ?? start) < start) ahead.pop();
  return (ahead.at(-1) ?? Number.POSITIVE_INFINITY) - start;
}

/** A line that only the old text has (`-`), or only the new text (`+`). */
export interface LineChange {
  readonly mark: '-' | '+';
  readonly text: string;
}

/**
 * Returns the lines that are removed and added, as in a diff. A line that moves is both removed and
 * added. The time is linear.
 */
export function lineChanges(old: readonly string[], fresh: readonly string[]): LineChange[] {
  const inOld = indexLines(old);
  const inFresh = indexLines(fresh);
  const changes: LineChange[] = [];
  let from = 0;
  let to = 0;
  while (from < old.length || to < fresh.length) {
    if (old[from] === fresh[to]) {
      from++;
      to++;
      continue;
    }
    // Of the two differing lines, the line that comes up sooner in the other text is the one that
    // stays.
    const removes =
      from < old.length && distance(inOld, from, fresh[to]) <= distance(inFresh, to, old[from]);
    if (removes) changes.push({ mark: '-', text: old[from++] ?? '' });
    else changes.push({ mark: '+', text: fresh[to++] ?? '' });
  }
  return changes;
}

export function formatChanges(changes: readonly LineChange[], paint: Paint): string {
  const format = ({ mark, text }: LineChange): string =>
    `${paint(mark === '-' ? 'red' : 'green', mark + printable(text))}\n`;
  return changes.map(format).join('');
}

/** Returns the lines that an edit removes and adds, ready to print. */
export function changedLines(before: CommitMessage, after: CommitMessage, paint: Paint): string {
  return formatChanges(lineChanges(linesOf(before), linesOf(after)), paint);
}
