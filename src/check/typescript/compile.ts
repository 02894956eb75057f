// Compiles a module with jiti, and keeps the result. The cache only saves time, so a file that
// cannot be read, trusted or written is passed over.

import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { TransformOptions } from 'jiti';
import { jitiVersion, requireJiti } from '../require-jiti.cjs';

function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** Returns the first line of a cached file. The line fits only this code, made from this source. */
function sealOf(source: TransformOptions, code: string): string {
  return `// ${sha256(JSON.stringify([jitiVersion(), source, code]))}\n`;
}

function readCached(file: string, source: TransformOptions): string | undefined {
  try {
    const text = readFileSync(file, 'utf8');
    const code = text.slice(text.indexOf('\n') + 1);
    return text === sealOf(source, code) + code ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCached(file: string, source: TransformOptions, code: string): void {
  try {
    writeFileSync(file, sealOf(source, code) + code, { mode: 0o644 });
  } catch {
    // Half a file does no harm, because its seal does not fit.
  }
}

function compileAnew(source: TransformOptions): string {
  const { options } = requireJiti().createJiti(source.filename ?? '', { fsCache: false });
  return options.transform?.(source).code ?? '';
}

export function compile(source: TransformOptions, cache: string | undefined): string {
  const { filename } = source;
  if (cache === undefined || filename === undefined) return compileAnew(source);
  const extension = source.async ? 'mjs' : 'cjs';
  const file = join(cache, `${basename(filename)}-${sha256(filename).slice(0, 16)}.${extension}`);
  const cached = readCached(file, source);
  if (cached !== undefined) return cached;
  const code = compileAnew(source);
  writeCached(file, source, code);
  return code;
}
