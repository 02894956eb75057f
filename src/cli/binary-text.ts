// git works on bytes. A "binary" string has one character for each byte, so the pure functions work
// on bytes too.

import { existsSync, readFileSync } from 'node:fs';
import type { ConfigEntry } from '../message/internal.js';
import { decodeUtf8, encodeUtf8 } from '../repo/encoding/stray-bytes.js';
import { listConfig } from '../repo/git/config.js';

export function toBinary(text: string): string {
  return encodeUtf8(text).toString('latin1');
}

export function fromBinary(binary: string): string {
  return decodeUtf8(Buffer.from(binary, 'latin1'));
}

export function binaryConfig(): ConfigEntry[] {
  return listConfig().entries.map(([name, value]) => [
    toBinary(name),
    value === null ? null : toBinary(value),
  ]);
}

/**
 * Returns the arguments with their original bytes. Node replaces the bytes that are not UTF-8, and
 * on Linux they can be read back.
 */
export function exactArguments(args: readonly string[]): readonly string[] {
  const source = '/proc/self/cmdline';
  if (!args.some((arg) => arg.includes('\ufffd')) || !existsSync(source)) return args;
  return decodeUtf8(readFileSync(source))
    .split('\0')
    .slice(-args.length - 1, -1);
}
