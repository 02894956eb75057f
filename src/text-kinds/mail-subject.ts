import { trim } from '../message/internal.js';

/** `=?UTF-8?Q?Zo=C3=AB?=`, with the blank that parts it from a next encoded word. */
const ENCODED_WORD = /=\?([^?\s]+)\?([BQ])\?([^?\s]*)\?=(?: (?==\?))?/gi;

/** What `git am` drops from the start of a subject, such as `Re: [PATCH v2] `. */
const SUBJECT_PREFIX = /^(?:\s|re:|\[[^\]]*\])+/i;

/** Turns the bytes of an encoded word into text. In `latin1`, each character is one byte. */
export type WordDecoder = (data: string, form: 'base64' | 'latin1', charset: string) => string;

function withoutQuoting(data: string): string {
  const fromHex = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return data.replaceAll('_', ' ').replace(/=([0-9a-f]{2})/gi, fromHex);
}

/**
 * Returns a subject as the commit's title: with its encoded words decoded, and without `Re:` and
 * `[PATCH]`.
 */
export function titleOf(subject: string, decode: WordDecoder): string {
  const decoded = subject.replace(ENCODED_WORD, (_, charset: string, kind: string, data: string) =>
    kind.toUpperCase() === 'B'
      ? decode(data, 'base64', charset)
      : decode(withoutQuoting(data), 'latin1', charset),
  );
  const title = trim(decoded.replace(SUBJECT_PREFIX, '').replace(/[\0\s]+/g, ' '));
  // The title is only shown, so bytes that cannot be read must not stand in the way of an edit.
  return title.toWellFormed() || '(no subject)';
}
