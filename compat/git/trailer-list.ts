import type { BlockItem } from './block.js';
import { asciiLower, stemOf, stemsMatch } from './keys.js';

interface Row {
  readonly item: BlockItem;
  /** The part of the key that git compares. A line that is no trailer has none. */
  readonly stem: string | undefined;
}

function count(counts: Map<string, number>, key: string, change: number): void {
  counts.set(key, (counts.get(key) ?? 0) + change);
}

function hasStem(row: Row | undefined, stem: string): boolean {
  return row?.stem !== undefined && stemsMatch(row.stem, stem);
}

/**
 * The items of a trailer block, while trailers are added.
 *
 * git searches its whole list for each new trailer, which takes quadratic time. The maps of this
 * class tell at once whether a key or a trailer is there.
 */
export class TrailerList {
  readonly #rows: Row[] = [];
  readonly #stems = new Map<string, number>();
  /** How many stems start with each prefix, for the lengths that will be asked for. */
  readonly #prefixes = new Map<string, number>();
  readonly #prefixLengths: readonly number[];
  readonly #byValue = new Map<string, Set<Row>>();

  /** `wanted` holds every stem that will be asked for. */
  constructor(items: readonly BlockItem[], wanted: readonly string[]) {
    this.#prefixLengths = [...new Set(wanted.map((stem) => stem.length))];
    for (const item of items) this.insert(item, this.length);
  }

  get length(): number {
    return this.#rows.length;
  }

  insert(item: BlockItem, index: number): void {
    const row = { item, stem: item.key === undefined ? undefined : stemOf(item.key) };
    this.#rows.splice(index, 0, row);
    this.#index(row, 1);
  }

  remove(index: number): void {
    for (const row of this.#rows.splice(index, 1)) this.#index(row, -1);
  }

  hasKey(stem: string): boolean {
    if (this.#prefixes.get(stem)) return true;
    for (let length = 0; length < stem.length; length++) {
      if (this.#stems.get(stem.slice(0, length))) return true;
    }
    return false;
  }

  hasTrailer(stem: string, value: string): boolean {
    for (const row of this.#byValue.get(asciiLower(value)) ?? []) {
      if (hasStem(row, stem)) return true;
    }
    return false;
  }

  isTrailerAt(index: number, stem: string, value: string): boolean {
    return (
      hasStem(this.#rows[index], stem) && asciiLower(this.valueAt(index)) === asciiLower(value)
    );
  }

  valueAt(index: number): string {
    return this.#rows[index]?.item.value ?? '';
  }

  /** Returns the index of the first or the last trailer with a matching key, or -1. */
  find(stem: string, fromEnd: boolean): number {
    const matches = (row: Row): boolean => hasStem(row, stem);
    return fromEnd ? this.#rows.findLastIndex(matches) : this.#rows.findIndex(matches);
  }

  items(): BlockItem[] {
    return this.#rows.map((row) => row.item);
  }

  #index(row: Row, change: 1 | -1): void {
    const { stem } = row;
    if (stem === undefined) return;
    count(this.#stems, stem, change);
    for (const length of this.#prefixLengths) {
      if (length <= stem.length) count(this.#prefixes, stem.slice(0, length), change);
    }
    const value = asciiLower(row.item.value);
    const rows = this.#byValue.get(value) ?? new Set();
    this.#byValue.set(value, rows);
    if (change === 1) rows.add(row);
    else rows.delete(row);
  }
}
