// The encodings that need iconv-lite's tables.

import { once } from '../../support/once.js';
import { type Codec, type Encoding, isAscii, withStrays } from './codecs.js';
import { gitReads } from './git-iconv.js';
import { encodeKeepingLines } from './kept-lines.js';
import requireIconv from './require-iconv.cjs';
import { decodeWithStrays, type ReadCharacter } from './stray-bytes.js';

/**
 * Returns the first character that the text adds to the old one, and that git could not convert
 * back.
 */
function findUnknownToGit(text: string, old: string, codec: Codec): string | undefined {
  const had = new Set(old);
  const added = [...new Set(text)].filter(
    (character) => !had.has(character) && !isAscii(character) && character.isWellFormed(),
  );
  const fails = (run: string): boolean =>
    !gitReads(codec.encode(run) ?? Buffer.alloc(0), codec.name, run);
  return added.length > 0 && fails(added.join('')) ? added.find(fails) : undefined;
}

function legacyCodec(given: string): Codec | undefined {
  const iconv = requireIconv();
  // A suffix such as //TRANSLIT tells iconv what to do on an error, and is no part of the name.
  const name = given.replace(/\/\/.*/s, '');
  // git needs an encoding that extends ASCII. UTF-16 is read only from a file with a byte-order
  // mark.
  const extendsAscii =
    iconv.encodingExists(name) && iconv.encode('a+\n', name).toString('latin1') === 'a+\n';
  if (!extendsAscii) return undefined;
  const decodeExactly = (bytes: Buffer): string | undefined => {
    const text = iconv.decode(bytes, name, { stripBOM: false });
    return !text.includes('\ufffd') && iconv.encode(text, name).equals(bytes) ? text : undefined;
  };
  // Some valid characters have two spellings, and iconv-lite writes only one of them.
  const otherSpellings = new Map<string, Buffer>();
  const decodeCharacter = (bytes: Buffer): string | undefined => {
    const exact = decodeExactly(bytes);
    if (exact !== undefined) return exact;
    const character = iconv.decode(bytes, name, { stripBOM: false });
    if (!/^[^\0-\x7f\ufffd]$/u.test(character)) return undefined;
    if (!otherSpellings.has(character)) otherSpellings.set(character, Buffer.from(bytes));
    return character;
  };
  const known = new Map<number, string | undefined>();
  const read: ReadCharacter = (bytes, at) => {
    for (let length = 1; length <= 4 && at + length <= bytes.length; length++) {
      // Only two kinds of character are longer than two bytes. In EUC-JP, such a character starts
      // with 0x8f. In GB 18030, its second byte is an ASCII digit.
      const mayBeLong = bytes[at] === 0x8f || (bytes[at + 1] as number) >> 4 === 3;
      if (length === 3 && !mayBeLong) break;
      const sequence = bytes.readUIntBE(at, length);
      if (known.size > 100_000) known.clear();
      if (!known.has(sequence))
        known.set(sequence, decodeCharacter(bytes.subarray(at, at + length)));
      const character = known.get(sequence);
      if (character !== undefined) return [character, length];
    }
    return undefined;
  };
  const encodePlainly = withStrays((run) => {
    const bytes = iconv.encode(run, name);
    return !run.includes('\ufffd') && iconv.decode(bytes, name, { stripBOM: false }) === run
      ? bytes
      : undefined;
  });
  const decode = (bytes: Buffer): string => decodeExactly(bytes) ?? decodeWithStrays(bytes, read);
  const codec: Codec = {
    name,
    findUnknownToGit: (text, old) => findUnknownToGit(text, old, codec),
    decode,
    encode(text, old) {
      // Decoding fills `otherSpellings`.
      const oldText = old && decode(old);
      if (old === undefined || oldText === undefined || otherSpellings.size === 0)
        return encodePlainly(text);
      const encodeCharacter = (character: string): Buffer | undefined =>
        (oldText.includes(character) ? otherSpellings.get(character) : undefined) ??
        encodePlainly(character);
      return encodeKeepingLines(text, { text: oldText, bytes: old }, encodeCharacter);
    },
  };
  return codec;
}

/** Returns the encoding of this name, or `undefined` for UTF-8. */
export function namedEncoding(name: string | undefined): Encoding | undefined {
  if (!name || /^utf-?8(?:\/\/.*)?$/i.test(name)) return undefined;
  return { name, table: once(() => legacyCodec(name)) };
}
