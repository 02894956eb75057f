// Writes a list of entries as the footer, and proves by reading it back that no other field is harmed.

import { MessageError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import type { DraftEntry, FooterEntry } from '../entry.js';
import { type FooterScan, isProse, isReadByGit, readEntries, scanFooter } from '../read/footer-scan.js';
import { CHERRY_PICKED, isWrittenByGit } from '../read/git-rule.js';
import { lineEnding } from '../read/lines.js';
import { checkKept, checkKey, checkProse, foldValue, formatField } from './caller-text.js';
import { type Piece, spliceFooter } from './splice.js';

const SIGN_OFF = 'Signed-off-by';

function sameEntry(left: DraftEntry, right: DraftEntry | undefined): boolean {
  if (left.kind === 'field') return right?.kind === 'field' && left.key === right.key && left.value === right.value;
  return right?.kind === left.kind && left.text === right.text;
}

interface Item extends Piece {
  /** The entry as it should read back. */
  readonly entry: DraftEntry;
}

function plan(scan: FooterScan, wanted: readonly DraftEntry[]): Item[] {
  const { text, spans, options } = scan;
  const ending = lineEnding(text);
  const old = readEntries(scan);
  const slots = new Map<number | undefined, number>(old.map((entry, slot) => [entry.line, slot]));
  return wanted.map((entry): Item => {
    const slot = slots.get(entry?.line);
    const [before, span] = slot === undefined ? [] : [old[slot], spans[slot]];
    if (before && sameEntry(entry, before)) return { slot, lines: undefined, entry };
    if (entry?.kind === 'field') {
      const { key, value } = entry;
      if (span && before?.kind === 'field' && before.value === value) {
        checkKey(key);
        checkKept('invalid-key', 'the footer', key, options);
        return { slot, lines: key + text.slice(span.keyEnd, span.end), renames: true, entry };
      }
      const lines = formatField(key, value, ending, options);
      return { slot, lines, entry: { ...entry, value: foldValue(key, value, ' ') } };
    }
    if (entry?.kind !== 'comment' && entry?.kind !== 'text') {
      throw new MessageError('invalid-value', "a footer entry needs a kind: 'field', 'comment' or 'text'");
    }
    const prose = checkProse('invalid-value', `a ${entry.kind} entry`, entry.text, options) ?? '';
    return { slot, lines: prose.replaceAll('\n', ending) + ending, entry: { ...entry, text: prose } };
  });
}

/** A way to write the footer, and the entries that it is meant to hold. */
interface Attempt {
  readonly result: FooterScan;
  readonly items: readonly Item[];
}

function attempt(scan: FooterScan, items: readonly Item[]): Attempt {
  return { result: scanFooter(spliceFooter(scan, items), scan.options), items };
}

/** The first entry of the given kinds that does not read back. */
function findLost({ result, items }: Attempt, counts: (entry: DraftEntry) => boolean): DraftEntry | undefined {
  const expected = items.map((item) => item.entry).filter(counts);
  const found: FooterEntry[] = readEntries(result).filter(counts);
  return expected.find((entry, index) => !sameEntry(entry, found[index])) ?? found[expected.length];
}

function isField(entry: DraftEntry): boolean {
  return entry.kind === 'field';
}

function whyLost({ result, items }: Attempt, lost: DraftEntry): string {
  const shown = lost.kind === 'field' ? `${lost.key}: ${lost.value}` : lost.text;
  if (result.spans.length > 0) return `${quote(shown)} would not read back as a ${lost.kind} entry`;
  const lacksField = !items.some((item) => isField(item.entry));
  if (lacksField && shown.startsWith(CHERRY_PICKED)) {
    return "a cherry-pick line without a field is body text; add the line with addCherryPick from 'git-footer/git'";
  }
  return 'with too few lines that git recognises, the paragraph would be body text';
}

function cannotStore(tried: Attempt, lost: DraftEntry): MessageError {
  return new MessageError('invalid-value', `the footer cannot be stored as given: ${whyLost(tried, lost)}`);
}

/** Writes new sign-offs as `Signed-off-by`, the only spelling that lets git read a footer with prose in it. */
function respell(scan: FooterScan, items: readonly Item[]): Item[] {
  const isNewSignOff = ({ entry, lines }: Item): boolean =>
    lines !== undefined && entry.kind === 'field' && entry.key.toLowerCase() === SIGN_OFF.toLowerCase();
  const wanted = items.map((item) => (isNewSignOff(item) ? { ...item.entry, key: SIGN_OFF } : item.entry));
  return plan(scan, wanted).map((item, index) => (isNewSignOff(items[index] as Item) ? item : (items[index] as Item)));
}

/** Writes the entries that `goesAbove` picks as a paragraph of their own, above the others. */
function parted(scan: FooterScan, items: readonly Item[], goesAbove: (item: Item, index: number) => boolean): Attempt {
  const above = items.filter(goesAbove);
  const below = items.filter((item, index) => !goesAbove(item, index));
  const emptyLine = above.length === 0 ? [] : [{ slot: undefined, lines: lineEnding(scan.text) }];
  return { result: scanFooter(spliceFooter(scan, [...above, ...emptyLine, ...below]), scan.options), items: below };
}

/** The ways to write the items, from the one that changes least. */
function* attempts(scan: FooterScan, items: readonly Item[], onlyRemoves: boolean): Generator<Attempt> {
  yield attempt(scan, items);
  if (!onlyRemoves) yield attempt(scan, respell(scan, items));
  const firstField = items.findIndex((item) => isField(item.entry));
  yield parted(scan, items, (_, index) => index < firstField);
  if (onlyRemoves) return;
  // The line of a cherry-pick helps git to recognise the footer, so it stays if it can.
  for (const keepsGitsOwn of [true, false]) {
    yield parted(scan, items, ({ slot }) => {
      const span = slot === undefined ? undefined : scan.spans[slot];
      return span !== undefined && isProse(scan.text, span) && !(keepsGitsOwn && isWrittenByGit(scan.text, span.start));
    });
  }
}

/**
 * The message with these entries as its footer. A mere removal may leave what is no footer any
 * more, unless `mustStay` is set.
 */
export function writeFooter(scan: FooterScan, wanted: readonly DraftEntry[], mustStay = false): FooterScan {
  const items = plan(scan, wanted);
  if (items.some(({ entry, lines }) => lines !== undefined && !isField(entry))) {
    // A new annotation or text line must read back as just that, so nothing is rearranged around it.
    const exact = attempt(scan, items);
    const lost = findLost(exact, () => true);
    if (lost !== undefined) throw cannotStore(exact, lost);
    return exact.result;
  }
  if (!items.some((item) => isField(item.entry))) return attempt(scan, items).result;

  const keepsOrder = ({ slot = -1, lines }: Item, index: number): boolean =>
    lines === undefined && slot > (items[index - 1]?.slot ?? -1);
  const onlyRemoves = !mustStay && items.every(keepsOrder);
  const gitMustRead = isReadByGit(scan);
  let readByModel: FooterScan | undefined;
  for (const tried of attempts(scan, items, onlyRemoves)) {
    if (findLost(tried, isField) !== undefined) continue;
    if (!gitMustRead || isReadByGit(tried.result)) return tried.result;
    readByModel ??= tried.result;
  }
  if (readByModel !== undefined) return readByModel;
  const plain = attempt(scan, items);
  const lost = findLost(plain, isField);
  if (onlyRemoves || lost === undefined) return plain.result;
  throw cannotStore(plain, lost);
}
