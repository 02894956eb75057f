// A message as plain data, and back.

import { isRecord, wrongType } from './argument-types.js';
import { BREAK_OR_NUL, checkKept } from './edit/caller-text.js';
import { reuseEntries, toEntries } from './edit/footer-input.js';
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
import { BOM, textStart } from './read/lines.js';
import { visibleLines } from './read/paragraphs.js';
import { readBody, readTail, readTitle } from './read/parts.js';

/** A whole message, for what its title, body and fields cannot tell. */
export interface MessageOriginal {
  /** The text, without an editor's comment lines and the diff. */
  readonly text: string;
  /** The settings that it was read with, if they are not git's defaults. */
  readonly trailers?: TrailerSettings;
}

/** The parts from which {@link CommitMessage.from} builds a message. */
export interface MessageParts {
  /** The first paragraph: usually one line. */
  readonly title?: string | null | undefined;
  /** Any number of paragraphs. A body needs a title. */
  readonly body?: string | null | undefined;
  /** The footer, in order: `[key, value]`, `[key, values]`, `{ key, value }`, or any message's `footer.entries`. */
  readonly footer?: Iterable<FooterItem> | undefined;
  /** The message to start from, as {@link CommitMessage.toJSON} gave it. The other parts win over it. */
  readonly original?: MessageOriginal | undefined;
}

/** What {@link CommitMessage.toJSON} gives. {@link CommitMessage.from} takes it back. */
export interface MessageJson {
  /** The title, or `null`. */
  title: string | null;
  /** The body, or `null`. */
  body: string | null;
  /** The footer's fields, in order. */
  footer: Field[];
  /** Only there if the other parts would lose something, such as an in-footer comment or a tail. */
  original?: MessageOriginal;
}

/** Whether `from` can make the message again out of these parts alone. */
function isWhole(scan: FooterScan, { title, body, footer }: MessageJson): boolean {
  if (footer.length < scan.spans.length || readTail(scan) !== undefined) return false;
  if (title?.startsWith(BOM) || body?.includes('\0')) return false;
  if ([title ?? '', ...footer.map(({ value }) => value)].some((text) => BREAK_OR_NUL.test(text))) return false;
  if (footer.some(({ key, value }) => key === 'Conflicts' && value === '')) return false;
  // `from` reads with git's default settings, under which the body's last paragraph might be a footer.
  return footer.length > 0 || scanFooter(title === null ? '' : `${title}\n\n${body ?? ''}`, STORED).spans.length === 0;
}

export function toJson(scan: FooterScan, footer: Field[]): MessageJson {
  const json = { title: readTitle(scan) ?? null, body: readBody(scan) ?? null, footer };
  if (isWhole(scan, json)) return json;
  const { text, options } = scan;
  const start = textStart(text);
  const visible = Array.from(visibleLines(text, { start, end: scan.end }, options.comments), (line) =>
    text.slice(line.start, line.end),
  );
  // A byte-order mark counts only at the very start. If dropping comment lines would bring one there
  // that was part of the title, a second one goes in front of it.
  const mark = start > 0 || visible[0]?.startsWith(BOM) ? BOM : '';
  const { trailers } = storedOptions(options);
  return { ...json, original: { text: mark + visible.join(''), ...(trailers && { trailers }) } };
}

/** The wanted fields as entries. A field that was there keeps its annotations, and no other line is lost. */
function mergeFields(old: readonly FooterEntry[], wanted: readonly Field[]): DraftEntry[] {
  const { above, groups } = groupByField(old);
  const { reused, unused } = reuseGroups(groups as FieldGroup[], wanted);
  const fields = wanted.flatMap(
    ({ key, value }, index): DraftEntry[] => reused[index] ?? [{ kind: 'field', key, value }],
  );
  return [...above, ...fields, ...unused.flat().filter((entry) => entry.kind === 'text')];
}

/** A list of nothing but fields cannot name the original's other lines, so those lines stay. */
function footerFor(scan: FooterScan, wanted: readonly DraftEntry[]): DraftEntry[] {
  const old = readEntries(scan);
  const fields = wanted.filter((entry) => entry.kind === 'field');
  return fields.length === wanted.length ? mergeFields(old, fields) : reuseEntries(old, wanted);
}

export function fromParts(
  parts: MessageParts,
  given: ParseOptions & BodyOptions,
): { text: string; options: ParseOptions } {
  if (!isRecord(parts)) throw wrongType('the parts of a message must be an object such as { title, body }', parts);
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
