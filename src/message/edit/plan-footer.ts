// Decides for each wanted entry of a footer whether it keeps its bytes or gets new lines.

import { MessageError } from '../../support/errors.js';
import type { DraftEntry } from '../entry.js';
import { type FooterScan, readEntries } from '../read/footer-scan.js';
import { lineEnding } from '../read/lines.js';
import { checkKept, checkKey, checkProse, foldValue, formatField } from './caller-text.js';
import type { Piece } from './splice.js';

export interface PlannedEntry extends Piece {
  /** The entry as it should read back. */
  readonly entry: DraftEntry;
}

export function isSameEntry(left: DraftEntry, right: DraftEntry | undefined): boolean {
  if (left.kind === 'field') {
    return right?.kind === 'field' && left.key === right.key && left.value === right.value;
  }
  return right?.kind === left.kind && left.text === right.text;
}

/**
 * Plans each wanted entry. An entry that has the `line` of an old entry takes the old entry's
 * place.
 */
export function planFooter(scan: FooterScan, wanted: readonly DraftEntry[]): PlannedEntry[] {
  const { text, spans, options } = scan;
  const ending = lineEnding(text);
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
    const old = oldEntries[slot ?? -1];
    const oldSpan = spans[slot ?? -1];
    if (isSameEntry(entry, old)) return { slot, lines: undefined, entry };

    if (entry.kind !== 'field') {
      const prose = checkProse('invalid-value', `a ${entry.kind} entry`, entry.text, options) ?? '';
      return {
        slot,
        lines: prose.replaceAll('\n', ending) + ending,
        entry: { ...entry, text: prose },
      };
    }
    const { key, value } = entry;
    const keepsValue = old?.kind === 'field' && old.value === value;
    if (keepsValue && oldSpan !== undefined) {
      checkKey(key);
      checkKept('invalid-key', 'the footer', key, options);
      return { slot, lines: key + text.slice(oldSpan.keyEnd, oldSpan.end), renames: true, entry };
    }
    const lines = formatField(key, value, ending, options);
    return { slot, lines, entry: { ...entry, value: foldValue(key, value, ' ') } };
  });
}
