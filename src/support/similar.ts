// Finds the name that a mistyped word stands for.

/**
 * Returns how many letters must be added, dropped, changed or swapped to turn one word into
 * another.
 */
function editDistance(from: string, to: string): number {
  // The cell [left][right] holds the distance between the starts of the words that have these
  // lengths.
  const table = Array.from({ length: from.length + 1 }, (_, length) => [length]);
  const at = (left: number, right: number): number =>
    table[left]?.[right] ?? Number.POSITIVE_INFINITY;
  for (const [left, cells] of table.entries()) {
    for (let right = 1; right <= to.length; right++) {
      const drop = at(left - 1, right) + 1;
      const add = at(left, right - 1) + 1;
      const change = at(left - 1, right - 1) + Number(from[left - 1] !== to[right - 1]);
      const isSwap = from[left - 1] === to[right - 2] && from[left - 2] === to[right - 1];
      const swap = isSwap ? at(left - 2, right - 2) + 1 : change;
      cells.push(Math.min(drop, add, change, swap));
    }
  }
  return at(from.length, to.length);
}

/**
 * Returns the name that a mistyped word most likely stands for, if any is close. Case does not
 * count.
 */
export function mostSimilar(word: string, names: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const distanceTo = (name: string): number => {
    const lowerName = name.toLowerCase();
    const isShortened = typed.length > 2 && lowerName.startsWith(typed);
    return isShortened ? 1 : editDistance(typed, lowerName);
  };
  const limit = typed.length > 3 ? 2 : 1;
  const close = names.filter((name) => distanceTo(name) <= limit);
  return close.sort((left, right) => distanceTo(left) - distanceTo(right))[0];
}
