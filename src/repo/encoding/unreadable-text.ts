import { lineCounter } from '../../message/internal.js';
import { quote } from '../../support/printable.js';
import { RepoError } from '../errors.js';
import { placeOf, type Source } from '../files/read-bytes.js';
import { type Encoding, isAscii } from './codecs.js';
import { findStray } from './stray-bytes.js';

export function refuseNul(text: string, source: Source): void {
  const at = text.indexOf('\0');
  if (at === -1) return;
  const line = lineCounter(text)(at);
  throw new RepoError(
    'not-text',
    `${placeOf(source)} has a NUL byte on line ${line}: it is binary, UTF-32, or UTF-16 without a byte-order mark`,
  );
}

export function refuseNonText(text: string, source: Source): void {
  refuseNul(text, source);
  if (/\r[^\r]/.test(text) && !text.includes('\n')) {
    throw new RepoError(
      'not-text',
      `${placeOf(source)} ends its lines with CR alone, which git reads as one line; save it with LF or CRLF`,
    );
  }
}

/**
 * Refuses a text that has stray bytes. Where text is shown or compared, a guess at its encoding
 * would silently give a wrong answer.
 */
export function refuseUnreadable(
  text: string,
  source: Source,
  encoding: string,
  advice: string,
): void {
  refuseNonText(text, source);
  const at = findStray(text);
  if (at === -1) return;
  const byte = (text.charCodeAt(at) & 255).toString(16).toUpperCase();
  throw new RepoError(
    'not-text',
    `${placeOf(source)} is not valid ${encoding}: byte 0x${byte} on line ${lineCounter(text)(at)}; ${advice}`,
  );
}

/**
 * Refuses an edit that adds a character beyond ASCII to a text with stray bytes. Stray bytes belong
 * to some other encoding, so the result would mix two encodings.
 */
export function refuseMixing(
  before: string,
  after: string,
  source: Source,
  encoding: Encoding | undefined,
): void {
  if (findStray(after) === -1) return;
  const had = new Set(before);
  const added = [...new Set(after)].find(
    (character) => !had.has(character) && !isAscii(character) && character.isWellFormed(),
  );
  if (added === undefined) return;
  throw new RepoError(
    'not-text',
    `${placeOf(source)} is not valid ${encoding?.name ?? 'UTF-8'}, so adding ${quote(added)} would mix two encodings; convert it, or name its encoding`,
  );
}
