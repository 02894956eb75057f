import { lineCounter } from '../../message/internal.js';
import { RepoError } from '../errors.js';
import { placeOf, type Source } from '../files/read-bytes.js';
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

/** For text that is shown or compared: a guess at its encoding would give a wrong answer silently. */
export function refuseUnreadable(text: string, source: Source, encoding: string, advice: string): void {
  refuseNonText(text, source);
  const at = findStray(text);
  if (at === -1) return;
  const byte = (text.charCodeAt(at) & 255).toString(16).toUpperCase();
  throw new RepoError(
    'not-text',
    `${placeOf(source)} is not valid ${encoding}: byte 0x${byte} on line ${lineCounter(text)(at)}; ${advice}`,
  );
}
