// Where git finds the trailer block, and how it reads the block's lines.

import {
  findDivider,
  findLine,
  findSeparator,
  isComment,
  isSpace,
  isTrailerBlock,
  LF,
  lastParagraph,
  lineEnd,
  lineStart,
  type Range,
  SCISSORS,
  TAB,
  trim,
} from '../../src/message/internal.js';
import { findAlias } from './config.js';
import { asciiLower, stemOf } from './keys.js';
import type { GitReader } from './reader.js';

const CONFLICTS = 'Conflicts:\n';

/** A trailer, or another line of the block, which has no key. */
export interface BlockItem {
  readonly key: string | undefined;
  readonly value: string;
  /** The item's offset in the input, or -1 for a new trailer. */
  readonly start: number;
}

/**
 * Returns where git stops reading: at a NUL, the divider or the scissors line. The text must end in
 * a newline.
 */
export function findCut(text: string, comments: string, divider: boolean): number {
  const nul = text.indexOf('\0');
  const read = nul === -1 ? text : text.slice(0, nul);
  // Both marks hold three dashes, and few messages do.
  if (!read.includes('---')) return read.length;
  const marks = [
    divider ? findDivider(read, 0) : -1,
    findLine(read, 0, `${comments}${SCISSORS}\n`, () => true),
  ];
  return Math.min(read.length, ...marks.filter((at) => at !== -1));
}

function isIgnorable(text: string, at: number, comments: string): boolean {
  return (
    text.charCodeAt(at) === LF || isComment(text, at, comments) || text.startsWith(CONFLICTS, at)
  );
}

/** Returns the start of the final run of comments, empty lines and an old `Conflicts:` list. */
export function findLogEnd(text: string, cut: number, comments: string): number {
  // The run cannot start above the last ordinary line, so only what follows that line is read.
  // A `Conflicts:` on the very first line is the exception: git never takes that list for closed.
  let from = text.startsWith(CONFLICTS) ? 0 : cut;
  while (from > 0) {
    const start = lineStart(text, from);
    if (text.charCodeAt(start) !== TAB && !isIgnorable(text, start, comments)) break;
    from = start;
  }
  // As in git, 0 stands for "no run", so a run is never counted from the first byte.
  let run = 0;
  let inConflicts = false;
  for (let at = from; at < cut; at = lineEnd(text, at)) {
    if (isIgnorable(text, at, comments)) {
      run ||= at;
      inConflicts ||= text.startsWith(CONFLICTS, at) && !isComment(text, at, comments);
    } else if (run > 0 && !(inConflicts && text.charCodeAt(at) === TAB)) {
      run = 0;
      inConflicts = false;
    }
  }
  return run || cut;
}

/** Returns the trailer block. Without one, it is the empty range at which git would add it. */
export function findBlock(text: string, config: GitReader, divider: boolean): Range {
  const { comments } = config;
  const end = findLogEnd(text, findCut(text, comments, divider), comments);
  const paragraph = lastParagraph(text, 0, end, comments);
  const isConfigured =
    config.aliases.length === 0
      ? undefined
      : (key: string): boolean => findAlias(config, asciiLower(key)) !== undefined;
  const rule = {
    separators: config.separators,
    urlsAreProse: config.urlsAreProse,
    comments,
    isConfigured,
  };
  const isBlock = paragraph.start > 0 && isTrailerBlock(text, paragraph, rule);
  return { start: isBlock ? paragraph.start : end, end };
}

/** Replaces each line break, with the whitespace after it, by one space. */
function unfoldValue(value: string): string {
  return value.replace(/\n[ \t\r\n]*/g, ' ');
}

export function readItems(
  text: string,
  block: Range,
  config: GitReader,
  unfold: boolean,
): BlockItem[] {
  const items: BlockItem[] = [];
  for (let start = block.start, end = start; start < block.end; start = end) {
    const firstEnd = Math.min(lineEnd(text, start), block.end);
    const separator = findSeparator(text, start, config);
    end = firstEnd;
    const isTrailer = separator > start;
    // An indented line continues a trailer.
    while (isTrailer && end < block.end && isSpace(text.charCodeAt(end))) {
      end = Math.min(lineEnd(text, end), block.end);
    }
    if (isComment(text, start, config.comments)) continue;
    if (!isTrailer) {
      items.push({
        key: undefined,
        value: text.slice(start, text.charCodeAt(end - 1) === LF ? end - 1 : end),
        start,
      });
      continue;
    }
    const written = trim(text, start, separator);
    const key =
      config.aliases.length === 0 ? written : (findAlias(config, stemOf(written))?.key ?? written);
    const value = trim(text, separator + 1, end);
    items.push({ key, value: unfold && end > firstEnd ? unfoldValue(value) : value, start });
  }
  return items;
}
