// A patch's description is no commit message. DEP-3 puts its header above the free text, and Yocto
// gives a field a paragraph of its own. So a named key is read and edited where it stands.

import { CommitMessage, type Field } from '../message/index.js';
import {
  completeLine,
  contentEnd,
  contentStart,
  cutLines,
  fenceTracker,
  firstParagraph,
  footerStart,
  groupByField,
  isProse,
  isSameKey,
  lineCounter,
  lineEnding,
  lines,
  opensWithUrl,
  type Range,
  type Span,
  scanOf,
  scanSpans,
  textStart,
} from '../message/internal.js';
import { toItem } from '../stranded/field-runs.js';
import { isKnownKey } from '../stranded/known-fields.js';
import { quotedLines } from '../stranded/quotations.js';
import { findHunks } from './diffs.js';

export type KeyAction = 'add' | 'set' | 'remove';

type Apply = (message: CommitMessage) => CommitMessage;

/** A field in any paragraph of a description, with the comments right below it. */
export interface PatchField extends Field, Range {
  readonly line: number;
  readonly inFooter: boolean;
}

/** The keys of DEP-3 whose values may be several words. */
const DEP3_KEY = /^(?:description|subject|author|from|origin|bug|forwarded)$/i;

/** Whether the line may be the start of a sentence, as `ntp: fix it` and `Note: it is slow` may. */
function mayBeSentence({ key, value }: Field): boolean {
  const isKeyLike = /^[A-Z]/.test(key) && (key.includes('-') || DEP3_KEY.test(key));
  return !isKeyLike && value.includes(' ');
}

/** Returns the spans of each paragraph. */
function paragraphsOf({ text, options }: CommitMessage): Span[][] {
  const paragraphs: Span[][] = [];
  let range = firstParagraph(text, textStart(text), text.length, undefined);
  while (range.start < range.end) {
    paragraphs.push(scanSpans(text, range, options));
    range = firstParagraph(text, range.end, text.length, undefined);
  }
  return paragraphs;
}

/** Returns the starts of the lines that show other text: those in a fence or in a hunk. */
function shownLines(text: string): Set<number> {
  const isFenced = fenceTracker();
  const fenced = [...lines(text)].filter((line) => isFenced(line.text));
  const inHunks = findHunks(text).flatMap(({ start, end }) => [...lines(text, start, end)]);
  return new Set([...fenced, ...inHunks].map(({ start }) => start));
}

/** Returns a key's lines that are no title, no part of a sentence, and not in a fence or a hunk. */
function findCandidates(message: CommitMessage, key: string): PatchField[] {
  const { text } = message;
  const scan = scanOf(message);
  const shown = shownLines(text);
  const lineOf = lineCounter(text);
  const found: PatchField[] = [];
  for (const [index, spans] of paragraphsOf(message).entries()) {
    const proseEnds = new Set(spans.filter((span) => isProse(text, span)).map(({ end }) => end));
    for (const group of groupByField(spans).groups) {
      const { start, end, key: written, value } = toItem(scan, group);
      if (!isSameKey(written, key)) continue;
      const inFooter = start >= footerStart(scan) && start < scan.contentEnd;
      const field = { start, end, key: written, value, line: lineOf(start), inFooter };

      const [, below] = group;
      const goesOn =
        below !== undefined && isProse(text, below) && /[a-z]/.test(text.charAt(below.start));
      const isAloneOnTop = index === 0 && spans.length === 1;
      const opensSentence = (isAloneOnTop || goesOn) && mayBeSentence(field);
      const continuesSentence = proseEnds.has(start) && /^[a-z]+$/.test(written);
      if (inFooter || !(shown.has(start) || opensSentence || continuesSentence)) found.push(field);
    }
  }
  return found;
}

/**
 * Returns a key's fields from top to bottom. A description may quote a commit's message. So a quoted
 * line counts only if no other line has the key, and the key is none of a commit's usual keys.
 */
export function findPatchFields(message: CommitMessage, key: string): PatchField[] {
  const candidates = findCandidates(message, key);
  const quoted = quotedLines(lines(message.text));
  const unquoted = candidates.filter(({ inFooter, start }) => inFooter || !quoted.has(start));
  return unquoted.length > 0 || isKnownKey(key) ? unquoted : candidates;
}

/** Returns each field's last line together with the URL line right below it. */
function fieldsWithUrl(message: CommitMessage): string[] {
  const { text } = message;
  return paragraphsOf(message)
    .flatMap((spans) => groupByField(spans).groups)
    .flatMap(([field, next]) =>
      next?.kind === 'text' && opensWithUrl(text, next.start)
        ? [text.slice(field.start, next.end)]
        : [],
    );
}

/** Makes an edit to some lines as if they were a whole footer, and returns the new lines. */
function editAlone(fields: string, { text, options }: CommitMessage, apply: Apply): string {
  const edited = apply(CommitMessage.parse(lineEnding(text).repeat(2) + fields, options));
  return edited.footer.text;
}

/** Whether an edit leaves this field as it is. */
function isLeftBy(apply: Apply, field: Range, message: CommitMessage): boolean {
  const own = message.text.slice(field.start, field.end);
  return editAlone(own, message, apply) === own;
}

function without(message: CommitMessage, fields: readonly Range[]): CommitMessage {
  if (fields.length === 0) return message;
  const { text, options } = message;
  const rest = cutLines(message, fields);
  const top = textStart(text);
  if (fields[0]?.start !== top) return CommitMessage.parse(rest, options);
  // The blank line below a removed first paragraph would open the file.
  const start = contentStart(rest, top, rest.length, undefined);
  return CommitMessage.parse(rest.slice(0, top) + rest.slice(start), options);
}

/** Adds a new field at the end. The model would move a URL line out of the footer, for git's sake. */
function append(message: CommitMessage, apply: Apply): CommitMessage {
  const edited = apply(message);
  if (fieldsWithUrl(message).every((pair) => edited.text.includes(pair))) return edited;
  const { text, options, footer } = message;
  const ending = lineEnding(text);
  const end = contentEnd(text, textStart(text), text.length, undefined);
  const above = completeLine(text.slice(0, end), ending) + (footer.text === '' ? ending : '');
  return CommitMessage.parse(above + editAlone('', message, apply) + text.slice(end), options);
}

/**
 * Makes an edit of one key to a description. `apply` is that edit as the model makes it: with
 * `ensureFooter`, `setFooter` or `removeFooter`.
 */
export function editPatchFields(
  message: CommitMessage,
  action: KeyAction,
  key: string,
  apply: Apply,
): CommitMessage {
  const fields = findPatchFields(message, key);
  const isLeft = (field: PatchField): boolean => isLeftBy(apply, field, message);
  if (action === 'add') return fields.some(isLeft) ? message : append(message, apply);

  const [first, ...later] = fields;
  if (first === undefined) return action === 'set' ? append(message, apply) : message;
  const isPlain = fields.every(({ inFooter }) => inFooter) && fieldsWithUrl(message).length === 0;
  if (isPlain) return apply(message);
  if (action === 'remove')
    return without(
      message,
      fields.filter((field) => !isLeft(field)),
    );

  const rest = without(message, later);
  if (isLeft(first)) return rest;
  const lines = editAlone(message.text.slice(first.start, first.end), message, apply);
  const text = rest.text.slice(0, first.start) + lines + rest.text.slice(first.end);
  return CommitMessage.parse(text, message.options);
}
