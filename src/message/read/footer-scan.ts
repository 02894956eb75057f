// Finds the footer and cuts it into spans, from the end of the text and without copying.
//
// In this code, a "comment" is a `#` line that git drops. A `[name: …]` entry of a footer, whose
// public kind is 'comment' as in Git::Message, is an "annotation".

import type { Field, FooterEntry } from '../entry.js';
import { gitPrefix, messageEnd, type ParseOptions } from '../parse-options.js';
import { findSeparator, firstSeparator, isTrailerBlock } from './git-rule.js';
import { COLON, isUrl, keyEnd, keyEquals, opensWithUrl } from './keys.js';
import {
  isBlank,
  isComment,
  isIndent,
  lineCounter,
  lineEnd,
  lineStart,
  type Range,
  SPACE,
  skipSpaceBack,
  textStart,
  trim,
} from './lines.js';
import { lastParagraph, tidy, visibleLines } from './paragraphs.js';
import { opensConflicts, paragraphAboveTail } from './tail.js';

/** The place of one entry. `keyEnd` and `valueStart` mean something for a field only. */
export interface Span extends Range {
  readonly kind: 'field' | 'annotation' | 'text';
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
  /** The end of the footer. Without a footer, it is the end of the message's last visible line. */
  readonly contentEnd: number;
  /** The end of the message, with its tail and its comments. */
  readonly end: number;
  /**
   * Whether the footer has no prose and no URL line. A new field then cannot change how git reads
   * the other fields.
   */
  readonly sturdy: boolean;
}

const NO_SPANS: readonly Span[] = [];
const OPEN_BRACKET = 91;
const CLOSE_BRACKET = 93;

/** Whether the line starts `[word:`. */
export function opensAnnotation(text: string, start: number): boolean {
  if (text.charCodeAt(start) !== OPEN_BRACKET) return false;
  const end = keyEnd(text, start + 1);
  return end > start + 1 && text.charCodeAt(end) === COLON;
}

/** Returns the end of the first line that ends in `]`, or -1. */
function annotationEnd(
  text: string,
  start: number,
  end: number,
  comments: string | undefined,
): number {
  for (let at = start; at < end; ) {
    const next = lineEnd(text, at);
    const closes = text.charCodeAt(skipSpaceBack(text, at, next) - 1) === CLOSE_BRACKET;
    if (closes && !isComment(text, at, comments)) return next;
    at = next;
  }
  return -1;
}

function plainSpan(kind: 'annotation' | 'text', start: number, end: number): Span {
  return { kind, start, end, keyEnd: start, valueStart: start, folded: false };
}

/** Returns the field that opens on this line, if one does. */
export function fieldSpan(
  text: string,
  start: number,
  end: number,
  separators: string | undefined,
): Span | undefined {
  let wordEnd = keyEnd(text, start);
  // `mark` moves to the separator, which may stand behind blanks.
  let mark = wordEnd;
  while (mark < end && isIndent(text.charCodeAt(mark))) mark++;
  if (wordEnd === start || isUrl(text, wordEnd)) return undefined;
  if (mark === end || text.charCodeAt(mark) !== COLON) {
    if (separators === undefined) return undefined;
    // git's key is ASCII, and may end at a separator inside the word. The model's key is the word.
    const gitsMark = findSeparator(text, start, { separators });
    mark = gitsMark === -1 ? firstSeparator(text, wordEnd, mark, separators) : gitsMark;
    if (mark <= start || mark >= end) return undefined;
    wordEnd = Math.min(wordEnd, mark);
  } else if (opensConflicts(text, start)) {
    return undefined;
  }
  return { kind: 'field', start, end, keyEnd: wordEnd, valueStart: mark + 1, folded: false };
}

/** Cuts a paragraph into the spans that it would have if it were the footer. */
export function scanSpans(
  text: string,
  paragraph: Range,
  options: ParseOptions,
  findsAnnotations = true,
): Span[] {
  const { comments } = options;
  const separators = options.trailers?.separators;
  const spans: Span[] = [];
  let field: Span | undefined;
  // If one annotation is never closed, no later annotation is closed either. Remembering that keeps
  // the scan linear.
  let canClose = findsAnnotations;
  for (let at = paragraph.start, next = at; at < paragraph.end; at = next) {
    next = lineEnd(text, at);
    if (isComment(text, at, comments)) continue;
    if (field !== undefined && isIndent(text.charCodeAt(at)) && !isBlank(text, at, next)) {
      field.end = next;
      field.folded = true;
      continue;
    }
    field = fieldSpan(text, at, next, separators);
    if (field !== undefined) {
      spans.push(field);
      continue;
    }
    if (canClose && opensAnnotation(text, at)) {
      const end = annotationEnd(text, at, paragraph.end, comments);
      canClose = end !== -1;
      if (canClose) {
        next = end;
        spans.push(plainSpan('annotation', at, end));
        continue;
      }
    }
    spans.push(plainSpan('text', at, next));
  }
  return spans;
}

/**
 * Whether a paragraph is the title. A first paragraph is the title, unless two blank lines above it
 * hold the title's place.
 */
function isTitle(
  text: string,
  start: number,
  paragraphStart: number,
  comments: string | undefined,
): boolean {
  let blanks = 0;
  for (let at = paragraphStart; at > start && blanks < 2; ) {
    // A line that ends in a visible character is not blank, so there is no need to find its start.
    if (comments === undefined && at > start + 1 && text.charCodeAt(at - 2) > SPACE) return false;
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
  return span.kind === 'text' && !opensWithUrl(text, span.start);
}

export function passesGitRule(
  text: string,
  paragraph: Range,
  options: ParseOptions,
  urlsAreProse: boolean,
): boolean {
  const { separators = ':', keys } = options.trailers ?? {};
  // As in git, a key counts as configured if a configured key starts with it.
  const isConfigured =
    keys &&
    ((key: string): boolean =>
      keys.some((known) => known.toLowerCase().startsWith(key.toLowerCase())));
  return isTrailerBlock(text, paragraph, {
    separators,
    urlsAreProse,
    comments: gitPrefix(options),
    stripped: options.comments,
    isConfigured,
  });
}

/**
 * Whether a paragraph with this last span may end in a tail. A tail is made of text lines and
 * indented paths, so it never ends in a field of one line.
 */
function mayEndInTail(span: Span | undefined): boolean {
  return span !== undefined && (span.kind === 'text' || span.folded);
}

/**
 * Returns the scan in which this paragraph is the footer, or `undefined` if its lines do not make
 * one.
 */
function asFooter(
  text: string,
  options: ParseOptions,
  paragraph: Range,
  spans: readonly Span[],
  end: number,
): FooterScan | undefined {
  let hasField = false;
  let hasText = false;
  let hasProse = false;
  for (const span of spans) {
    if (span.kind === 'field') {
      hasField = true;
    } else if (span.kind === 'text') {
      hasText = true;
      hasProse ||= isProse(text, span);
    }
  }
  if (!hasField) return undefined;
  if (hasProse && !passesGitRule(text, paragraph, options, false)) return undefined;
  return { text, options, spans, contentEnd: paragraph.end, end, sturdy: !hasText };
}

function withoutFooter(
  text: string,
  options: ParseOptions,
  contentEnd: number,
  end: number,
): FooterScan {
  return { text, options, spans: NO_SPANS, contentEnd, end, sturdy: true };
}

/** Scans a paragraph as the footer, wherever in the text it stands. */
export function scanParagraph(text: string, paragraph: Range, options: ParseOptions): FooterScan {
  const spans = scanSpans(text, paragraph, options);
  const { end } = paragraph;
  return asFooter(text, options, paragraph, spans, end) ?? withoutFooter(text, options, end, end);
}

export function scanFooter(text: string, options: ParseOptions): FooterScan {
  const { comments } = options;
  const start = textStart(text);
  const end = messageEnd(text, start, options);
  const last = lastParagraph(text, start, end, comments);
  let paragraph = last;
  let spans = isTitle(text, start, last.start, comments)
    ? NO_SPANS
    : scanSpans(text, last, options);
  if (mayEndInTail(spans.at(-1))) paragraph = paragraphAboveTail(text, start, last.end, options);
  if (paragraph.end < last.end) {
    spans = isTitle(text, start, paragraph.start, comments)
      ? NO_SPANS
      : scanSpans(text, paragraph, options);
  }
  return (
    asFooter(text, options, paragraph, spans, end) ?? withoutFooter(text, options, last.end, end)
  );
}

export function hasKey(text: string, span: Span, key: string): boolean {
  return span.kind === 'field' && keyEquals(text, span.start, span.keyEnd, key);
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

export function readField({ text, options }: FooterScan, span: Span): Field {
  return { key: readKey(text, span), value: readValue(text, span, options.comments) };
}

export function readEntries({ text, options, spans }: FooterScan): FooterEntry[] {
  const lineOf = lineCounter(text);
  return spans.map((span): FooterEntry => {
    const line = lineOf(span.start);
    if (span.kind === 'field') {
      return {
        kind: 'field',
        key: readKey(text, span),
        value: readValue(text, span, options.comments),
        line,
      };
    }
    const kind = span.kind === 'annotation' ? 'comment' : 'text';
    return { kind, text: tidy(text, span, options.comments), line };
  });
}
