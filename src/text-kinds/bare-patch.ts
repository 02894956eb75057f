// A patch without mail headers, as quilt, Debian and Yocto keep it: a description, and then a diff.

import { CommitMessage, type ParseOptions } from '../message/index.js';
import {
  checkOptions,
  contentEnd,
  contentStart,
  lineEnding,
  type Range,
  textStart,
} from '../message/internal.js';
import { findDiff } from './diffs.js';
import { inParagraphs, readFieldParagraphs } from './field-paragraphs.js';

export interface BarePatch {
  /** The description. One that is empty or holds only fields is a footer without a title. */
  readonly message: CommitMessage;
  /** Only for a footer without a title: turns a line number of `message` into that of the patch. */
  readonly lineInPatch?: (line: number) => number;
  /** The offset of the diff in the patch's text. */
  readonly diffStart: number;
  /** Returns the text above the diff, with this edit of the message. */
  describe(edited: CommitMessage): string;
}

const BLANK_LINES = 2;

/** Returns the range from the first line that is not blank to the last. */
function contentOf(text: string, end = text.length): Range {
  const start = contentStart(text, textStart(text), end, undefined);
  return { start, end: contentEnd(text, start, end, undefined) };
}

/** Reads a patch. A text without a diff is all description. */
export function readBarePatch(text: string, given: ParseOptions): BarePatch {
  const options = checkOptions(given);
  const found = findDiff(text, textStart(text));
  const diffStart = found === -1 ? text.length : found;
  const content = contentOf(text, diffStart);
  const paragraphs = readFieldParagraphs(text, content, options);
  if (paragraphs === undefined) {
    const message = CommitMessage.parse(text.slice(0, diffStart), options);
    return { message, diffStart, describe: (edited) => edited.text };
  }

  // To the model, two blank lines hold the place of the title. They are not written back.
  const blankLines = lineEnding(text).repeat(BLANK_LINES);
  const footer = paragraphs.map((paragraph) => paragraph.text).join('');
  const message = CommitMessage.parse(blankLines + footer, options);
  const numbers = paragraphs.flatMap((paragraph) => paragraph.numbers);
  const lineInPatch = (line: number): number => numbers[line - BLANK_LINES - 1] ?? line;

  const own = footer === '' ? { start: textStart(text), end: textStart(text) } : content;
  const describe = (edited: CommitMessage): string => {
    const { start, end } = contentOf(edited.text);
    const fields = inParagraphs(edited.text.slice(start, end), paragraphs);
    return text.slice(0, own.start) + fields + text.slice(own.end, diffStart);
  };
  return { message, lineInPatch, diffStart, describe };
}
