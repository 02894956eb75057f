// Bytes to text and back, such that decoding and encoding again gives the same bytes.

import { isAscii as isAsciiBytes } from 'node:buffer';
import { BOM, lineCounter } from '../message/lines.js';
import { quote } from '../message/printable.js';
import { RepoError } from './errors.js';
import { gitReads } from './git-iconv.js';
import { loadIconv } from './iconv.js';
import { placeOf, type Source } from './read-bytes.js';
import { decodeUtf8, decodeWithStrays, encodeWithStrays, type ReadCharacter } from './stray-bytes.js';

interface Codec {
  readonly name: string;
  /** Whether git converts it with tables of its own. */
  readonly legacy?: boolean;
  decode(bytes: Buffer): string;
  /** Gives `undefined` if the encoding cannot hold the text. */
  encode(text: string): Buffer | undefined;
}

function withStrays(encodeRun: (run: string) => Buffer | undefined): Codec['encode'] {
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

const UTF8: Codec = { name: 'UTF-8', decode: decodeUtf8, encode: withStrays((run) => Buffer.from(run)) };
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

/** For an encoding that we have no table of: ASCII is itself, and all other bytes are kept as they are. */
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

function legacyCodec(given: string): Codec | undefined {
  const iconv = loadIconv();
  // A suffix such as //TRANSLIT tells iconv what to do on an error, and is no part of the name.
  const name = given.replace(/\/\/.*/s, '');
  // A commit message is ASCII with more added: UTF-16 counts only where a file's mark says so.
  if (!iconv.encodingExists(name) || iconv.encode('a+\n', name).toString('latin1') !== 'a+\n') return undefined;
  const decodeExactly = (bytes: Buffer): string | undefined => {
    const text = iconv.decode(bytes, name, { stripBOM: false });
    return !text.includes('\ufffd') && iconv.encode(text, name).equals(bytes) ? text : undefined;
  };
  const known = new Map<number, string | undefined>();
  const read: ReadCharacter = (bytes, at) => {
    for (let length = 1; length <= 4 && at + length <= bytes.length; length++) {
      // Only GB 18030 has characters of four bytes, and their second byte is a digit.
      if (length === 3 && bytes[at] !== 0x8f && (bytes[at + 1] as number) >> 4 !== 3) break;
      const sequence = bytes.readUIntBE(at, length);
      if (known.size > 100_000) known.clear();
      if (!known.has(sequence)) known.set(sequence, decodeExactly(bytes.subarray(at, at + length)));
      const character = known.get(sequence);
      if (character !== undefined) return [character, length];
    }
    return undefined;
  };
  return {
    name,
    legacy: true,
    decode: (bytes) => decodeExactly(bytes) ?? decodeWithStrays(bytes, read),
    encode: withStrays((run) => {
      const bytes = iconv.encode(run, name);
      return !run.includes('\ufffd') && iconv.decode(bytes, name, { stripBOM: false }) === run ? bytes : undefined;
    }),
  };
}

function isUtf8(name: string | undefined): name is undefined {
  return !name || /^utf-?8(?:\/\/.*)?$/i.test(name);
}

function namedCodec(name: string | undefined, onlyAscii: boolean): Codec {
  if (isUtf8(name)) return UTF8;
  return (onlyAscii ? undefined : legacyCodec(name)) ?? asciiCodec(name);
}

/** Refuses a decoded text that needs more than ASCII, if we have no table of its encoding. */
export function refuseUnknownEncoding(text: string, name: string | undefined): void {
  // An escape character shifts ISO-2022 to other characters, although their bytes are ASCII.
  if (isUtf8(name) || (isAscii(text) && !text.includes('\x1b')) || legacyCodec(name) !== undefined) return;
  throw new RepoError('unknown-encoding', `the encoding ${quote(name)} is not supported; check i18n.commitEncoding`);
}

/** The codec that a byte-order mark at the start names. */
function markedCodec(bytes: Buffer): Codec | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return UTF8;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return UTF16_LE;
  return bytes[0] === 0xfe && bytes[1] === 0xff ? UTF16_BE : undefined;
}

/** A byte-order mark wins over the configured encoding, and stays in the text. */
export function decode(bytes: Buffer, encoding: string | undefined, source: Source): string {
  const codec = markedCodec(bytes) ?? namedCodec(encoding, isAsciiBytes(bytes));
  if (codec.name === 'UTF-16' && bytes.length % 2 === 1) {
    throw new RepoError('not-text', `${placeOf(source)} starts as UTF-16 but ends in half a character`);
  }
  return codec.decode(bytes);
}

/** The first character that the text adds to the old one, and that git could not convert back. */
function findUnknownToGit(text: string, old: string, codec: Codec): string | undefined {
  const had = new Set(old);
  const added = [...new Set(text)].filter(
    (character) => !had.has(character) && !isAscii(character) && character.isWellFormed(),
  );
  const fails = (run: string): boolean => !gitReads(codec.encode(run) ?? Buffer.alloc(0), codec.name, run);
  return added.length > 0 && fails(added.join('')) ? added.find(fails) : undefined;
}

/** Encodes a text that replaces `old`. If both have a byte-order mark, the encoding stays. */
export function encode(text: string, old: Buffer | undefined, encoding: string | undefined, source: Source): Buffer {
  const codec = text.startsWith(BOM) ? ((old && markedCodec(old)) ?? UTF8) : namedCodec(encoding, isAscii(text));
  const bytes = codec.encode(text);
  const unknown = bytes && codec.legacy ? findUnknownToGit(text, old ? codec.decode(old) : '', codec) : undefined;
  if (bytes !== undefined && unknown === undefined) return bytes;
  const culprit = unknown ?? [...new Set(text)].find((character) => codec.encode(character) === undefined) ?? text;
  if (codec.name === encoding) refuseUnknownEncoding(culprit, encoding);
  const point = (culprit.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const line = lineCounter(text)(text.indexOf(culprit));
  throw new RepoError(
    'unencodable',
    `cannot write ${placeOf(source)}: ${codec.name} has no ${quote(culprit.toWellFormed())} (U+${point}), which is on line ${line}`,
  );
}
