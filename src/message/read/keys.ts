const SIGNED_OFF_BY = 'signed-off-by';

export const WELL_KNOWN_KEYS = [
  'Acked-by',
  'Assisted-by',
  'Bug',
  'Cc',
  'Change-Id',
  'Closes',
  'Co-authored-by',
  'Co-developed-by',
  'Fixes',
  'Generated-by',
  'Helped-by',
  'Issue',
  'Link',
  'Refs',
  'Reported-by',
  'Resolves',
  'Reviewed-by',
  'Reviewed-on',
  'See-also',
  'Signed-off-by',
  'Suggested-by',
  'Tested-by',
] as const;

/**
 * A footer key. An editor completes well-known keys such as `Signed-off-by`, and any other string
 * is allowed.
 */
export type FooterKey = (typeof WELL_KNOWN_KEYS)[number] | (string & {});

export const COLON = 58;
const HYPHEN = 45;
const SLASH = 47;
const UNDERSCORE = 95;

// Built on first use: a Unicode class is slow to compile, and most keys are ASCII.
let letterOrDigit: RegExp | undefined;

export function isAlphanumeric(code: number): boolean {
  // In ASCII, this bit turns `A` to `Z` into `a` to `z`.
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || (code >= 48 && code <= 57);
}

/**
 * Returns the end of the key at `start`, as git and Gerrit read keys: ASCII letters, digits and
 * `-`.
 */
export function asciiKeyEnd(text: string, start: number): number {
  let at = start;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (!isAlphanumeric(code) && code !== HYPHEN) break;
  }
  return at;
}

/**
 * Returns the end of the key at `start`, as the model and Perl read keys: any letters and digits,
 * `_` and `-`.
 */
export function keyEnd(text: string, start: number): number {
  for (let at = asciiKeyEnd(text, start); ; at = asciiKeyEnd(text, at)) {
    if (at === text.length) return at;
    const code = text.charCodeAt(at);
    if (code === UNDERSCORE) {
      at++;
      continue;
    }
    if (code < 128) return at;
    // biome-ignore lint/complexity/useRegexLiterals: a literal is checked when the file loads
    letterOrDigit ??= new RegExp('[\\p{L}\\p{M}\\p{Nd}]', 'uy');
    letterOrDigit.lastIndex = at;
    if (!letterOrDigit.test(text)) return at;
    at = letterOrDigit.lastIndex;
  }
}

/** Whether the word that ends at `wordEnd` is the scheme of a URL. */
export function isUrl(text: string, wordEnd: number): boolean {
  return text.charCodeAt(wordEnd + 1) === SLASH && text.startsWith('://', wordEnd);
}

export function opensWithUrl(text: string, lineStart: number): boolean {
  const wordEnd = keyEnd(text, lineStart);
  return wordEnd > lineStart && isUrl(text, wordEnd);
}

export function isKey(key: string): boolean {
  return key !== '' && keyEnd(key, 0) === key.length;
}

/** `İ` and the dot of its lower case `i̇`. No other letter changes its length with its case. */
const DOTTED_I = /\u0130|\u0307/;

/** Whether the key in the range is `key`, without regard to case. */
export function keyEquals(text: string, start: number, end: number, key: string): boolean {
  if (end - start !== key.length && !DOTTED_I.test(key)) return false;
  const found = text.slice(start, end);
  return found === key || found.toLowerCase() === key.toLowerCase();
}

export function isSameKey(left: string, right: string): boolean {
  return keyEquals(left, 0, left.length, right);
}

/** Compares lower-case keys as Git::Message does: by code point, with `signed-off-by` last. */
export function compareKeys(left: string, right: string): number {
  if (left === right) return 0;
  if (left === SIGNED_OFF_BY) return 1;
  if (right === SIGNED_OFF_BY) return -1;
  let at = 0;
  while (left.charCodeAt(at) === right.charCodeAt(at)) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}
