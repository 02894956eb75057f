// A field owns the lines below it, up to the next field: its annotations and any other text.

import { groupBy } from '../../support/group-by.js';
import type { Field, FieldEntry, FooterEntry } from '../entry.js';
import { isSameKey } from './keys.js';

type Kinded = { readonly kind: string };

/**
 * Cuts entries or spans into groups that each open with a field. `above` holds the items above the
 * first field.
 */
export function groupByField<Item extends Kinded>(
  items: readonly Item[],
): { above: Item[]; groups: [Item, ...Item[]][] } {
  const above: Item[] = [];
  const groups: [Item, ...Item[]][] = [];
  for (const item of items) {
    if (item.kind === 'field') groups.push([item]);
    else (groups.at(-1) ?? above).push(item);
  }
  return { above, groups };
}

export type FieldGroup = [FieldEntry, ...FooterEntry[]];

/** Returns the key's fields, each followed by its annotations. */
export function groupsOf(entries: readonly FooterEntry[], key: string): FieldGroup[] {
  const groups = groupByField(entries).groups as FieldGroup[];
  return groups
    .filter(([field]) => isSameKey(field.key, key))
    .map(([field, ...below]) => [field, ...below.filter((entry) => entry.kind === 'comment')]);
}

/**
 * Finds for each wanted field an old group with the same key and value, and uses no group twice. A
 * reused field keeps its bytes and its annotations. `unused` holds the other old groups.
 */
export function reuseGroups(
  old: readonly FieldGroup[],
  wanted: readonly Field[],
): { reused: (FieldGroup | undefined)[]; unused: FieldGroup[] } {
  const nameOf = ({ key, value }: Field): string => `${key}:${value}`;
  const free = groupBy(old.toReversed(), ([field]) => nameOf(field));
  const reused = wanted.map((field) => free.get(nameOf(field))?.pop());
  const taken = new Set(reused);
  return { reused, unused: old.filter((group) => !taken.has(group)) };
}
