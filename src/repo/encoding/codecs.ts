// Converts bytes to text and back. Decoding and then encoding always returns the same bytes.

import { isAscii as isAsciiBytes } from 'node:buffer';
import { BOM, lineCounter } from '../../message/internal.js';
import { quote } from '../../support/printable.js';
import { RepoError } from '../errors.js';
import { placeOf, type Source } from '../files/read-bytes.js';
import { decodeUtf8, decodeWithStrays, encodeWithStrays } from './stray-bytes.js';

export interface Codec {
  readonly name: string;
  /**
   * Returns the first character that `text` adds to `old`, and that git's own tables cannot
   * convert.
   */
  findUnknownToGit?(text: string, old: string): string | undefined;
  decode(bytes: Buffer): string;
  /** Returns `undefined` if the encoding cannot hold the text. `old` is what the text replaces. */
  encode(text: string, old?: Buffer): Buffer | undefined;
}

/** An encoding other than UTF-8. */
export interface Encoding {
  readonly name: string;
  /**
   * Returns the encoding's codec, or `undefined` if we have none. A text of only ASCII never needs
   * the codec.
   */
  table(): Codec | undefined;
}

/**
 * Returns an encoder that writes stray bytes as they are, and passes all other text to `encodeRun`.
 */
export function withStrays(encodeRun: (run: string) => Buffer | undefined): Codec['encode'] {
  return (text) => {
    let holds = true;
    const bytes = encodeWithStrays(text, (run) => {
      const encoded = run.isWellFormed() ? encodeRun(run) : undefined;
      holds &&= encoded !== undefined;
      return encoded ?? Buffer.alloc(0);
    });
    return holds ? bytes : undefined;
  };
}

const UTF8: Codec = {
  name: 'UTF-8',
  decode: decodeUtf8,
  encode: withStrays((run) => Buffer.from(run)),
};
const UTF16_LE: Codec = {
  name: 'UTF-16',
  decode: (bytes) => bytes.toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le'),
};
const UTF16_BE: Codec = {
  name: 'UTF-16',
  decode: (bytes) => Buffer.from(bytes).swap16().toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le').swap16(),
};

/**
 * Returns the codec for an encoding that we have no table of. It reads ASCII, and keeps all other
 * bytes as they are.
 */
function asciiCodec(name: string): Codec {
  return {
    name,
    decode: (bytes) => decodeWithStrays(bytes, () => undefined),
    encode: withStrays((run) => (isAscii(run) ? Buffer.from(run) : undefined)),
  };
}

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

function codecOf(encoding: Encoding | undefined, onlyAscii: boolean): Codec {
  if (encoding === undefined) return UTF8;
  const table = onlyAscii ? undefined : encoding.table();
  return table ?? asciiCodec(encoding.name);
}

/** Refuses a decoded text that needs more than ASCII, if we have no table of its encoding. */
export function refuseUnknownEncoding(text: string, encoding: Encoding): void {
  // An escape character shifts ISO-2022 to other characters, although their bytes are ASCII.
  const isPlainAscii = isAscii(text) && !text.includes('\x1b');
  if (isPlainAscii || encoding.table() !== undefined) return;
  throw new RepoError(
    'unknown-encoding',
    `the encoding ${quote(encoding.name)} is not supported; check i18n.commitEncoding`,
  );
}

/** Returns the codec that a byte-order mark at the start names. */
export function markedCodec(bytes: Buffer): Codec | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return UTF8;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return UTF16_LE;
  return bytes[0] === 0xfe && bytes[1] === 0xff ? UTF16_BE : undefined;
}

/** Decodes bytes. A byte-order mark wins over the configured encoding, and stays in the text. */
export function decode(bytes: Buffer, encoding: Encoding | undefined, source: Source): string {
  const codec = markedCodec(bytes) ?? codecOf(encoding, isAsciiBytes(bytes));
  if (codec.name === 'UTF-16' && bytes.length % 2 === 1) {
    throw new RepoError(
      'not-text',
      `${placeOf(source)} starts as UTF-16 but ends in half a character`,
    );
  }
  return codec.decode(bytes);
}

/** Encodes a text that replaces `old`. If both have a byte-order mark, the encoding stays. */
export function encode(
  text: string,
  old: Buffer | undefined,
  encoding: Encoding | undefined,
  source: Source,
): Buffer {
  const codecOfMark = (old && markedCodec(old)) ?? UTF8;
  const codec = text.startsWith(BOM) ? codecOfMark : codecOf(encoding, isAscii(text));
  const bytes = codec.encode(text, old);
  const unknown = bytes && codec.findUnknownToGit?.(text, old ? codec.decode(old) : '');
  if (bytes !== undefined && unknown === undefined) return bytes;
  const isUnencodable = (character: string): boolean => codec.encode(character) === undefined;
  const culprit = unknown ?? [...new Set(text)].find(isUnencodable) ?? text;
  if (codec.name === encoding?.name) refuseUnknownEncoding(culprit, encoding);
  const point = (culprit.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const line = lineCounter(text)(text.indexOf(culprit));
  throw new RepoError(
    'unencodable',
    `cannot write ${placeOf(source)}: ${codec.name} has no ${quote(culprit.toWellFormed())} (U+${point}), which is on line ${line}`,
  );
}
