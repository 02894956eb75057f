// A message as plain data, and back.

import { isRecord, wrongType } from './argument-types.js';
import { BREAK_OR_NUL, checkKept } from './edit/caller-text.js';
import { reuseEntries, toEntries, withoutLine } from './edit/footer-input.js';
import { type BodyOptions, rewrite } from './edit/rewrite.js';
import type { DraftEntry, Field, FooterEntry, FooterItem } from './entry.js';
import {
  checkOptions,
  checkOptionsType,
  type ParseOptions,
  STORED,
  storedOptions,
  type TrailerSettings,
} from './parse-options.js';
import { type FieldGroup, groupByField, reuseGroups } from './read/field-groups.js';
import { type FooterScan, readEntries, scanFooter } from './read/footer-scan.js';
import type { FooterKey } from './read/keys.js';
import { BOM, textStart } from './read/lines.js';
import { visibleLines } from './read/paragraphs.js';
import { readBody, readTail, readTitle } from './read/parts.js';

/** The whole text of a message whose title, body and fields alone would lose something. */
export interface MessageOriginal {
  /** The text, without an editor's comment lines and the diff. */
  readonly text: string;
  /** The trailer settings that the text was read with, if they are not git's defaults. */
  readonly trailers?: TrailerSettings;
}

/** All that {@link CommitMessage.from} can build a message from. */
export interface MessageInput {
  /** The first paragraph: usually one line. */
  readonly title?: string | null | undefined;
  /** Any number of paragraphs. A body needs a title. */
  readonly body?: string | null | undefined;
  /**
   * The footer, in order: `[key, value]`, `[key, values]`, `{ key, value }`, any message's
   * `footer.entries`, or a {@link Footer} with all its entries.
   */
  readonly footer?: Iterable<FooterItem> | undefined;
  /**
   * The message to start from, as {@link CommitMessage.toJSON} returned it. The other parts replace
   * the parts of this message.
   */
  readonly original?: MessageOriginal | undefined;
}

/** The parts of a message whose footer has only fields. {@link CommitMessage.from} takes them. */
export interface MessageParts extends MessageInput {
  /** The fields, in order: `[key, value]`, `[key, values]` or `{ key, value }`. */
  readonly footer?: Iterable<readonly [FooterKey, string | readonly string[]] | Field> | undefined;
}

/**
 * The plain data that {@link CommitMessage.toJSON} returns, and that {@link CommitMessage.from}
 * takes.
 */
export interface MessageJson {
  /** The title, or `null`. */
  title: string | null;
  /** The body, or `null`. */
  body: string | null;
  /** The footer's fields, in order. */
  footer: Field[];
  /**
   * The whole text. It is there only if the other parts would lose something, such as an in-footer
   * comment or a tail.
   */
  original?: MessageOriginal;
}

/** Whether `from` can make the message again out of these parts alone. */
function isWhole(scan: FooterScan, { title, body, footer }: MessageJson): boolean {
  const hasOtherEntries = footer.length < scan.spans.length;
  if (hasOtherEntries || readTail(scan) !== undefined) return false;
  if (title?.startsWith(BOM) || body?.includes('\0')) return false;
  const oneLiners = [title ?? '', ...footer.map(({ value }) => value)];
  if (oneLiners.some((text) => BREAK_OR_NUL.test(text))) return false;
  if (footer.some(({ key, value }) => key === 'Conflicts' && value === '')) return false;
  if (footer.length > 0 || title === null) return true;
  // `from` reads with git's default settings, under which the body's last paragraph might be a
  // footer.
  return scanFooter(`${title}\n\n${body ?? ''}`, STORED).spans.length === 0;
}

export function toJson(scan: FooterScan, footer: Field[]): MessageJson {
  const json = { title: readTitle(scan) ?? null, body: readBody(scan) ?? null, footer };
  if (isWhole(scan, json)) return json;
  const { text, options } = scan;
  const start = textStart(text);
  const visible = Array.from(
    visibleLines(text, { start, end: scan.end }, options.comments),
    (line) => text.slice(line.start, line.end),
  );
  // A byte-order mark counts only at the very start. Dropping comment lines may bring a U+FEFF of
  // the title to the start. A real byte-order mark in front of it keeps it in the title.
  const mark = start > 0 || visible[0]?.startsWith(BOM) ? BOM : '';
  const original = { text: mark + visible.join('') };
  const { trailers } = storedOptions(options);
  return { ...json, original: trailers ? { ...original, trailers } : original };
}

/**
 * Returns the wanted fields as entries. A field that was there keeps its annotations, and no other
 * line is lost.
 */
function mergeFields(
  old: readonly FooterEntry[],
  wanted: readonly (DraftEntry & Field)[],
): DraftEntry[] {
  const { above, groups } = groupByField(old);
  const { reused, unused } = reuseGroups(groups as FieldGroup[], wanted);
  const fields = wanted.flatMap(
    (field, index): DraftEntry[] => reused[index] ?? [withoutLine(field)],
  );
  return [...above, ...fields, ...unused.flat().filter((entry) => entry.kind === 'text')];
}

/**
 * Returns the entries to write. A list of only fields says nothing of the original's other lines,
 * so those lines stay.
 */
function footerFor(scan: FooterScan, wanted: readonly DraftEntry[]): DraftEntry[] {
  const old = readEntries(scan);
  const fields = wanted.filter((entry) => entry.kind === 'field');
  return fields.length === wanted.length ? mergeFields(old, fields) : reuseEntries(old, wanted);
}

export function fromParts(
  parts: MessageInput,
  given: ParseOptions & BodyOptions,
): { text: string; options: ParseOptions } {
  if (!isRecord(parts)) {
    throw wrongType('the parts of a message must be an object such as { title, body }', parts);
  }
  checkOptionsType(given);
  const { title, body, footer = [], original } = parts;
  const options = checkOptions({ ...given, trailers: given.trailers ?? original?.trailers });
  const originalText = original?.text ?? '';
  checkKept('invalid-body', 'the original text', originalText, options);
  const scan = scanFooter(originalText, options);
  const text = rewrite(scan, {
    title: title ?? undefined,
    body: body ?? undefined,
    footer: footerFor(scan, toEntries(footer)),
    allowFields: given.allowFields,
  });
  return { text, options };
}
