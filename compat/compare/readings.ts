// One message as all four dialects see it: the facts from which differences are explained.

import type { CommitMessage } from '../../src/message/index.js';
import {
  asStored,
  completeLine,
  type FooterScan,
  gerritParagraph,
  isBlank,
  type Line,
  lines,
  type PlacedField,
  type Range,
  readGerrit,
  readKey,
  readValue,
  scanOf,
  textStart,
  visibleLines,
} from '../../src/message/internal.js';
import { endsMessageForAm } from '../../src/text-kinds/diffs.js';
import { findBlock, findCut, findLogEnd, readItems } from '../git/block.js';
import { bareKey } from '../git/parse-trailers.js';
import type { GitReader } from '../git/reader.js';
import { type PerlReading, readPerl } from '../perl/reading.js';

/** A way to read a footer: the model's, git's, Git::Message's or Gerrit's. */
export type Dialect = 'model' | 'git' | 'perl' | 'gerrit';

export const DIALECTS: readonly Dialect[] = ['model', 'git', 'perl', 'gerrit'];

/**
 * The lines between two blank lines. A line's `number` counts the lines of the user's text, before
 * any cleaning.
 */
export interface Paragraph extends Range {
  readonly index: number;
  readonly lines: readonly Line[];
}

export interface Readings {
  /** The message as it is, or will be, stored. */
  readonly text: string;
  readonly paragraphs: readonly Paragraph[];
  readonly config: GitReader;
  readonly fields: Readonly<Record<Dialect, readonly PlacedField[]>>;
  readonly model: FooterScan;
  readonly git: {
    readonly comments: string;
    readonly cut: number;
    readonly logEnd: number;
    readonly block: Range;
  };
  /** The lines at which `git am` would end the message, in order. */
  readonly amCuts: readonly Line[];
  readonly perl: PerlReading;
  readonly gerrit: Range;
}

function readParagraphs(message: CommitMessage, text: string): Paragraph[] {
  // Cleaning keeps the lines that are not blank, in order, so they can take their old numbers.
  const source = message.toString();
  const originals = visibleLines(
    source,
    { start: textStart(source), end: source.length },
    message.options.comments,
  );
  const paragraphs: { index: number; lines: Line[]; start: number; end: number }[] = [];
  for (const line of lines(text, textStart(text))) {
    if (isBlank(line.text)) continue;
    let original = originals.next();
    while (!original.done && isBlank(original.value.text)) original = originals.next();
    const numbered = original.done ? line : { ...line, number: original.value.number };
    const last = paragraphs.at(-1);
    if (last?.end === line.start) {
      last.lines.push(numbered);
      last.end = line.end;
    } else {
      paragraphs.push({
        index: paragraphs.length,
        lines: [numbered],
        start: line.start,
        end: line.end,
      });
    }
  }
  return paragraphs;
}

export function readInAllDialects(message: CommitMessage, config: GitReader): Readings {
  const model = scanOf(asStored(message));
  const { text } = model;
  const perl = readPerl(text, true);
  const { comments } = config;
  const completed = completeLine(text);
  const cut = findCut(completed, comments, true);
  const block = findBlock(completed, config, true);
  const paragraphs = readParagraphs(message, text);
  return {
    text,
    paragraphs,
    // The first paragraph becomes the mail's subject.
    amCuts: paragraphs
      .slice(1)
      .flatMap((one) => one.lines.filter((line) => endsMessageForAm(line.text))),
    config,
    model,
    perl,
    git: {
      comments,
      cut,
      logEnd: findLogEnd(completed, cut, comments),
      block,
    },
    gerrit: gerritParagraph(text),
    fields: {
      model: model.spans
        .filter((span) => span.kind === 'field')
        .map((span) => ({
          key: readKey(text, span),
          value: readValue(text, span, undefined),
          start: span.start,
        })),
      git: readItems(completed, block, config, true).flatMap(({ key, value, start }) =>
        key === undefined ? [] : [{ key: bareKey(key, config), value, start }],
      ),
      perl: perl.footer.flatMap((item) => (item.key === undefined ? [] : [item])),
      gerrit: readGerrit(text),
    },
  };
}

/** Returns the last item that starts at or before the offset. The items must be in order. */
export function itemAt<Item extends { readonly start: number }>(
  items: readonly Item[],
  offset: number,
): Item | undefined {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((items[middle] as Item).start <= offset) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}

/** Returns the number, in the user's text, of the line at the offset. That line may be blank. */
export function lineNumberAt({ paragraphs }: Readings, offset: number): number {
  const line = itemAt(itemAt(paragraphs, offset)?.lines ?? [], offset);
  return line === undefined ? 1 : line.number + (offset >= line.end ? 1 : 0);
}
