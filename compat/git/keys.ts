// git compares keys by prefix, without ASCII case and without trailing punctuation.
import { isAlphanumeric, trimEnd } from '../../src/message/internal.js';

export function asciiLower(text: string): string {
  return /[\u0080-\uffff]/.test(text)
    ? text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    : text.toLowerCase();
}

/** Returns the part of a key that git compares. */
export function stemOf(key: string): string {
  let end = key.length;
  while (end > 0 && !isAlphanumeric(key.charCodeAt(end - 1))) end--;
  return asciiLower(key.slice(0, end));
}

export function stemsMatch(left: string, right: string): boolean {
  return left.length < right.length ? right.startsWith(left) : left.startsWith(right);
}

/** Whether a configured key such as `Bug #` brings its own separator. */
export function endsInSeparator(key: string, separators: string): boolean {
  return separators.includes(trimEnd(key).slice(-1));
}
