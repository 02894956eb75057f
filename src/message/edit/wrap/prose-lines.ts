// Finds the lines of a body that are prose, and so may be broken.

import { checkOptions, type ParseOptions } from '../../parse-options.js';
import { fenceTracker } from '../../read/fences.js';
import { type FooterScan, scanFooter } from '../../read/footer-scan.js';
import { isWrittenByGit } from '../../read/git-rule.js';
import { isBlank, type Line, type Range, skipSpaceBack } from '../../read/lines.js';
import { visibleLines } from '../../read/paragraphs.js';
import { bodyRange, footerStart } from '../../read/parts.js';
import {
  BREAKING_CHANGE,
  isNoProse,
  LIST_MARK,
  opensWithToken,
  readsAsField,
  type Setting,
} from './meanings.js';

/** A line of prose. The range ends at the line's last visible character. */
export interface ProseLine extends Range {
  /** What stands before the first word: a list's mark, or the indent of an item's later line. */
  readonly lead: string;
  /** The words, from the first to the last. */
  readonly words: string;
  /** Whether the line opens an item of a list. */
  readonly isItem: boolean;
  /** The start of the next line of the text. */
  readonly next: number;
  readonly setting: Setting;
}

/** Markdown takes a line with this indent for code, unless the line is inside a list. */
const CODE_INDENT = '    ';
/** The row below a table's head, such as `--- | :-:`. */
const TABLE_RULE = /^[ :|]*-[- :]*\|[- :|]*\r?$/;
/** The lines in which git names a commit, and which tools look for. */
const NAMES_COMMIT = /^(?:This reverts )?commit [0-9a-f]{40,64}(?:\.|, reversing)?$/;

/** Returns a function that says whether a line is in a hunk of a quoted diff. Pass every line. */
function hunkTracker(): (line: string) => boolean {
  let isInHunk = false;
  return (line) => {
    isInHunk = line.startsWith('@@ -') || (isInHunk && /^[-+ \\]/.test(line));
    return isInHunk;
  };
}

function* paragraphsOf(scan: FooterScan): Generator<Line[]> {
  let paragraph: Line[] = [];
  for (const line of visibleLines(scan.text, bodyRange(scan), scan.options.comments)) {
    if (!isBlank(line.text)) {
      paragraph.push(line);
    } else if (paragraph.length > 0) {
      yield paragraph;
      paragraph = [];
    }
  }
  if (paragraph.length > 0) yield paragraph;
}

function settingOf(
  paragraph: readonly Line[],
  options: ParseOptions,
  followsBreakingChange: boolean,
): Setting {
  const isField = ({ text }: Line): boolean =>
    readsAsField(text, options) || isWrittenByGit(text, 0);
  const first = paragraph[0]?.text ?? '';
  const opensWithFooter = opensWithToken(first) || readsAsField(first, options);
  return {
    options,
    isBesideField: paragraph.some(isField),
    isAmongFooters: followsBreakingChange || opensWithFooter,
  };
}

/**
 * Returns the footer that git reads above a `---` line, as in a patch. More lines of prose could
 * undo that footer, so its lines stay.
 */
function footerAboveDivider({ text, options }: FooterScan): Range {
  const asPatch = scanFooter(text, checkOptions({ ...options, divider: true }));
  return { start: footerStart(asPatch), end: asPatch.contentEnd };
}

/** Follows the lists of a body. Pass every line that is no code, from top to bottom. */
class Lists {
  #isInList = false;
  /** The indent of the text of the last item in this paragraph, or `''`. */
  #itemIndent = '';

  endParagraph(): void {
    this.#itemIndent = '';
  }

  /** Returns what stands before the line's first word, or `undefined` for any other indent. */
  read(line: string): { lead: string; isItem: boolean } | undefined {
    const mayBeItem = this.#isInList || !line.startsWith(CODE_INDENT);
    const mark = mayBeItem ? LIST_MARK.exec(line)?.[0] : undefined;
    if (mark !== undefined) {
      this.#isInList = true;
      this.#itemIndent = ' '.repeat(mark.length);
      return { lead: mark, isItem: true };
    }
    const indent = /^[ \t\r]*/.exec(line)?.[0] ?? '';
    if (indent === '' && this.#itemIndent === '') this.#isInList = false;
    return indent === '' || indent === this.#itemIndent
      ? { lead: indent, isItem: false }
      : undefined;
  }
}

/** Yields the body's lines of prose, from top to bottom. */
export function* proseLines(scan: FooterScan): Generator<ProseLine> {
  const { text, options } = scan;
  const isFenced = fenceTracker();
  const isInHunk = hunkTracker();
  const lists = new Lists();
  const otherFooter = footerAboveDivider(scan);
  let hasBreakingChange = false;
  for (const paragraph of paragraphsOf(scan)) {
    hasBreakingChange ||= paragraph.some((line) => BREAKING_CHANGE.test(line.text));
    const setting = settingOf(paragraph, options, hasBreakingChange);
    const isTable = paragraph.some((line) => TABLE_RULE.test(line.text));
    for (const { start, end: next } of paragraph) {
      const end = skipSpaceBack(text, start, next);
      const line = text.slice(start, end);
      const isCode = isFenced(line) || isInHunk(line);
      const place = isCode ? undefined : lists.read(line);
      const isRow = isTable && line.includes('|');
      const isInFooter = start >= otherFooter.start && start < otherFooter.end;
      if (place === undefined || isRow || isInFooter) continue;
      const words = line.slice(place.lead.length);
      const staysWhole = !place.isItem && (isNoProse(words, options) || NAMES_COMMIT.test(line));
      if (!staysWhole) yield { ...place, start, end, next, words, setting };
    }
    lists.endParagraph();
  }
}
