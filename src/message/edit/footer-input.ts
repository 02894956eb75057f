// Turns the footer that a caller gives to `from` or `withFooter` into entries.

import { groupBy } from '../../support/group-by.js';
import { isRecord, wrongType } from '../argument-types.js';
import type { DraftEntry, FooterEntry, FooterItem } from '../entry.js';
import { Footer } from '../footer.js';
import { copyEntry } from '../read/source-lines.js';
import { listOf, type Values } from './footer-edits.js';

const LIST_OF_ITEMS = 'a footer must be a list of [key, value] pairs, fields or entries';

function fieldsOf(key: string, values: Values): DraftEntry[] {
  return listOf(values).map((value) => ({ kind: 'field', key, value }));
}

function itemToEntries(item: FooterItem): DraftEntry[] {
  if (Array.isArray(item)) {
    if (item.length <= 2) return fieldsOf(item[0], item[1]);
    throw new TypeError(
      "a pair has a key and one value; write several values as ['Cc', ['Bo', 'Cy']]",
    );
  }
  if (!isRecord(item)) {
    throw wrongType('each item of a footer must be a [key, value] pair, a field or an entry', item);
  }
  if ('key' in item) {
    return listOf(item.value).map((value) => ({
      ...copyEntry(item),
      kind: 'field',
      key: item.key,
      value,
    }));
  }
  if ('text' in item) return [copyEntry(item)];
  throw new TypeError('a field of a footer must have the members key and value');
}

export function toEntries(items: Iterable<FooterItem>): DraftEntry[] {
  if (typeof items === 'string') {
    throw new TypeError(`${LIST_OF_ITEMS}; read a text with Footer.parse first`);
  }
  if (typeof items?.[Symbol.iterator] !== 'function') throw wrongType(LIST_OF_ITEMS, items);
  // To iterate over a footer would give only its fields.
  return [...(items instanceof Footer ? items.entries : items)].flatMap(itemToEntries);
}

/** Returns the entry as a new one, which takes no old entry's place. */
export function withoutLine(entry: DraftEntry): DraftEntry {
  const { line: _, ...unplaced } = { ...entry };
  return unplaced;
}

/** Returns a key that is equal for two entries with the same content. */
function contentOf(entry: DraftEntry): string {
  return JSON.stringify(
    entry.kind === 'field' ? [entry.kind, entry.key, entry.value] : [entry.kind, entry.text],
  );
}

/**
 * Replaces each wanted entry by an old entry with the same content, so that the entry keeps its
 * bytes. The other entries lose their `line`, which may count the lines of another message.
 */
export function reuseEntries(
  old: readonly FooterEntry[],
  wanted: readonly DraftEntry[],
): DraftEntry[] {
  const unclaimed = new Map<number | undefined, FooterEntry>(
    old.map((entry) => [entry.line, entry]),
  );
  // Two old entries can have the same content and different bytes. The entry on the wanted line is
  // preferred.
  const sameLine = wanted.map((entry) => {
    const own = unclaimed.get(entry.line);
    if (own === undefined || contentOf(own) !== contentOf(entry)) return undefined;
    unclaimed.delete(entry.line);
    return own;
  });
  const sameContent = groupBy([...unclaimed.values()].reverse(), contentOf);
  return wanted.map(
    (entry, index) =>
      sameLine[index] ?? sameContent.get(contentOf(entry))?.pop() ?? withoutLine(entry),
  );
}
