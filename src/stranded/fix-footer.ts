// Moves the stranded fields into the footer, as far as every reader keeps its fields.

import { CommitMessage, type TrailerSettings } from '../message/index.js';
import {
  checkOptions,
  completeLine,
  cutLines,
  type FooterScan,
  gitReaders,
  insertLines,
  keepsFooter,
  lineEnd,
  lineEnding,
  openFooter,
  partUrlLines,
  readGerrit,
  scanFooter,
  scanOf,
  storedText,
} from '../message/internal.js';
import { footerItems, type Item } from './field-runs.js';
import { findStranded } from './find-stranded.js';
import { isKnownKey, isSignOff, pairOf } from './known-fields.js';

/**
 * Returns the footer's exact repeats. A sign-off is a repeat only right after its twin, because
 * sign-offs with another between them record who passed a patch on.
 */
function findRepeats(scan: FooterScan, footer: readonly Item[]): Item[] {
  if (footer.length < scan.spans.length) return [];
  const seen = new Set<string>();
  let lastSignOff = '';
  return footer.filter((item) => {
    const pair = pairOf(item);
    const repeats = isSignOff(item)
      ? item.key + pair === lastSignOff
      : seen.has(pair) && isKnownKey(item.key, scan.options.trailers?.keys);
    if (isSignOff(item)) lastSignOff = item.key + pair;
    seen.add(pair);
    return repeats;
  });
}

/** Returns the stranded sign-offs that have their twin directly before or after them in the chain. */
function findTwinSignOffs(stranded: readonly Item[], footer: readonly Item[]): Set<Item> {
  const chain = stranded.filter(isSignOff);
  const isTwin = (item: Item, other: Item | undefined): boolean =>
    other !== undefined && pairOf(other) === pairOf(item);
  // Below an annotation such as `[bo: rebased]`, a person signs again for that change.
  const repeatsAbove = (item: Item, above: Item | undefined): boolean =>
    isTwin(item, above) && !above?.hasAnnotations;
  const twins = chain.filter((item, index) => repeatsAbove(item, chain[index - 1]));
  const footersFirst = footer.find(isSignOff);
  const lastOther = chain.findLastIndex((item) => !isTwin(item, footersFirst));
  return new Set([...twins, ...chain.slice(lastOther + 1)]);
}

/** Returns the stranded fields that the footer, or an earlier stranded field, does not repeat. */
function withoutRepeats(stranded: readonly Item[], footer: readonly Item[]): Item[] {
  const twins = findTwinSignOffs(stranded, footer);
  const present = new Set(footer.map(pairOf));
  return stranded.filter((item) => {
    // A repeat with annotations stays, or the annotations would be lost.
    if (item.hasAnnotations) return true;
    if (isSignOff(item)) return !twins.has(item);
    if (present.has(pairOf(item))) return false;
    present.add(pairOf(item));
    return true;
  });
}

/** Moves the stranded fields into the footer once, and returns the new text. */
function gather(scan: FooterScan): string {
  const { text, options } = scan;
  const footer = footerItems(scan);
  const stranded = findStranded(scan, footer);
  if (stranded.length === 0) return cutLines(scan, findRepeats(scan, footer));

  const ending = lineEnding(text);
  const added = withoutRepeats(stranded, footer)
    .map((item) => completeLine(item.lines()).replaceAll('\n', ending))
    .join('');
  const longer = footer[0]
    ? insertLines(text, footer[0].start, added, ending)
    : openFooter(scan, added, ending);
  // A stranded field at the very end of the text has gained a line ending, which must go with it.
  const wholeLines = stranded.map(({ start, end }) => ({ start, end: lineEnd(longer, end - 1) }));
  return cutLines({ text: longer, options }, wholeLines);
}

/** Returns Gerrit's fields, without the URLs and headings that Gerrit also takes for fields. */
function gerritPairs(scan: FooterScan): string[] {
  return readGerrit(storedText(CommitMessage.ofScan(scan)))
    .map(({ key, value }) => ({ key, value: value.replace(/\s+/g, '') }))
    .filter(({ value }) => value !== '' && !value.startsWith('//'))
    .map(pairOf);
}

/** Whether the model, git and Gerrit still read every field that they did, and git the new ones. */
function isSound(before: FooterScan, after: FooterScan): boolean {
  const wantedReaders = before.spans.length > 0 ? gitReaders(before) : 'every-git';
  if (!keepsFooter(after, wantedReaders)) return false;
  const found = new Set(gerritPairs(after));
  return gerritPairs(before).every((pair) => found.has(pair));
}

/**
 * Returns the message with its stranded fields in the footer. The message is read with `trailers`
 * in place of its own settings, if they are given.
 */
export function gatherStranded(message: CommitMessage, trailers?: TrailerSettings): CommitMessage {
  let scan =
    trailers === undefined
      ? scanOf(message)
      : scanFooter(message.text, checkOptions({ ...message.options, trailers }));
  // Once a field is out of a paragraph, the next line may stand alone too, so this goes on until
  // nothing moves.
  for (let text = gather(scan); text !== scan.text; text = gather(scan)) {
    const next = partUrlLines(scanFooter(text, scan.options));
    if (!isSound(scan, next)) break;
    scan = next;
  }
  if (scan.text === message.text) return message;
  return scan.options === message.options
    ? CommitMessage.ofScan(scan)
    : CommitMessage.parse(scan.text, message.options);
}
