// Turns "this is what the message should say" into local changes of its text, and proves the
// result by reading it back.
import { checkProse, checkTitle, foldValue, formatField } from './caller-text.js';
import type { DraftEntry, FooterEntry } from './entry.js';
import { MessageError } from './errors.js';
import { type FooterScan, readEntries, scanFooter } from './footer-scan.js';
import { readBody, readTitle } from './layout.js';
import { lineEnding } from './lines.js';
import { quote } from './printable.js';
import { type Piece, spliceBody, spliceFooter, spliceTitle } from './splice.js';

/** What a message should say. A part that is left out stays as it is. */
export interface Changes {
  readonly title?: string | undefined;
  readonly body?: string | undefined;
  readonly footer?: readonly DraftEntry[];
  /** A mere removal may leave what is no footer any more, unless this is set. */
  readonly mustStayFooter?: boolean;
}

function sameEntry(left: DraftEntry, right: DraftEntry | undefined): boolean {
  if (left.kind === 'field') return right?.kind === 'field' && left.key === right.key && left.value === right.value;
  return right?.kind === left.kind && left.text === right.text;
}

interface FooterPlan {
  readonly pieces: readonly Piece[];
  /** The entries as they should read back. */
  readonly expected: readonly DraftEntry[];
  readonly onlyRemoves: boolean;
}

function planFooter(scan: FooterScan, old: readonly FooterEntry[], wanted: readonly DraftEntry[]): FooterPlan {
  const ending = lineEnding(scan.text);
  const slots = new Map<number | undefined, number>(old.map((entry, slot) => [entry.line, slot]));
  const expected: DraftEntry[] = [];
  let onlyRemoves = true;
  let lastSlot = -1;
  const pieces = wanted.map((entry): Piece => {
    const slot = slots.get(entry?.line);
    if (slot !== undefined && sameEntry(entry, old[slot])) {
      onlyRemoves &&= slot > lastSlot;
      lastSlot = slot;
      expected.push(entry);
      return { slot, lines: undefined };
    }
    onlyRemoves = false;
    if (entry?.kind === 'field') {
      const lines = formatField(entry.key, entry.value, ending, scan.options);
      expected.push({ ...entry, value: foldValue(entry.key, entry.value, ' ') });
      return { slot, lines };
    }
    if (entry?.kind !== 'comment' && entry?.kind !== 'text') {
      throw new MessageError('invalid-value', "a footer entry needs a kind: 'field', 'comment' or 'text'");
    }
    const text = checkProse('invalid-value', `a ${entry.kind} entry`, entry.text, scan.options) ?? '';
    expected.push({ ...entry, text });
    return { slot, lines: text.replaceAll('\n', ending) + ending };
  });
  return { pieces, expected, onlyRemoves };
}

function checkFooter(result: FooterScan, expected: readonly DraftEntry[]): void {
  const found = readEntries(result);
  const lost = expected.find((entry, index) => !sameEntry(entry, found[index]));
  if (lost === undefined) return;
  const reason =
    found.length === 0
      ? 'with too few lines that git recognises, the paragraph would be body text'
      : `${quote(lost.kind === 'field' ? `${lost.key}: ${lost.value}` : lost.text)} would not read back as a ${lost.kind} entry`;
  throw new MessageError('invalid-value', `the footer cannot be stored as given: ${reason}`);
}

/** The text with the changes made. Throws a `MessageError` if it would not read back as asked. */
export function rewrite(scan: FooterScan, changes: Changes): string {
  const { options } = scan;
  const oldTitle = readTitle(scan);
  const oldBody = readBody(scan);
  const oldEntries = readEntries(scan);
  let { title, body } = { title: oldTitle, body: oldBody, ...changes };
  if (title !== undefined && title !== oldTitle) title = checkTitle(title, options);
  if (body !== undefined && body !== oldBody) body = checkProse('invalid-body', 'the body', body, options);
  if (title === undefined && body !== undefined) {
    throw new MessageError(body === oldBody ? 'invalid-title' : 'invalid-body', 'a body needs a title above it');
  }
  const plan = planFooter(scan, oldEntries, changes.footer ?? oldEntries);

  let result = scan;
  const step = (text: string): void => {
    result = scanFooter(text, options);
  };
  if (title !== undefined && title !== oldTitle) step(spliceTitle(result, title));
  // A footer that stays or comes is written first, and one that goes is removed last: it keeps
  // a body whose last paragraph looks like fields from being read as the footer in between.
  if (plan.pieces.length > 0 && changes.footer) step(spliceFooter(result, plan.pieces));
  if (plan.pieces.length > 0 && (changes.mustStayFooter || !plan.onlyRemoves)) checkFooter(result, plan.expected);
  if (body !== oldBody) step(spliceBody(result, body));
  if (plan.pieces.length === 0 && oldEntries.length > 0) step(spliceFooter(result, plan.pieces));
  if (title === undefined && oldTitle !== undefined) step(spliceTitle(result, undefined));

  if ((title !== oldTitle || body !== oldBody) && readTitle(result) !== title) {
    throw new MessageError('invalid-title', 'the title would not read back as given');
  }
  if (body !== oldBody && readBody(result) !== body) {
    throw new MessageError(
      'invalid-body',
      'the last paragraph of the body would be read as the footer; add the footer first',
    );
  }
  if (body !== oldBody) checkFooter(result, plan.expected);
  return result.text;
}
