/** Counts the code points of a text. `text.length` would count an emoji as two. */
export function countCharacters(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}
