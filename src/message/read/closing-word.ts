/** The end of a text in a word after which GitHub closes an issue, such as `Fixes` or `closed:`. */
const CLOSING_WORD = /\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):?$/i;

/** The longest such word, with its colon and the character before it. */
const REACH = ' resolves:'.length;

/** Whether the word that ends at `end` closes the issue that is named after it. */
export function endsClosingWord(text: string, end: number): boolean {
  return CLOSING_WORD.test(text.slice(Math.max(end - REACH, 0), end));
}
