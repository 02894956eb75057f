// A patch without mail headers, as quilt, Debian and Yocto keep it: a description, and then a diff.

import { CommitMessage } from '../commit-message.js';
import { checkOptions, type ParseOptions } from '../parse-options.js';
import { isProse, readField, scanParagraph } from '../read/footer-scan.js';
import { lineEnding, type Range, textStart } from '../read/lines.js';
import { contentEnd, contentStart, firstParagraph } from '../read/paragraphs.js';
import { findDiff } from './diffs.js';

export interface BarePatch {
  /** The description. One that is empty or holds only fields is a footer without a title. */
  readonly message: CommitMessage;
  /** The offset of the diff in the patch's text. */
  readonly diffStart: number;
  /** Returns the text above the diff, with this edit of the message. */
  describe(edited: CommitMessage): string;
}

/** Returns the range from the first line that is not blank to the last. */
function contentOf(text: string, end = text.length): Range {
  const start = contentStart(text, textStart(text), end, undefined);
  return { start, end: contentEnd(text, start, end, undefined) };
}

function holdsOnlyFields(text: string, content: Range, options: ParseOptions): boolean {
  if (firstParagraph(text, content.start, content.end, undefined).end < content.end) return false;
  const scan = scanParagraph(text, content, options);
  const [first] = scan.spans;
  if (first?.kind !== 'field' || scan.spans.some((span) => isProse(text, span))) return false;
  // A title such as `ntp: fix the build` has the form of a field too.
  const { key, value } = readField(scan, first);
  const isTitle = scan.spans.length === 1 && /^[a-z]/.test(key) && value.includes(' ');
  return !isTitle;
}

/** Reads a patch. A text without a diff is all description. */
export function readBarePatch(text: string, given: ParseOptions): BarePatch {
  const options = checkOptions(given);
  const found = findDiff(text, textStart(text));
  const diffStart = found === -1 ? text.length : found;
  const content = contentOf(text, diffStart);
  const isEmpty = content.start === content.end;
  if (!isEmpty && !holdsOnlyFields(text, content, options)) {
    const message = CommitMessage.parse(text.slice(0, diffStart), options);
    return { message, diffStart, describe: (edited) => edited.text };
  }

  // To the model, two blank lines hold the place of the title. They are not written back.
  const ending = lineEnding(text);
  const own = isEmpty ? { start: textStart(text), end: textStart(text) } : content;
  const message = CommitMessage.parse(ending + ending + text.slice(own.start, own.end), options);
  const describe = (edited: CommitMessage): string => {
    const { start, end } = contentOf(edited.text);
    return (
      text.slice(0, own.start) + edited.text.slice(start, end) + text.slice(own.end, diffStart)
    );
  };
  return { message, diffStart, describe };
}
