// Tells a field from prose that happens to open with the same word: by its key, and by whether
// its value is of the kind that the key takes.

import { type Field, parseIdentity } from '../message/index.js';
import { WELL_KNOWN_KEYS } from '../message/internal.js';

const KNOWN = new Set<string>(WELL_KNOWN_KEYS.map((key) => key.toLowerCase()));
const NAMES_TOOL = /^(?:assisted|generated)-by$/i;
const LONGEST_VALUE = 1000;

/** `ann@example.com` */
const ADDRESS = /^[^\s<>@]+@[^\s<>@]+$/;
/** One word such as `ann` or `@ann`, or two to four capitalised words such as `Ann B. Lee`. */
const NAME = /^(?:@?[\p{L}\p{N}_-]+|(?:\p{Lu}[\p{L}'.-]* ){1,3}\p{Lu}[\p{L}'-]*)$/u;
/** A URL, perhaps followed by `[1]` or `# remark`. */
const URL = /^<?[a-z][a-z+.-]*:\/\/\S+(?: (?:\[\d+\]|# .*))?$/;
/** `1a2b3c4 ("The title")`, as in a `Fixes` field. */
const QUOTED_COMMIT = /^(?:commit )?[0-9a-f]{7,64} \(.*\)$/;

/** Returns a key that is equal for two fields that are exact repeats. */
export function pairOf({ key, value }: Field): string {
  return `${key.toLowerCase()}:${value}`;
}

export function isSignOff({ key }: Field): boolean {
  return key.toLowerCase() === 'signed-off-by';
}

export function namesPerson(key: string): boolean {
  return /-by$|^cc$/i.test(key) && !NAMES_TOOL.test(key);
}

export function isKnownKey(key: string, configured: readonly string[] = []): boolean {
  const name = key.toLowerCase();
  // A configured key may end in its separator, as `Bug #` does.
  const withoutSeparator = (other: string): string =>
    other.toLowerCase().replace(/[^\w\u0080-\uffff-]+$/, '');
  return KNOWN.has(name) || configured.some((other) => withoutSeparator(other) === name);
}

export function hasAddress(value: string): boolean {
  return ADDRESS.test(value) || parseIdentity(value)?.email.includes('@') === true;
}

/** Whether the value only points at issues, commits or pages. */
export function isReference(value: string): boolean {
  if (value.length > LONGEST_VALUE) return false;
  if (URL.test(value) || QUOTED_COMMIT.test(value)) return true;
  // A list such as `#1, #2 and APP-3`: each item has a digit or is a URL, and has no quotation
  // mark.
  const items = value.split(/,? +(?:and )?|,/);
  return items.every((item) => /\d|:\/\//.test(item) && !/["'`]/.test(item));
}

export function isOneWord(value: string): boolean {
  return /^\S+$/.test(value);
}

/**
 * Whether a line with any key looks like a field and not like a sentence. `Depends-On: my change`,
 * `Test: manual` and `ghstack-source-id: 1a2b` do. `Note: it is slow` and `fix: typo` do not.
 */
export function looksLikeField({ key, value }: Field): boolean {
  // git reads no other characters in a key. An id that is not valid must not become the message's
  // own.
  if (!/^[A-Za-z0-9-]+$/.test(key) || value === '') return false;
  if (key.toLowerCase() === 'change-id') return fitsKey(key, value);
  const isCapitalised = /^[A-Z]/.test(key);
  const isHyphenated = key.includes('-');
  if (isCapitalised && isHyphenated) return true;
  return (
    (isCapitalised || isHyphenated) && (isOneWord(value) || hasAddress(value) || isReference(value))
  );
}

/**
 * Whether a value is of the kind that its key takes. A key that only git's config knows takes any
 * value.
 */
export function fitsKey(key: string, value: string, configured: readonly string[] = []): boolean {
  const name = key.toLowerCase();
  if (value === '' || value.length > LONGEST_VALUE) return false;
  if (NAMES_TOOL.test(name) || (!KNOWN.has(name) && isKnownKey(name, configured))) return true;
  if (namesPerson(name)) return hasAddress(value) || NAME.test(value);
  if (name === 'change-id') return /^I[0-9a-f]{40}$/.test(value);
  if (name === 'link' || name === 'reviewed-on') return URL.test(value);
  return !KNOWN.has(name) || isReference(value);
}
