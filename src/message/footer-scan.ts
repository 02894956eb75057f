// Finds the footer and cuts it into spans, from the end of the text and without copying.
import type { FooterEntry } from './entry.js';
import { COLON, keyEnd } from './keys.js';
import {
  isBlank,
  isComment,
  isIndent,
  lineCounter,
  lineEnd,
  lineStart,
  type Range,
  skipSpaceBack,
  textStart,
  trim,
} from './lines.js';
import { lastParagraph, tidy, visibleLines } from './paragraphs.js';
import { messageEnd, type ParseOptions } from './syntax.js';
import { isTrailerBlock } from './trailer-rule.js';

/** The place of one entry. `keyEnd` and `valueStart` mean something for a field only. */
export interface Span extends Range {
  readonly kind: FooterEntry['kind'];
  readonly keyEnd: number;
  readonly valueStart: number;
  end: number;
  folded: boolean;
}

export interface FooterScan {
  readonly text: string;
  readonly options: ParseOptions;
  /** Empty if there is no footer. */
  readonly spans: readonly Span[];
  /** The end of the message's last visible line, which is the footer's if there is one. */
  readonly contentEnd: number;
  /** Whether any field can be added without changing how the other lines read. */
  readonly sturdy: boolean;
}

const NO_SPANS: readonly Span[] = [];
const OPEN_BRACKET = 91;
const CLOSE_BRACKET = 93;
const SLASH = 47;

/** Whether the line starts `[word:`. */
export function opensComment(text: string, start: number): boolean {
  if (text.charCodeAt(start) !== OPEN_BRACKET) return false;
  const end = keyEnd(text, start + 1);
  return end > start + 1 && text.charCodeAt(end) === COLON;
}

/** Whether the word that ends at `wordEnd` is the scheme of a URL. */
export function isUrl(text: string, wordEnd: number): boolean {
  return text.charCodeAt(wordEnd + 1) === SLASH && text.startsWith('://', wordEnd);
}

/** The end of the first line that ends in `]`, or -1. */
function commentEnd(text: string, start: number, end: number, comments: string | undefined): number {
  for (let at = start; at < end; ) {
    const next = lineEnd(text, at);
    const closes = text.charCodeAt(skipSpaceBack(text, at, next) - 1) === CLOSE_BRACKET;
    if (closes && !isComment(text, at, comments)) return next;
    at = next;
  }
  return -1;
}

function plainSpan(kind: 'comment' | 'text', start: number, end: number): Span {
  return { kind, start, end, keyEnd: start, valueStart: start, folded: false };
}

/** What each line of a paragraph would be if the paragraph were the footer. */
export function scanSpans(text: string, paragraph: Range, comments: string | undefined): Span[] {
  const spans: Span[] = [];
  let field: Span | undefined;
  // Once one comment fails to close, so do all later ones. Not looking again keeps this linear.
  let canClose = true;
  for (let at = paragraph.start, next = at; at < paragraph.end; at = next) {
    next = lineEnd(text, at);
    if (isComment(text, at, comments)) continue;
    if (field !== undefined && isIndent(text.charCodeAt(at))) {
      field.end = next;
      field.folded = true;
      continue;
    }
    const wordEnd = keyEnd(text, at);
    let colon = wordEnd;
    while (colon < next && isIndent(text.charCodeAt(colon))) colon++;
    if (wordEnd > at && colon < next && text.charCodeAt(colon) === COLON && !isUrl(text, wordEnd)) {
      field = { kind: 'field', start: at, end: next, keyEnd: wordEnd, valueStart: colon + 1, folded: false };
      spans.push(field);
      continue;
    }
    field = undefined;
    if (canClose && opensComment(text, at)) {
      const end = commentEnd(text, at, paragraph.end, comments);
      canClose = end !== -1;
      if (canClose) {
        next = end;
        spans.push(plainSpan('comment', at, end));
        continue;
      }
    }
    spans.push(plainSpan('text', at, next));
  }
  return spans;
}

/** A first paragraph is the title, unless two blank lines hold the title's place above it. */
function isTitle(text: string, start: number, paragraphStart: number, comments: string | undefined): boolean {
  let blanks = 0;
  for (let at = paragraphStart; at > start && blanks < 2; ) {
    if (comments === undefined && at > start + 1 && text.charCodeAt(at - 2) > 32) return false;
    const from = Math.max(lineStart(text, at), start);
    if (!isComment(text, from, comments)) {
      if (!isBlank(text, from, at)) return false;
      blanks++;
    }
    at = from;
  }
  return blanks < 2;
}

/** Whether the span is a line that Git::Message's footer syntax has no place for. */
export function isProse(text: string, span: Span): boolean {
  if (span.kind !== 'text') return false;
  const wordEnd = keyEnd(text, span.start);
  return wordEnd === span.start || !isUrl(text, wordEnd);
}

export function scanFooter(text: string, options: ParseOptions): FooterScan {
  const { comments } = options;
  const start = textStart(text);
  const paragraph = lastParagraph(text, start, messageEnd(text, start, options), comments);
  let spans = NO_SPANS;
  let sturdy = true;
  if (!isTitle(text, start, paragraph.start, comments)) {
    const found = scanSpans(text, paragraph, comments);
    let hasField = false;
    let hasProse = false;
    for (const span of found) {
      if (span.kind === 'field') hasField = true;
      else hasProse ||= isProse(text, span);
    }
    if (
      hasField &&
      (!hasProse || isTrailerBlock(text, paragraph, { separators: ':', comments, commentsEndFolds: false }))
    ) {
      spans = found;
      sturdy = !hasProse;
    }
  }
  return { text, options, spans, contentEnd: paragraph.end, sturdy };
}

export function readKey(text: string, span: Span): string {
  return text.slice(span.start, span.keyEnd);
}

export function readValue(text: string, span: Span, comments: string | undefined): string {
  if (!span.folded) return trim(text, span.valueStart, span.end);
  const firstEnd = lineEnd(text, span.valueStart);
  let value = trim(text, span.valueStart, firstEnd);
  for (const line of visibleLines(text, { start: firstEnd, end: span.end }, comments)) {
    value += (value === '' ? '' : ' ') + trim(line.text);
  }
  return value;
}

export function readEntries({ text, options, spans }: FooterScan): FooterEntry[] {
  const lineOf = lineCounter(text);
  return spans.map((span): FooterEntry => {
    const line = lineOf(span.start);
    return span.kind === 'field'
      ? { kind: 'field', key: readKey(text, span), value: readValue(text, span, options.comments), line }
      : { kind: span.kind, text: tidy(text, span, options.comments), line };
  });
}
