// The passages of a message that show other text, whose fields are not the message's own.
import { isBlank, isIndent, type Line, trimEnd } from '../message/internal.js';

/** A line that opens or closes a block of code, as in Markdown or Python. */
const FENCE = /^ {0,3}(```|~~~|"""|''')/;
/** A line such as `--- 8< ---` or `-- cut here --`. */
const CUT_MARK = /^[-=\s]*(?:8<|>8|snip|cut here)[-=\s]*$/i;
/** A line such as `Original commit message:`. All that follows is a copy of another message. */
const OPENS_COPY =
  /\b(?:original|reverted|previous|upstream)\b.{0,30}\b(?:message|description|log|changelog)\b.{0,20}:$/i;

/**
 * - `marked`: the line is indented, fenced, in quotation marks, or a part of a copied message.
 * - `introduced`: the only sign of a quotation is a line above that ends in a colon.
 */
export type Quoting = 'marked' | 'introduced';

/** Returns how each quoted line is quoted, by the start of the line. */
export function quotedLines(lines: Iterable<Line>): Map<number, Quoting> {
  const quoted = new Map<number, Quoting>();
  let fence: string | undefined;
  let copied = false;
  let inMarks = false;
  // A line that ends in a colon introduces the rest of its paragraph, or else the next one.
  let introduced: 'no' | 'next' | 'this' = 'no';
  for (const { text, start } of lines) {
    if (isBlank(text)) {
      inMarks = false;
      if (introduced === 'this') introduced = 'no';
      continue;
    }
    const line = trimEnd(text);
    const isCutMark = line.length < 100 && CUT_MARK.test(line);
    const mark = FENCE.exec(line)?.[1] ?? (isCutMark ? 'cut' : undefined);
    const isMarked = fence !== undefined || copied || inMarks || isIndent(line.charCodeAt(0));
    if (isMarked) quoted.set(start, 'marked');
    else if (introduced !== 'no') quoted.set(start, 'introduced');
    // Only the mark that opened a fence closes it. A second mark on the same line makes inline
    // code.
    const togglesFence =
      mark !== undefined && mark === (fence ?? mark) && line.lastIndexOf(mark) <= 3;
    const hasOddQuotes = line.split('"').length % 2 === 0;
    if (togglesFence) fence = fence ? undefined : mark;
    else if (hasOddQuotes) inMarks = !inMarks;
    copied ||= OPENS_COPY.test(line.slice(-120));
    if (line.endsWith(':')) introduced = 'next';
    // A list or an indented passage is what was introduced, and what follows it is not.
    else if (introduced === 'next') introduced = /^[-*+\s\d]/.test(line) ? 'no' : 'this';
  }
  return quoted;
}
