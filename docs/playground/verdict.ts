// What the page says about the whole text. The all-clear is only for a text that was read whole.

import { lines } from '../../src/message/internal.js';
import { isKnownField, typedField } from '../../src/stranded/meant-as-field.js';
import { endsMessageForAm } from '../../src/text-kinds/diffs.js';
import type { Reading } from './reading.js';
import { HOW_TO_PRINT } from './text.js';

/** A commit's first line in the output of `git log --graph`. */
const GRAPH = /^[|/\\ ]*\*[|/\\ ]* (?:commit )?[0-9a-f]{7,}\b/;

function isIndented(text: string): boolean {
  // A selection may have started at the title's first letter.
  const [first = '', ...later] = text.split('\n').filter((line) => line.trim() !== '');
  return (later.length > 0 ? later : [first]).every((line) => line.startsWith('    '));
}

function whyNoField(text: string): string {
  if (GRAPH.test(text.trimStart())) {
    return `No field was found, because git log --graph indents each message. ${HOW_TO_PRINT}`;
  }
  if (!isIndented(text)) return 'No field was found.';
  return `No field was found, because the lines are indented, as git log prints them. ${HOW_TO_PRINT}`;
}

/** Returns the first line below a message that has a well-known field. */
function firstUnreadLine(readings: readonly Reading[]): number | undefined {
  for (const { rest = { text: '', line: 0 } } of readings) {
    for (const { text, number } of lines(rest.text)) {
      const field = typedField(text);
      if (field && isKnownField(field, undefined)) return rest.line + number - 1;
    }
  }
  return undefined;
}

function countLines({ differences }: Reading): number {
  return new Set(differences.map(({ line }) => line)).size;
}

export function verdictOn(text: string, readings: readonly Reading[], hadCrlf = false): string {
  const differing = readings.reduce((sum, reading) => sum + countLines(reading), 0);
  const unread = firstUnreadLine(readings);
  const faults = [
    differing === 1 && '1 line needs a look.',
    differing > 1 && `${differing} lines need a look.`,
    unread && `Line ${unread} has a field below the end of the message, where it is not read.`,
  ].filter(Boolean);
  if (faults.length > 0) return faults.join(' ');
  if (readings.every(({ message }) => message.footer.text === '')) return whyNoField(text);
  if (readings.some(({ isOnlyFields }) => isOnlyFields)) {
    return 'The description holds only fields. It is no commit message, so the readers are not compared.';
  }
  if (hadCrlf) return 'With LF line ends, every reader finds the same fields.';
  return 'This looks good. No field is lost to any reader.';
}

/** Returns a warning if the fix leaves the footer where `git am` no longer reads. */
export function warningAboutFix(readings: readonly Reading[]): string {
  const isCut = ({ fixed, message }: Reading): boolean =>
    fixed !== message &&
    fixed.lines.some(({ part, text }) => part === 'body' && endsMessageForAm(text));
  if (!readings.some(isCut)) return '';
  return 'The fix puts fields below a --- line or a diff. If the commit is sent as a patch, git am would drop those fields.';
}
