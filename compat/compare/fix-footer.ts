import { CommitMessage, type ParseOptions } from '../../src/message/index.js';
import {
  checkOptions,
  commentLines,
  completeLine,
  configuredKeys,
  contentEnd,
  EVERY_GIT,
  type FooterScan,
  gitReaders,
  insertLines,
  isBlank,
  lineEnd,
  lineEnding,
  openFooter,
  partUrlLines,
  type Range,
  scanFooter,
  scanOf,
  tidy,
  toMessage,
} from '../../src/message/internal.js';
import type { TrailerConfig } from '../git/config.js';
import type { CompareOptions } from './compare-dialects.js';
import { footerItems, type Item } from './field-runs.js';
import { findStranded } from './find-stranded.js';
import { isKnownKey, pairOf } from './known-fields.js';

/** The footer's own exact repeats. Sign-offs with another between them record who passed a patch on. */
function findRepeats(scan: FooterScan, footer: readonly Item[]): Item[] {
  if (footer.length < scan.spans.length) return [];
  const seen = new Set<string>();
  let lastSignOff = '';
  return footer.filter((item) => {
    const pair = pairOf(item);
    const isSignOff = pair.startsWith('signed-off-by:');
    const repeats = isSignOff
      ? item.key + pair === lastSignOff
      : seen.has(pair) && isKnownKey(item.key, scan.options.trailers?.keys);
    if (isSignOff) lastSignOff = item.key + pair;
    seen.add(pair);
    return repeats;
  });
}

/** The text without these ranges, which are in order. A paragraph that is left empty goes with its empty line. */
export function cutOut(text: string, ranges: readonly Range[], options: ParseOptions): string {
  const { comments } = options;
  const joined: { start: number; end: number }[] = [];
  for (const { start, end } of ranges) {
    const last = joined.at(-1);
    if (last?.end === start) last.end = end;
    else joined.push({ start, end });
  }
  let kept = '';
  let at = 0;
  for (const { start, end } of joined) {
    const endsParagraph = end === text.length || isBlank(text, end, lineEnd(text, end));
    const from = endsParagraph ? contentEnd(text, at, start, comments) : start;
    kept += text.slice(at, from) + commentLines(text, { start: from, end }, comments);
    at = end;
  }
  return kept + text.slice(at);
}

/** One round of gathering. */
function gather(scan: FooterScan): string {
  const { text, options } = scan;
  const footer = footerItems(scan);
  const stranded = findStranded(scan, footer);
  if (stranded.length === 0) return cutOut(text, findRepeats(scan, footer), options);

  const present = new Set(footer.map(pairOf));
  const fresh = stranded.filter(
    (item) => item.hasAnnotations || (!present.has(pairOf(item)) && present.add(pairOf(item))),
  );
  const ending = lineEnding(text);
  const added = fresh.map((item) => completeLine(tidy(text, item, options.comments)).replaceAll('\n', ending)).join('');
  const longer = footer[0] ? insertLines(text, footer[0].start, added, ending) : openFooter(scan, added, ending);
  // A stranded field at the very end of the text has gained a line ending, which must go with it.
  return cutOut(
    longer,
    stranded.map(({ start, end }) => ({ start, end: lineEnd(longer, end - 1) })),
    options,
  );
}

/** Whether the model and git still read every field that they did, and the gathered ones too. */
function isSound(before: FooterScan, after: FooterScan): boolean {
  const wantedReaders = before.spans.length > 0 ? gitReaders(before) : EVERY_GIT;
  return after.spans.length > 0 && gitReaders(after) >= wantedReaders;
}

/** The message's scan under the given settings. Its own comment prefix wins over the configured one. */
function scanWith(message: CommitMessage, config: TrailerConfig | undefined): FooterScan {
  if (config === undefined) return scanOf(message);
  const { text, options } = message;
  const comments = options.trailers?.comments ?? ((options.comments ?? options.scissors) ? undefined : config.comments);
  const trailers = { separators: config.separators, keys: configuredKeys(config.aliases), comments };
  return scanFooter(text, checkOptions({ ...options, trailers }));
}

/**
 * Gathers into the footer what is surely meant as a field: a line with a well-known or configured
 * key and a value of its kind, which an empty line cuts off, which is glued to the title or to
 * prose, or which is strewn through a squashed message. Exact repeats become one.
 *
 * Fields that stand together move together or not at all, so a field with an unknown key can move with its neighbours.
 *
 * It never makes a second Change-Id, lifts nothing out of an indented or quoted passage, loses no
 * other text, and changes nothing on a second run. When unsure, it leaves the line alone.
 *
 * @param message - The message, or its text.
 * @param options - git's trailer settings, whose keys count as known.
 * @example
 * ```ts
 * import { fixFooter } from 'git-footer/compare';
 *
 * const message = fixFooter('Fix it\n\nCo-authored-by: Bo\n\nSigned-off-by: Ann\n');
 * message.toString(); // => 'Fix it\n\nCo-authored-by: Bo\nSigned-off-by: Ann\n'
 * ```
 */
export function fixFooter(message: CommitMessage | string, options: CompareOptions = {}): CommitMessage {
  const original = toMessage(message);
  let scan = scanWith(original, options.config);
  // Once a field is out of a paragraph, the next line may stand alone too, so this goes on until nothing moves.
  for (let text = gather(scan); text !== scan.text; text = gather(scan)) {
    const next = partUrlLines(scanFooter(text, scan.options));
    if (!isSound(scan, next)) break;
    scan = next;
  }
  if (scan.text === original.text) return original;
  return scan.options === original.options
    ? CommitMessage.ofScan(scan)
    : CommitMessage.parse(scan.text, original.options);
}
