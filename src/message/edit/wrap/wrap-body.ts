// Breaks the long lines of a body at blanks, and leaves every other line as it is.

import { countCharacters } from '../../../support/count-characters.js';
import { quote } from '../../../support/printable.js';
import { typeName } from '../../argument-types.js';
import type { FooterScan } from '../../read/footer-scan.js';
import { opensWithUrl } from '../../read/keys.js';
import { lineEnding } from '../../read/lines.js';
import { mayStartLine, type Setting } from './meanings.js';
import { type ProseLine, proseLines } from './prose-lines.js';

const BLANKS = /[ \t\r]+/;
const KEPT_BLANKS = /([ \t\r]+)/;

function checkWidth(width: number): void {
  if (Number.isInteger(width) && width > 0) return;
  const expected = 'the width must be a positive whole number';
  if (typeof width === 'number') throw new RangeError(`${expected}, not ${width}`);
  const given = typeof width === 'string' ? `the string ${quote(width)}` : typeName(width);
  throw new TypeError(`${expected}, not ${given}`);
}

/** Words between which no line may break, with the blanks before the first word. */
interface Unit {
  readonly gap: string;
  text: string;
}

function unitsOf(words: string, setting: Setting): Unit[] {
  // The list has a word at each even index, and the blanks between two words at each odd index.
  const parts = words.split(KEPT_BLANKS);
  let unit: Unit = { gap: ' ', text: parts[0] ?? '' };
  const units = [unit];
  for (let index = 2; index < parts.length; index += 2) {
    const [before = '', gap = '', word = '', , after = ''] = parts.slice(index - 2, index + 3);
    if (mayStartLine([before, word, after], setting)) {
      unit = { gap, text: word };
      units.push(unit);
    } else {
      unit.text += gap + word;
    }
  }
  return units;
}

/** A long line that is being broken, with the lines that have joined it. */
interface Passage {
  readonly start: number;
  /** What stands before each row but the first. */
  readonly indent: string;
  readonly rows: string[];
  lastLine: ProseLine;
  /** Whether `lastLine` was broken, so that its last piece may join the line below. */
  isOpen: boolean;
}

/** Puts the units into the passage's rows. Each row takes as many units as fit. */
function fill(passage: Passage, units: readonly Unit[], width: number): void {
  const { rows, indent } = passage;
  const rowsBefore = rows.length;
  let row = rows.pop() ?? '';
  let length = countCharacters(row);
  for (const { gap, text } of units) {
    const added = countCharacters(text);
    if (length + gap.length + added <= width) {
      row += gap + text;
      length += gap.length + added;
    } else {
      rows.push(row);
      row = indent + text;
      length = indent.length + added;
    }
  }
  rows.push(row);
  passage.isOpen = rows.length > rowsBefore;
}

/** Breaks a line. Returns `undefined` if the line fits, or has no place for a break. */
function breakLine(line: ProseLine, width: number): Passage | undefined {
  const { start, lead, words, setting } = line;
  if (lead.length + words.length <= width) return undefined;
  const [first, ...others] = unitsOf(words, setting);
  const indent = ' '.repeat(lead.length);
  const passage = { start, indent, rows: [lead + first?.text], lastLine: line, isOpen: false };
  fill(passage, others, width);
  return passage.isOpen ? passage : undefined;
}

/** Whether a line carries on the sentence of the passage directly above it. */
function carriesOn(line: ProseLine, { rows, lastLine, indent, isOpen }: Passage): boolean {
  const { start, lead, words, isItem, setting } = line;
  if (!isOpen || start !== lastLine.next || isItem) return false;
  // A break that may not be made has a meaning, so it may not be undone either.
  const [first = '', second = ''] = words.split(BLANKS, 2);
  const lastWord = lastLine.words.split(BLANKS).at(-1) ?? '';
  const isPlainBreak = mayStartLine([lastWord, first, second], setting);
  const startsInLowerCase = /^\p{Ll}/u.test(words) && !opensWithUrl(words, 0);
  // An indented item may continue a field's value, which a line without an indent must not join.
  const fitsIndent = lead === indent || (lead === '' && !rows[0]?.startsWith(' '));
  return startsInLowerCase && isPlainBreak && fitsIndent;
}

/** Joins a line to a passage, if the line's first word fits into the passage's last row. */
function join(passage: Passage, line: ProseLine, width: number): boolean {
  const units = unitsOf(line.words, line.setting);
  if (countCharacters(`${passage.rows.at(-1)} ${units[0]?.text}`) > width) return false;
  fill(passage, units, width);
  passage.lastLine = line;
  return true;
}

/** Returns the text with its body wrapped. Throws if the width is no positive whole number. */
export function wrapBody(scan: FooterScan, width: number): string {
  checkWidth(width);
  const passages: Passage[] = [];
  for (const line of proseLines(scan)) {
    const above = passages.at(-1);
    if (above && carriesOn(line, above) && join(above, line, width)) continue;
    const passage = breakLine(line, width);
    if (passage) passages.push(passage);
  }

  const { text } = scan;
  const ending = lineEnding(text);
  let wrapped = '';
  let copiedUpTo = 0;
  for (const { start, rows, lastLine } of passages) {
    wrapped += text.slice(copiedUpTo, start) + rows.join(ending);
    copiedUpTo = lastLine.end;
  }
  return wrapped + text.slice(copiedUpTo);
}
