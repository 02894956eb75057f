// The one guess: is this line, which stands outside the footer, meant as a field? The answer has
// three grades, because a wrong guess costs more in some places than in others.
//
// - A sure field may be moved.
// - A likely field is worth a warning after an edit of its key.
// - A possible field is worth an explanation by `show`.

import { type Field, parseIdentity } from '../message/index.js';
import { isBlank, readFieldLine } from '../message/internal.js';
import type { Candidate } from './field-runs.js';
import {
  fitsKey,
  hasAddress,
  isKnownKey,
  isOneWord,
  isReference,
  looksLikeField,
  namesPerson,
} from './known-fields.js';

/** The keys that the repository's config names. */
type Configured = readonly string[] | undefined;

/** Two to four words before a colon, as in `Pull Request resolved: …`. */
export const SPACED_KEY = /^\w[\w-]{0,30}(?: [\w-]{1,30}){1,3}(?=:)/;
/** One word with two capitals, such as `DocImpact` or `WIP`. */
const FLAG = /^[A-Z][a-z]*[A-Z]\w*$/;
/** Words that open a remark, as in `Note: …`. */
const ASIDES = /^(?:notes?|nb|todo|example|warning|p\.?s|conflicts|breaking-change)$/i;

/** Reads a line that is typed as people type a field: with a blank and a value after the colon. */
export function typedField(line: string): Field | undefined {
  const field = readFieldLine(line);
  return field?.value && /:[ \t]+$/.test(field.separator) ? field : undefined;
}

/** Whether the field is one like `Approved-by: Bo <bo@example.com>`, which no sentence resembles. */
function creditsPerson({ key, value }: Field): boolean {
  const person = /^[A-Za-z0-9-]+-by$/i.test(key) ? parseIdentity(value) : undefined;
  return person !== undefined && person.name !== '' && person.email.includes('@');
}

/**
 * Whether the key is well known, configured or credits a person, and the value is of the kind that
 * the key takes.
 */
export function isKnownField(field: Field, configured: Configured): boolean {
  const { key, value } = field;
  return (isKnownKey(key, configured) || creditsPerson(field)) && fitsKey(key, value, configured);
}

/** Like `isKnownField`, but any key that names a person will do. */
export function isFamiliar({ key, value }: Field, configured: Configured): boolean {
  return (isKnownKey(key, configured) || namesPerson(key)) && fitsKey(key, value, configured);
}

/** Whether the line is surely no part of a sentence. */
export function standsAlone({ isAboveProse, isComplete }: Candidate): boolean {
  return !isAboveProse || isComplete;
}

/**
 * Whether the prose below the line starts something new: a flag such as `DocImpact`, a key with
 * spaces such as `Pull Request resolved`, or a sentence below a line like `Closes-Bug: 12`.
 */
export function endsAboveProse({ key, value, nearestProse = '' }: Candidate): boolean {
  if (value === '' || !/^[A-Z]/.test(nearestProse)) return false;
  const spacedKey = SPACED_KEY.exec(nearestProse)?.[0];
  if (spacedKey !== undefined) {
    const itsValue = nearestProse.slice(spacedKey.length + 1).trim();
    return looksLikeField({ key, value }) || isOneWord(value) || isReference(itsValue);
  }
  // One capitalised word may also be the rest of a name.
  if (namesPerson(key)) return false;
  if (FLAG.test(nearestProse) && isOneWord(value)) return true;
  return isReference(value) && (key.includes('-') || /^\w+$/.test(nearestProse));
}

/** Whether the line is surely a field, whatever its neighbours are. */
export function isSureField(field: Candidate, configured: Configured): boolean {
  return isKnownField(field, configured) && standsAlone(field) && !field.isQuoted;
}

/** Whether the next line completes a value, as `<bo@example.com>` completes `Bo Li`. */
export function isWrapped(value: string, nextLine: string): boolean {
  const isWhole = (text: string): boolean => hasAddress(text) || isReference(text);
  return !isWhole(value) && isWhole(`${value} ${nextLine}`);
}

/** Whether a line is likely a field, given that the user has named its key. */
export function isLikelyField(field: Candidate): boolean {
  const { value, nextProse } = field;
  if (standsAlone(field) || nextProse === undefined || isOneWord(value)) return true;
  return SPACED_KEY.test(nextProse) || isWrapped(value, nextProse);
}

/** What the other lines of a paragraph say about a line in it. */
export interface Company {
  readonly isLast: boolean;
  readonly hasKnownField: boolean;
  /** Whether this is one of the last two paragraphs, and every line has the form of a field. */
  readonly looksLikeFooter: boolean;
  /** Whether the paragraph would be the footer, if no key had a space in it. */
  readonly isSpoiltFooter: boolean;
}

/** Whether a line with an unfamiliar key or value may be a field, going by its company. */
export function isPossibleField(field: Field, paragraph: Company): boolean {
  if (!paragraph.looksLikeFooter || ASIDES.test(field.key)) return false;
  const isCapitalised = /^[A-Z]/.test(field.key);
  if (!isCapitalised) return paragraph.isSpoiltFooter && looksLikeField(field);
  if (paragraph.hasKnownField || field.key.includes('-')) return true;
  return (isKnownKey(field.key) && paragraph.isLast) || isReference(field.value);
}

/** A line break as a script writes it, where the shell has not turned it into one. */
const ESCAPED_BREAK = /(?:\\r)?\\n/;

/** Whether the line ends in fields that stand behind a literal backslash and `n`. */
export function hidesEscapedField(line: string, configured: Configured): boolean {
  const pieces = line.split(ESCAPED_BREAK).slice(1);
  const fields = pieces.filter((piece) => !isBlank(piece)).map(typedField);
  const closing = fields.slice(fields.lastIndexOf(undefined) + 1);
  return closing.some((field) => field !== undefined && isKnownField(field, configured));
}
