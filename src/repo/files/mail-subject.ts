import { trim } from '../../message/internal.js';
import { decode, type Encoding } from '../encoding/codecs.js';
import { namedEncoding } from '../encoding/legacy-encodings.js';
import type { Source } from './read-bytes.js';

/** `=?UTF-8?Q?Zo=C3=AB?=`, with the blank that parts it from a next encoded word. */
const ENCODED_WORD = /=\?([^?\s]+)\?([BQ])\?([^?\s]*)\?=(?: (?==\?))?/gi;

/** What `git am` drops from the start of a subject, such as `Re: [PATCH v2] `. */
const SUBJECT_PREFIX = /^(?:\s|re:|\[[^\]]*\])+/i;

/** Returns the bytes of an encoded word. `kind` is `B` for base64, or `Q` for quoted-printable. */
function wordBytes(kind: string, data: string): Buffer {
  if (kind.toUpperCase() === 'B') return Buffer.from(data, 'base64');
  const fromHex = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(data.replaceAll('_', ' ').replace(/=([0-9a-f]{2})/gi, fromHex), 'latin1');
}

/**
 * Returns a subject as the commit's title: with its encoded words decoded, and without `Re:` and
 * `[PATCH]`.
 */
export function titleOf(subject: string, encoding: Encoding | undefined, source: Source): string {
  const decodeWord = (_: string, charset: string, kind: string, data: string): string =>
    decode(wordBytes(kind, data), namedEncoding(charset), source);
  const decoded = decode(Buffer.from(subject, 'latin1'), encoding, source).replace(
    ENCODED_WORD,
    decodeWord,
  );
  const title = trim(decoded.replace(SUBJECT_PREFIX, '').replace(/[\0\s]+/g, ' '));
  // The title is only shown, so bytes that cannot be read must not stand in the way of an edit.
  return title.toWellFormed() || '(no subject)';
}
