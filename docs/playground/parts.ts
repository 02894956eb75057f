// The message line by line, with each difference at its line.

import { DIALECT_NAMES } from '../../compat/compare/compare-dialects.js';
import type { Dialect, Difference } from '../../compat/compare/index.js';
import type { CommitMessage } from '../../src/message/index.js';
import { groupBy } from '../../src/support/group-by.js';
import { element, fragment } from './dom.js';
import type { Reading } from './reading.js';

/** A longer message is folded, but for its two ends and the lines around each difference. */
const MOST_UNFOLDED = 60;
const AT_EACH_END = 10;
const AROUND_A_DIFFERENCE = 3;
const MOST_DIFFERENCES = 200;

function verdictOf({ code, missedBy }: Difference): string {
  if (code === 'cut-by-git-am') return 'Lost by git am.';
  if (missedBy.length === 0) return 'Not read alike.';
  return `Missed by ${missedBy.map((name: Dialect) => DIALECT_NAMES[name]).join(', ')}.`;
}

function explain(difference: Difference): HTMLElement {
  const { reason, mend } = difference;
  const verdict = element('b', '', [verdictOf(difference)]);
  return element('p', 'difference', [
    verdict,
    ` ${reason} `,
    element('b', '', ['Fix:']),
    ` ${mend}`,
  ]);
}

/** Returns the numbers of the lines that matter. */
function linesToShow(message: CommitMessage, differing: readonly number[]): Set<number> {
  const around = (line: number, reach: number): number[] =>
    Array.from({ length: 2 * reach + 1 }, (_, index) => line - reach + index);
  const ends = [message.lines[0], message.lines.at(-1)].map((line) => line?.line ?? 1);
  return new Set([
    ...ends.flatMap((line) => around(line, AT_EACH_END)),
    ...differing.slice(0, MOST_DIFFERENCES).flatMap((line) => around(line, AROUND_A_DIFFERENCE)),
  ]);
}

/** Returns a row whose button puts these lines in its place. */
function fold(
  numbers: readonly number[],
  { lineInBox }: Reading,
  rowOf: (line: number) => HTMLElement,
): HTMLElement {
  const [first, last] = [numbers[0] ?? 1, numbers.at(-1) ?? 1].map(lineInBox);
  const button = element('button', '', [`Show lines ${first} to ${last}`]);
  const row = element('li', 'fold', [button]);
  button.addEventListener('click', () => row.replaceWith(fragment(numbers.map(rowOf))));
  return row;
}

export function partRows(reading: Reading): HTMLElement[] {
  const { message, differences, lineInBox, isOnlyFields } = reading;
  const texts = message.text.replace(/\n$/, '').split('\n');
  const parts = new Map(message.lines.map(({ line, part }) => [line, part === 'gap' ? '' : part]));
  const differencesAt = groupBy(differences, ({ line }) => line);
  const rowOf = (line: number): HTMLElement => {
    const part = parts.get(line) ?? 'outside';
    const opensPart = parts.has(line) && part !== parts.get(line - 1);
    return element('li', part, [
      element('small', '', [String(lineInBox(line))]),
      element('code', '', [texts[line - 1] ?? '']),
      element('small', '', [opensPart ? part : '']),
      ...(differencesAt.get(line) ?? []).map(explain),
    ]);
  };
  // The empty lines that stand for a missing title are not in the box.
  const numbers = isOnlyFields ? [...parts.keys()] : texts.map((_, index) => index + 1);
  if (numbers.length <= MOST_UNFOLDED) return numbers.map(rowOf);

  const shown = linesToShow(message, [...differencesAt.keys()]);
  const stretches: number[][] = [];
  for (const line of numbers) {
    if (line === numbers[0] || shown.has(line) !== shown.has(line - 1)) stretches.push([]);
    stretches.at(-1)?.push(line);
  }
  return stretches.flatMap((stretch) => {
    const isShown = stretch.length === 1 || stretch.some((line) => shown.has(line));
    return isShown ? stretch.map(rowOf) : [fold(stretch, reading, rowOf)];
  });
}
