import type { BlockItem } from './block.js';
import { asciiLower, stemOf, stemsMatch } from './keys.js';

export interface Link {
  readonly item: BlockItem;
  /** What git compares of the key; a line that is no trailer has none. */
  readonly stem: string | undefined;
  previous: Link;
  next: Link;
}

export type Direction = 'previous' | 'next';

function count(counts: Map<string, number>, key: string, change: number): void {
  counts.set(key, (counts.get(key) ?? 0) + change);
}

export function isSameTrailer(link: Link, stem: string, value: string): boolean {
  return link.stem !== undefined && stemsMatch(link.stem, stem) && asciiLower(link.item.value) === asciiLower(value);
}

/**
 * The block's items while trailers are added. git searches its whole list for each one; the indexes
 * here answer the common questions at once, so that thousands of additions stay linear.
 */
export class TrailerList {
  /** Closes the ring: its `next` is the first item, and its `previous` the last. */
  readonly edge: Link;
  readonly #stems = new Map<string, number>();
  readonly #stemHeads = new Map<string, number>();
  readonly #headLengths: readonly number[];
  readonly #byValue = new Map<string, Set<Link>>();

  /** `wanted` holds every stem that will be asked for. */
  constructor(items: readonly BlockItem[], wanted: readonly string[]) {
    const edge = { item: { key: undefined, value: '', start: -1 }, stem: undefined } as Link;
    edge.previous = edge;
    edge.next = edge;
    this.edge = edge;
    this.#headLengths = [...new Set(wanted.map((stem) => stem.length))];
    for (const item of items) this.insert(item, edge, 'previous');
  }

  insert(item: BlockItem, beside: Link, side: Direction): void {
    const [previous, next] = side === 'next' ? [beside, beside.next] : [beside.previous, beside];
    const link = { item, stem: item.key === undefined ? undefined : stemOf(item.key), previous, next };
    previous.next = link;
    next.previous = link;
    this.#index(link, 1);
  }

  remove(link: Link): void {
    link.previous.next = link.next;
    link.next.previous = link.previous;
    this.#index(link, -1);
  }

  hasKey(stem: string): boolean {
    if (this.#stemHeads.get(stem)) return true;
    for (let length = 0; length < stem.length; length++) if (this.#stems.get(stem.slice(0, length))) return true;
    return false;
  }

  hasTrailer(stem: string, value: string): boolean {
    for (const link of this.#byValue.get(asciiLower(value)) ?? []) if (stemsMatch(link.stem ?? '', stem)) return true;
    return false;
  }

  /** The first trailer with a matching key, going from the edge in a direction; or the edge. */
  find(stem: string, direction: Direction): Link {
    let link = this.edge[direction];
    while (link !== this.edge && (link.stem === undefined || !stemsMatch(link.stem, stem))) link = link[direction];
    return link;
  }

  items(): BlockItem[] {
    const items: BlockItem[] = [];
    for (let link = this.edge.next; link !== this.edge; link = link.next) items.push(link.item);
    return items;
  }

  #index(link: Link, change: 1 | -1): void {
    const { stem } = link;
    if (stem === undefined) return;
    count(this.#stems, stem, change);
    for (const length of this.#headLengths)
      if (length <= stem.length) count(this.#stemHeads, stem.slice(0, length), change);
    const value = asciiLower(link.item.value);
    if (change === -1) this.#byValue.get(value)?.delete(link);
    else if (!this.#byValue.get(value)?.add(link)) this.#byValue.set(value, new Set([link]));
  }
}
