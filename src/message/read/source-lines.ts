// An entry remembers the lines that it was read from, so that a copy of the entry keeps its bytes.
// The lines are no enumerable property, because users compare entries with literals.

import type { FooterScan, Span } from './footer-scan.js';
import { visibleLines } from './paragraphs.js';

/** The key is the same in every copy of this package. */
const SOURCE = Symbol.for('git-footer.source-lines');

type Sourced = { readonly [SOURCE]?: readonly string[] | undefined };

/** Lets an entry or a field remember the lines of its span, and returns it. */
export function rememberSource<Item extends object>(
  item: Item,
  { text, options }: FooterScan,
  span: Span,
): Item {
  const value = Array.from(visibleLines(text, span, options.comments), (line) =>
    line.text.endsWith('\r') ? line.text.slice(0, -1) : line.text,
  );
  return Object.defineProperty(item, SOURCE, { value: Object.freeze(value) });
}

/** Returns the lines that an entry was read from, without their line endings. */
export function sourceOf(item: object): readonly string[] | undefined {
  return (item as Sourced)[SOURCE];
}

/** Copies a caller's entry. The source lines of this copy survive a spread. */
export function copyEntry<Item extends object>(item: Item): Item {
  return { ...item, [SOURCE]: sourceOf(item) };
}
