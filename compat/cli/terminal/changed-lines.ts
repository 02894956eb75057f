import type { CommitMessage } from '../../../src/message/commit-message.js';
import { lines, trimEnd } from '../../../src/message/read/lines.js';
import { printable } from '../../../src/support/printable.js';
import type { Paint } from './output.js';

function distance(list: readonly string[], start: number, line: string | undefined): number {
  const at = line === undefined ? -1 : list.indexOf(line, start);
  return at === -1 ? Number.POSITIVE_INFINITY : at - start;
}

/** The lines that an edit takes out and puts in, as in a diff. A line that moves is among both. */
export function changedLines(before: CommitMessage, after: CommitMessage, paint: Paint): string {
  const [old = [], fresh = []] = [before, after].map(({ text }) =>
    Array.from(lines(text), (line) => trimEnd(line.text)),
  );
  const format = (mark: '-' | '+', line: string): string =>
    `${paint(mark === '-' ? 'red' : 'green', mark + printable(line))}\n`;
  let output = '';
  for (let [from, to] = [0, 0]; from < old.length || to < fresh.length; ) {
    if (old[from] === fresh[to]) [from, to] = [from + 1, to + 1];
    else {
      // Of the two lines, the one that the other text reaches sooner is the one that stays.
      const removes = from < old.length && distance(old, from, fresh[to]) <= distance(fresh, to, old[from]);
      output += removes ? format('-', old[from++] ?? '') : format('+', fresh[to++] ?? '');
    }
  }
  return output;
}
