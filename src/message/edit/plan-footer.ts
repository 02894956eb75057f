// Decides for each wanted entry of a footer whether it keeps its bytes or gets new lines.

import { MessageError } from '../../support/errors.js';
import type { DraftEntry, Field } from '../entry.js';
import { type ParseOptions, whyDropped } from '../parse-options.js';
import {
  type FooterScan,
  hasKey,
  readEntries,
  readValue,
  type Span,
  scanSpans,
} from '../read/footer-scan.js';
import { opensWithUrl } from '../read/keys.js';
import { isIndent, lineEnding, trimEnd } from '../read/lines.js';
import { sourceOf } from '../read/source-lines.js';
import {
  BREAK_OR_NUL,
  checkField,
  checkKept,
  checkKey,
  checkProse,
  foldValue,
  formatField,
  needsColon,
  separatorFor,
} from './caller-text.js';
import type { Piece } from './splice.js';

export interface PlannedEntry extends Piece {
  /** The entry as it should read back. */
  readonly entry: DraftEntry;
  /** Whether `lines` are the entry's own lines in another footer. */
  readonly isCopy?: boolean;
}

/** A footer as it is to be written, from top to bottom. */
export type Plan = readonly PlannedEntry[];

export function isField({ entry }: PlannedEntry): boolean {
  return entry.kind === 'field';
}

export function isNew({ lines }: PlannedEntry): boolean {
  return lines !== undefined;
}

export function isUrl(planned: PlannedEntry | undefined): boolean {
  return planned?.entry.kind === 'text' && opensWithUrl(planned.entry.text, 0);
}

export function isSameEntry(left: DraftEntry, right: DraftEntry | undefined): boolean {
  if (left.kind === 'field') {
    return right?.kind === 'field' && left.key === right.key && left.value === right.value;
  }
  return right?.kind === left.kind && left.text === right.text;
}

/** Whether these lines would be read as the entry in this message, by the model and by git. */
function readsAs(lines: string, entry: DraftEntry, options: ParseOptions): boolean {
  const end = lines.length;
  const spans = scanSpans(lines, { start: 0, end }, options);
  const [read] = readEntries({ text: lines, options, spans, contentEnd: end, end, sturdy: false });
  if (spans.length !== 1 || !isSameEntry(entry, read)) return false;
  if (entry.kind !== 'field') return true;
  // The model reads a colon even where `trailer.separators` keeps git from reading one.
  return separatorAt(lines, spans[0] as Span) !== ':' || separatorFor(entry.key, options) === ':';
}

function separatorAt(text: string, { valueStart }: Span): string {
  return text.charAt(valueStart - 1);
}

/** Returns the lines that the entry had in another footer, if they can stand in this one. */
function copiedLines({ text, options }: FooterScan, entry: DraftEntry): string | undefined {
  const source = sourceOf(entry);
  const isUnsafe = (line: string): boolean =>
    BREAK_OR_NUL.test(line) || whyDropped(line, options) !== undefined;
  if (source === undefined || source.some(isUnsafe)) return undefined;
  const ending = lineEnding(text);
  const lines = source.join(ending) + ending;
  return readsAs(lines, entry, options) ? lines : undefined;
}

/** Returns a new value behind the old field's own separator, such as the `#` of `Refs #12`. */
function withOldSeparator(
  { text, options }: FooterScan,
  old: Span,
  { key, value }: Field,
): string | undefined {
  if (!hasKey(text, old, key) || separatorAt(text, old) === ':' || needsColon(key))
    return undefined;
  const blank = isIndent(text.charCodeAt(old.valueStart)) ? ' ' : '';
  const ending = lineEnding(text);
  const written =
    text.slice(old.keyEnd, old.valueStart) + blank + foldValue(key, value, `${ending} `);
  const lines = key + trimEnd(written) + ending;
  return readsAs(lines, { kind: 'field', ...checkField({ key, value }) }, options)
    ? lines
    : undefined;
}

function planProse(
  scan: FooterScan,
  entry: Exclude<DraftEntry, Field>,
): Omit<PlannedEntry, 'slot'> {
  const ending = lineEnding(scan.text);
  const text = checkProse('invalid-value', `a ${entry.kind} entry`, entry.text, scan.options) ?? '';
  return { lines: text.replaceAll('\n', ending) + ending, entry: { ...entry, text } };
}

function planField(
  scan: FooterScan,
  entry: Extract<DraftEntry, Field>,
  old: Span | undefined,
): Omit<PlannedEntry, 'slot'> {
  const { text, options } = scan;
  const { key, value } = entry;
  const keepsValue = old?.kind === 'field' && readValue(text, old, options.comments) === value;
  if (keepsValue) {
    checkKey(key);
    checkKept('invalid-key', 'the footer', key, options);
    return { lines: key + text.slice(old.keyEnd, old.end), renames: true, entry };
  }
  const plain = formatField(key, value, lineEnding(text), options);
  const lines = (old && withOldSeparator(scan, old, entry)) ?? plain;
  return { lines, entry: { ...entry, ...checkField(entry) } };
}

/**
 * Plans each wanted entry. An entry that has the `line` of an old entry takes the old entry's
 * place.
 */
export function planFooter(scan: FooterScan, wanted: readonly DraftEntry[]): PlannedEntry[] {
  const oldEntries = readEntries(scan);
  const slots = new Map<number | undefined, number>(
    oldEntries.map((entry, slot) => [entry.line, slot]),
  );
  return wanted.map((entry): PlannedEntry => {
    if (entry?.kind !== 'field' && entry?.kind !== 'comment' && entry?.kind !== 'text') {
      throw new MessageError(
        'invalid-value',
        "a footer entry needs a kind: 'field', 'comment' or 'text'",
      );
    }
    const slot = slots.get(entry.line);
    if (isSameEntry(entry, oldEntries[slot ?? -1])) return { slot, lines: undefined, entry };
    const copied = copiedLines(scan, entry);
    if (copied !== undefined) return { slot, lines: copied, isCopy: true, entry };
    if (entry.kind !== 'field') return { slot, ...planProse(scan, entry) };
    return { slot, ...planField(scan, entry, scan.spans[slot ?? -1]) };
  });
}
