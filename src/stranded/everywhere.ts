// A key's fields wherever they stand: in the footer, or stranded above it.

import { CommitMessage, type Field, type FooterKey } from '../message/index.js';
import { cutLines, isSameKey, lineCounter, scanOf, toMessage } from '../message/internal.js';
import { type Candidate, footerItems, type Item, runsAbove } from './field-runs.js';
import { endsAboveProse, standsAlone } from './meant-as-field.js';

/** A field that {@link findEverywhere} has found. */
export interface FoundField extends Field {
  /** The field's first line in the text, from 1. */
  readonly line: number;
  /** Whether the field is in the footer. Otherwise it is stranded above the footer. */
  readonly inFooter: boolean;
}

/** @internal Returns the lines above the footer that open with this key, quoted ones too. */
export function candidatesOf(message: CommitMessage, key: string): Candidate[] {
  return runsAbove(scanOf(message))
    .flat()
    .filter((field) => isSameKey(field.key, key));
}

function isStranded(field: Candidate): boolean {
  return !field.isQuoted && (standsAlone(field) || endsAboveProse(field));
}

function without(message: CommitMessage, fields: readonly Item[]): CommitMessage {
  return CommitMessage.parse(cutLines(message, fields), message.options);
}

/**
 * Returns a key's fields from top to bottom, each with its line: those in the footer, and those
 * that are stranded above it. A line that is quoted, indented or part of a sentence is left out.
 * The result is exactly what {@link removeEverywhere} would remove.
 *
 * @param message - The message, or its text.
 * @param key - The key, in any letter case.
 * @throws A `TypeError` if the key is not one string.
 * @example
 * ```ts
 * import { findEverywhere } from 'git-footer/compare';
 *
 * const [first, second] = findEverywhere('Fix it\n\nCloses-Bug: #1\n\nCloses-Bug: #2\n', 'closes-bug');
 * first; // => { key: 'Closes-Bug', value: '#1', line: 3, inFooter: false }
 * second?.inFooter; // => true
 * ```
 */
export function findEverywhere(message: CommitMessage | string, key: FooterKey): FoundField[] {
  const original = toMessage(message);
  const inFooter = new Set(
    original.footer.has(key)
      ? footerItems(scanOf(original)).filter((field) => isSameKey(field.key, key))
      : [],
  );
  const above = candidatesOf(original, key);
  const all: Item[] = [...above, ...inFooter];

  // One removal can bare another field, so this takes the steps of `removeEverywhere`. `kept` holds
  // the original of each field that those steps have left so far. With no such line above the
  // footer, every field goes, and no removal has to be tried.
  let kept = above.length > 0 ? all : [];
  for (let rest = original; kept.length > 0; ) {
    rest = rest.removeFooter(key);
    const left = candidatesOf(rest, key);
    // `removeFooter` has taken the fields that stood last.
    kept = kept.filter((_, index) => left[index] !== undefined && !isStranded(left[index]));
    if (kept.length === left.length) break;
    rest = without(rest, left.filter(isStranded));
  }

  const stays = new Set(kept);
  const lineOf = lineCounter(original.text);
  return all
    .filter((field) => !stays.has(field))
    .map((field) => ({
      key: field.key,
      value: field.value,
      line: lineOf(field.start),
      inFooter: inFooter.has(field),
    }));
}

/** @internal Whether a value is this very text, or matches this regex. */
export function matchesValue(value: string, pattern: RegExp | string | undefined): boolean {
  if (typeof pattern === 'string') return value === pattern.trim();
  return pattern === undefined || value.search(pattern) !== -1;
}

/**
 * Removes a key's fields from the footer, as `removeFooter` does. Also removes them where they are
 * stranded above the footer, as after a squash. A line that is quoted, indented or part of a
 * sentence is left alone.
 *
 * @param message - The message, or its text.
 * @param key - The key, in any letter case.
 * @param pattern - Removes only the fields whose value matches this regex, or is this very text.
 * @throws A `TypeError` if the key is not one string.
 * @example
 * ```ts
 * import { removeEverywhere } from 'git-footer/compare';
 *
 * const text = 'Fix it\n\nCc: bot@ai.example\n\nCc: Bo\n';
 * removeEverywhere(text, 'Cc', /@ai\./).toString(); // => 'Fix it\n\nCc: Bo\n'
 * ```
 */
export function removeEverywhere(
  message: CommitMessage | string,
  key: FooterKey,
  pattern?: RegExp | string,
): CommitMessage {
  let edited = toMessage(message);
  while (true) {
    edited = edited.removeFooter(key, pattern);
    const stranded = candidatesOf(edited, key).filter(
      (field) => isStranded(field) && matchesValue(field.value, pattern),
    );
    if (stranded.length === 0) return edited;
    // Without those lines, another paragraph may be the footer.
    edited = without(edited, stranded);
  }
}

/** @internal Returns the fields with this key that are stranded above the footer. */
export function findAboveFooter(message: CommitMessage, key: string): FoundField[] {
  return findEverywhere(message, key).filter(({ inFooter }) => !inFooter);
}
