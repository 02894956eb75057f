import type { CommitMessage } from '../../../src/message/index.js';
import { lines, trimEnd } from '../../../src/message/internal.js';
import { groupBy } from '../../../src/support/group-by.js';
import { printable } from '../../../src/support/printable.js';
import type { Paint } from '../../../src/terminal/colour.js';

function linesOf({ text }: CommitMessage): string[] {
  return Array.from(lines(text), (line) => trimEnd(line.text));
}

/** For each line's text, the indexes at which it stands, last first. */
function indexLines(list: readonly string[]): Map<string, number[]> {
  return groupBy([...list.keys()].reverse(), (index) => list[index] as string);
}

/** How far it is from `start` to the next line with this text. `start` must never go back. */
function distance(indexes: Map<string, number[]>, start: number, line: string | undefined): number {
  const ahead = line === undefined ? [] : (indexes.get(line) ?? []);
  while ((ahead.at(-1) ?? start) < start) ahead.pop();
  return (ahead.at(-1) ?? Number.POSITIVE_INFINITY) - start;
}

/** The lines that an edit takes out and puts in, as in a diff, in linear time. A line that moves is among both. */
export function changedLines(before: CommitMessage, after: CommitMessage, paint: Paint): string {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  const [inOld, inFresh] = [indexLines(old), indexLines(fresh)];
  const format = (mark: '-' | '+', line = ''): string =>
    `${paint(mark === '-' ? 'red' : 'green', mark + printable(line))}\n`;
  let output = '';
  for (let [from, to] = [0, 0]; from < old.length || to < fresh.length; ) {
    if (old[from] === fresh[to]) [from, to] = [from + 1, to + 1];
    else {
      // Of the two lines, the one that the other text reaches sooner is the one that stays.
      const removes = from < old.length && distance(inOld, from, fresh[to]) <= distance(inFresh, to, old[from]);
      output += removes ? format('-', old[from++]) : format('+', fresh[to++]);
    }
  }
  return output;
}
