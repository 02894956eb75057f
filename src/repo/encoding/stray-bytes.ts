// A byte that is invalid in a text's encoding is read as the lone surrogate U+DC00 + byte and
// written back as that byte. No valid text holds such a character, so nothing is lost or confused.
import { isUtf8 } from 'node:buffer';

const STRAY_BASE = 0xdc00;
const STRAY = /[\udc80-\udcff]/u;
// A run of ordinary characters beyond ASCII. The length is bounded, because the regex engine keeps
// a stack entry for each character of a run.
const NEITHER_ASCII_NOR_STRAY = /([^\0-\x7f\udc80-\udcff]{1,4096})/u;

/** The character at an offset and its length in bytes, or `undefined` if none starts there. */
export type ReadCharacter = (bytes: Buffer, at: number) => readonly [string, number] | undefined;

/** Decodes an encoding that extends ASCII, keeping the bytes that `read` cannot read. */
export function decodeWithStrays(
  bytes: Buffer,
  read: ReadCharacter,
  strayBase: number = STRAY_BASE,
): string {
  const units = Buffer.allocUnsafe(bytes.length * 2);
  let size = 0;
  const put = (unit: number): void => {
    units[size++] = unit & 255;
    units[size++] = unit >> 8;
  };
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at] as number;
    const found = byte < 128 ? undefined : read(bytes, at);
    if (found === undefined) {
      put(byte < 128 ? byte : strayBase + byte);
      at++;
      continue;
    }
    const [character, length] = found;
    for (let index = 0; index < character.length; index++) put(character.charCodeAt(index));
    at += length;
  }
  return units.toString('utf16le', 0, size);
}

export function encodeWithStrays(text: string, encode: (run: string) => Buffer): Buffer {
  if (text.isWellFormed()) return encode(text);
  // The low byte of an ASCII or stray character is its byte, and Latin-1 writes just that.
  const runs = text.split(NEITHER_ASCII_NOR_STRAY);
  return Buffer.concat(
    runs.map((run, index) => (index % 2 === 0 ? Buffer.from(run, 'latin1') : encode(run))),
  );
}

/** Returns the offset of the first stray byte in a decoded text, or -1. */
export function findStray(text: string): number {
  return text.isWellFormed() ? -1 : text.search(STRAY);
}

const readUtf8: ReadCharacter = (bytes, at) => {
  const first = bytes[at] as number;
  if (first < 0xc2 || first > 0xf4) return undefined;
  const length = 2 + Number(first >= 0xe0) + Number(first >= 0xf0);
  let point = first & (0xff >> (length + 1));
  for (let index = 1; index < length; index++) {
    const next = bytes[at + index] ?? 0;
    if (next >> 6 !== 2) return undefined;
    point = (point << 6) | (next & 63);
  }
  const overlong = (length === 3 && point < 0x800) || (length === 4 && point < 0x10000);
  const isSurrogate = point >= 0xd800 && point <= 0xdfff;
  if (overlong || isSurrogate || point > 0x10ffff) return undefined;
  return [String.fromCodePoint(point), length];
};

function decodeUtf8As(bytes: Buffer, strayBase: number): string {
  const text = bytes.toString();
  if (!text.includes('\ufffd') || isUtf8(bytes)) return text;
  return decodeWithStrays(bytes, readUtf8, strayBase);
}

export function decodeUtf8(bytes: Buffer): string {
  return decodeUtf8As(bytes, STRAY_BASE);
}

/**
 * Decodes text that is never written back. A stray byte is read as Latin-1, as `git commit` reads
 * it.
 */
export function decodeUtf8OrLatin1(bytes: Buffer): string {
  return decodeUtf8As(bytes, 0);
}

export function encodeUtf8(text: string): Buffer {
  return encodeWithStrays(text, (run) => Buffer.from(run));
}
