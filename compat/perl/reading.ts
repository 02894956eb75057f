// How Git::Message divides a text. With `quirks`, its two defects of reading are kept.
import {
  COLON,
  gitReaders,
  isUrl,
  keyEnd,
  type Line,
  lines,
  opensAnnotation,
  type Range,
  STORED,
  scanFooter,
} from '../../src/message/internal.js';
import { once } from '../../src/support/once.js';

/** A field, or else an annotation, a URL line or a line of prose, which keeps its line ends. */
export type PerlItem =
  | { readonly key: string; readonly value: string; readonly start: number }
  | { readonly key?: undefined; annotation: string; readonly start: number; readonly isUrl?: true };

export interface PerlReading {
  readonly title: Range | undefined;
  readonly body: readonly Range[];
  readonly footer: readonly PerlItem[];
  /** The line that made the last block body text. */
  readonly offender: Line | undefined;
}

/**
 * Cuts a text into Git::Message's blocks. Only a truly empty line parts two blocks. An empty line
 * at the very start is a block itself.
 */
function readBlocks(text: string): Range[] {
  const blocks: { start: number; end: number }[] = [];
  for (const { text: content, start, end } of lines(text)) {
    const last = blocks.at(-1);
    if (content === '' && start > 0) continue;
    if (last?.end === start) last.end = end;
    else blocks.push({ start, end });
  }
  return blocks;
}

/** Returns the items of a block, or the first line that keeps the block from being a footer. */
function readFooter(text: string, block: Range, quirks: boolean): PerlItem[] | Line {
  const items: PerlItem[] = [];
  let firstUrl: Line | undefined;
  let open: { annotation: string; start: number } | undefined;
  // To Perl, a comment of one line stays open, and so takes in the prose below it.
  let isOpenInPerl = false;
  const isReadByGit = once(() => gitReaders(scanFooter(text, STORED)) !== 'no-git');
  for (const line of lines(text, block.start, block.end)) {
    const { start, end } = line;
    const wordEnd = keyEnd(text, start);
    const closes = line.text.endsWith(']') || (!quirks && line.text.endsWith(']\r'));
    const hasKey = wordEnd > start && text.charCodeAt(wordEnd) === COLON;
    if (open !== undefined) {
      open.annotation += text.slice(start, end);
      if (closes) open = undefined;
    } else if (opensAnnotation(text, start)) {
      open = { annotation: text.slice(start, end), start };
      items.push(open);
      if (!quirks && closes) open = undefined;
    } else if (hasKey && (quirks || !isUrl(text, wordEnd))) {
      const rest = line.text.slice(wordEnd + 1 - start);
      // Perl's whitespace is JavaScript's, with U+0085 and without U+FEFF.
      const valueStart = rest.search(/[^\s\x85]|\ufeff/);
      items.push({
        key: text.slice(start, wordEnd),
        value: valueStart === -1 ? '' : rest.slice(valueStart),
        start,
      });
    } else if (hasKey) {
      firstUrl ??= line;
      items.push({ annotation: text.slice(start, end), start, isUrl: true });
    } else if (isOpenInPerl && isReadByGit()) {
      // If this prose made the block body, a new field would open a footer below the block. git
      // would then lose the sign-offs that Perl keeps.
      items.push({ annotation: text.slice(start, end), start });
    } else {
      return line;
    }
    isOpenInPerl = isOpenInPerl ? !closes : opensAnnotation(text, start);
  }
  const hasField = items.some((item) => item.key !== undefined);
  return hasField ? items : (firstUrl ?? items);
}

export function readPerl(text: string, quirks: boolean): PerlReading {
  const blocks = readBlocks(text);
  // A title is a block with exactly one newline.
  const [first] = blocks;
  const newline = text.indexOf('\n');
  const isTitle =
    first !== undefined && newline !== -1 && text.lastIndexOf('\n', first.end - 1) === newline;
  const title = isTitle ? blocks.shift() : undefined;
  const last = blocks.at(-1);
  const footer = last === undefined ? [] : readFooter(text, last, quirks);
  if (Array.isArray(footer)) {
    return { title, body: blocks.slice(0, -1), footer, offender: undefined };
  }
  return { title, body: blocks, footer: [], offender: footer };
}
