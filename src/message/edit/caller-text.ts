// Checks a caller's text before it goes into a message, so that a title stays a title and a value
// stays a value.

import { MessageError, type MessageErrorCode } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import { checkKeyType } from '../argument-types.js';
import type { Field } from '../entry.js';
import { isStored, type ParseOptions, whyDropped } from '../parse-options.js';
import { readKey, scanSpans } from '../read/footer-scan.js';
import { isKey } from '../read/keys.js';
import { BOM, isBlank, lineEnd, lines, trim, trimEnd } from '../read/lines.js';
import { tidy } from '../read/paragraphs.js';
import { opensConflicts } from '../read/tail.js';

// A lone CR counts too: editors and terminals show what follows it as a line of its own.
export const BREAK_OR_NUL = /[\n\r\0]/;

function checkString(code: MessageErrorCode, what: string, text: string): void {
  if (typeof text !== 'string') {
    throw new MessageError(code, `${what} must be a string, not ${typeof text}`);
  }
  if (text.includes('\0')) {
    throw new MessageError(code, `${what} holds a NUL character, which git refuses`);
  }
}

/** Refuses a text that has a line which git would drop, such as a comment line. */
export function checkKept(
  code: MessageErrorCode,
  what: string,
  text: string,
  options: ParseOptions,
): void {
  if (isStored(options)) return;
  for (const line of lines(text)) {
    const reason = whyDropped(line.text, options);
    if (reason !== undefined) {
      throw new MessageError(code, `${what} cannot hold the line ${quote(line.text)}: ${reason}`);
    }
  }
}

/** Returns the keys of the lines below a title's first, which Gerrit can read as footers. */
function keysInTitle(title: string, options: ParseOptions): string[] {
  const text = title.replace(/\r\n?/g, '\n');
  const spans = scanSpans(text, { start: lineEnd(text, 0), end: text.length }, options, false);
  return spans.filter((span) => span.kind === 'field').map((span) => readKey(text, span));
}

/**
 * Checks a title of several lines. An empty line is refused. So are a field and a lone CR, unless
 * the old title had them.
 */
function checkTitleLines(title: string, old: string, options: ParseOptions): void {
  const refuse = (reason: string): never => {
    throw new MessageError('invalid-title', `the title ${quote(title)} holds ${reason}`);
  };
  if (/\r(?!\n)/.test(title) && !old.includes('\r')) refuse('a line break that is a CR alone');
  for (const line of lines(title)) {
    if (isBlank(line.text)) refuse('an empty line, which would end it');
  }
  const allowed = new Map<string, number>();
  for (const key of keysInTitle(old, options)) allowed.set(key, (allowed.get(key) ?? 0) + 1);
  for (const key of keysInTitle(title, options)) {
    if (!allowed.get(key)) refuse(`a line break and then the field ${quote(key)}`);
    allowed.set(key, (allowed.get(key) ?? 0) - 1);
  }
}

export function checkTitle(title: string, old: string | undefined, options: ParseOptions): string {
  checkString('invalid-title', 'the title', title);
  if (BREAK_OR_NUL.test(title)) checkTitleLines(trimEnd(title), old ?? '', options);
  const clean = tidy(title, { start: 0, end: title.length }, undefined);
  if (clean === '') throw new MessageError('invalid-title', 'the title is empty');
  if (clean.startsWith(BOM)) {
    throw new MessageError('invalid-title', 'the title starts with a byte-order mark');
  }
  checkKept('invalid-title', 'the title', clean, options);
  return clean;
}

/** Checks prose, and returns it as it will read back. Returns `undefined` for blank prose. */
export function checkProse(
  code: MessageErrorCode,
  what: string,
  text: string,
  options: ParseOptions,
): string | undefined {
  checkString(code, what, text);
  const clean = tidy(text, { start: 0, end: text.length }, undefined);
  checkKept(code, what, clean, options);
  return clean || undefined;
}

export function checkKey(key: string): void {
  if (typeof key === 'string' && isKey(key)) return;
  if (Array.isArray(key)) checkKeyType(key);
  throw new MessageError(
    'invalid-key',
    `${quote(String(key))} is not a footer key: use letters, digits, '-' and '_'`,
  );
}

/** Returns the value, trimmed, with each of its line breaks replaced by `fold`. */
export function foldValue(key: string, value: string, fold: string): string {
  if (typeof value === 'string' && !BREAK_OR_NUL.test(value)) return trim(value);
  checkString('invalid-value', `the value of ${key}`, value);
  const parts = Array.from(lines(trim(value).replace(/\r\n?/g, '\n')), (line) => trim(line.text));
  if (parts.includes('')) {
    throw new MessageError(
      'invalid-value',
      `the value of ${key} holds an empty line, which would end the footer`,
    );
  }
  return parts.join(fold);
}

/** Checks a field, and returns it as it will read back. */
export function checkField({ key, value }: Field): Field {
  checkKey(key);
  return { key, value: foldValue(key, value, ' ') };
}

/** Whether the key is a sign-off's or one of Gerrit's, which count only with a colon. */
export function needsColon(key: string): boolean {
  return /^(?:signed-off-by|change-id|link)$/i.test(key);
}

/** Returns a colon, unless `trailer.separators` lacks the colon and the key can do without. */
export function separatorFor(key: string, options: ParseOptions): string {
  const separators = options.trailers?.separators;
  if (!separators || separators.includes(':') || needsColon(key)) return ':';
  return separators.charAt(0);
}

/** Returns a field's lines, each with the given line ending. */
export function formatField(
  key: string,
  value: string,
  ending: string,
  options: ParseOptions,
): string {
  checkKey(key);
  const folded = foldValue(key, value, `${ending} `);
  const blank = folded === '' ? '' : ' ';
  const field = key + separatorFor(key, options) + blank + folded + ending;
  if (folded === '' && opensConflicts(field, 0)) {
    throw new MessageError(
      'invalid-value',
      "the value of Conflicts is empty, so it would open git's list of conflicts",
    );
  }
  checkKept('invalid-key', 'the footer', field, options);
  return field;
}
