// Finds the commit message in one mail, by the rules of `git am`.

import {
  contentStart,
  isBlank,
  isIndent,
  lineEnd,
  lines,
  textStart,
  trim,
} from '../message/internal.js';
import { quote } from '../support/printable.js';
import { endsMessageForAm, findDiff } from './diffs.js';

/** Makes the error for a mail that cannot be edited. `problem` follows the words "a mail". */
type Refusal = (problem: string) => Error;

export interface Mail {
  /** All above the message's body: the headers, and the empty line below them. */
  readonly head: string;
  /** The commit message below its title. */
  readonly body: string;
  /** The diffstat, the diff and the signature. */
  readonly rest: string;
  /** The subject as it stands in the mail. */
  readonly subject: string;
  /** The charset that the mail declares for its body. */
  readonly charset: string | undefined;
  /** Whether the mail has a Content-Type header. */
  readonly isMime: boolean;
}

interface Headers {
  /** The unfolded values, by their names in lower case. */
  readonly values: ReadonlyMap<string, string>;
  /** The start of the first line that is no header. */
  readonly end: number;
}

/** `Name: value`. A name is printable ASCII without a colon. */
const HEADER = /^([!-9;-~]+):(.*)/s;
/** The line that opens each mail of an mbox: `From `, and later a time and a year. */
const MBOX_LINE = /^From [^\n]*\d\d:\d\d:\d\d[^\n:]* \d{4}[^\n:]*$/;
/** A line that, at the top of the body, overrides one of the mail's own headers. */
const HEADER_IN_BODY = /^(?:(?:From|Subject|Date):|>From [0-9a-f]{40,64} |\[PATCH\]\s)/i;

function readHeaders(text: string, start: number): Headers {
  const values = new Map<string, string>();
  let name: string | undefined;
  for (const line of lines(text, start)) {
    const [, opened, value = ''] = HEADER.exec(line.text) ?? [];
    if (opened !== undefined) {
      name = opened.toLowerCase();
      values.set(name, trim(value));
    } else if (name !== undefined && isIndent(line.text.charCodeAt(0)) && !isBlank(line.text)) {
      values.set(name, trim(`${values.get(name)} ${trim(line.text)}`));
    } else {
      return { values, end: line.start };
    }
  }
  return { values, end: text.length };
}

/** Whether git takes the line for the start of a mail in an mbox. */
export function opensMboxMail(line: string): boolean {
  return MBOX_LINE.test(line);
}

/** Whether the text opens with a mail's headers, perhaps below blank lines. */
export function opensWithMail(whole: string): boolean {
  const start = contentStart(whole, textStart(whole), whole.length, undefined);
  const firstEnd = lineEnd(whole, start);
  const { values } = readHeaders(whole, whole.startsWith('From ', start) ? firstEnd : start);
  const isMbox = values.size > 0 && opensMboxMail(whole.slice(start, firstEnd - 1));
  return isMbox || (values.has('from') && values.has('subject'));
}

/** Whether no empty line ends the headers above the diff. DEP-3 allows that, and a mail does not. */
export function headersRunIntoDiff(text: string): boolean {
  const start = contentStart(text, textStart(text), text.length, undefined);
  const diffStart = findDiff(text, start);
  return start < diffStart && diffStart < firstLine(text, start, (line) => isBlank(line));
}

/** Whether `git am --scissors` would cut at this line, which is mostly dashes and scissors. */
export function isScissorsLine(line: string): boolean {
  const visible = trim(line);
  const hasScissors = />[8%]|[8%]</.test(visible);
  const perforation = visible.match(/(?:-|>[8%]|[8%]<)\s*/g)?.join('') ?? '';
  return hasScissors && visible.length >= 8 && perforation.length * 3 > visible.length;
}

function parameter(contentType: string, name: string): string | undefined {
  const [, quoted, bare] =
    new RegExp(`;\\s*${name}=(?:"([^"]*)"|([^\\s;]+))`, 'i').exec(contentType) ?? [];
  return quoted ?? bare;
}

/** Refuses a part whose bytes are not simply its lines. */
function refuseEncoded({ values }: Headers, refusal: Refusal): void {
  const type = values.get('content-type') ?? 'text/plain';
  const transfer = values.get('content-transfer-encoding') ?? '8bit';
  if (!/^(?:7bit|8bit|binary)\b/i.test(transfer)) {
    throw refusal(`that was encoded for sending, as ${quote(transfer)}`);
  }
  if (!/^text\/(?:plain|x-patch|x-diff)\b/i.test(type)) {
    throw refusal(`of the type ${quote(type.split(';')[0] ?? '')}`);
  }
  if (parameter(type, 'format')?.toLowerCase() === 'flowed') {
    throw refusal('whose lines were wrapped for sending (format=flowed)');
  }
}

/**
 * Returns the start of the first line at or after `start` that passes the test, or the end of the
 * text.
 */
function firstLine(text: string, start: number, test: (line: string) => boolean): number {
  for (const line of lines(text, start)) {
    if (test(line.text)) return line.start;
  }
  return text.length;
}

/**
 * Skips the empty lines and the headers at the top of a body. Returns where the message starts, and
 * any subject among those headers.
 */
function readBodyHeaders(
  mail: string,
  from: number,
): { start: number; subject: string | undefined } {
  const top = firstLine(mail, from, (line) => !isBlank(line));
  const opens = HEADER_IN_BODY.test(mail.slice(top, lineEnd(mail, top)));
  const isHeader = (line: string): boolean =>
    HEADER_IN_BODY.test(line) || (isIndent(line.charCodeAt(0)) && !isBlank(line));
  const end = opens ? firstLine(mail, top, (line) => !isHeader(line)) : top;
  const subject = readHeaders(mail.slice(top, end), 0).values.get('subject');
  return { start: firstLine(mail, end, (line) => !isBlank(line)), subject };
}

const TRAILER = /^(?:[a-z-]+-by|change-id|fixes|closes|cc):/i;

/**
 * Returns where the mail's signature starts, which is at the line `-- `. Many mailers drop the
 * blank, so a bare `--` counts too, unless a trailer stands below it.
 */
function signatureStart(mail: string, start: number): number {
  const all = [...lines(mail, start)];
  const end = all.findLast(({ text }) => /^-- \r?$/.test(text))?.start ?? mail.length;
  const above = all.filter((line) => line.start < end);
  const last = above.findLast(({ text }) => /^--\r?$/.test(text) || TRAILER.test(text));
  return last?.text.startsWith('--') ? last.start : end;
}

/**
 * Returns where `git am` ends the message. In a mail without a diff, that is where the signature
 * starts.
 */
function endOfBody(
  mail: string,
  start: number,
  boundary: string | undefined,
  refusal: Refusal,
): number {
  const isBoundary = (line: string): boolean =>
    boundary !== undefined && line.startsWith(`--${boundary}`);
  const end = firstLine(mail, start, (line) => endsMessageForAm(line) || isBoundary(line));
  if (end === mail.length) return signatureStart(mail, start);
  if (!isBoundary(mail.slice(end, lineEnd(mail, end)))) return end;
  // git reads on into the next part of the mail, so that part must hold only the diff.
  const next = firstLine(mail, readHeaders(mail, lineEnd(mail, end)).end, (line) => !isBlank(line));
  if (next === mail.length || endsMessageForAm(mail.slice(next, lineEnd(mail, next)))) return end;
  throw refusal('whose message goes on in an attachment');
}

export function splitMail(mail: string, refusal: Refusal): Mail {
  const headers = readHeaders(mail, mail.startsWith('From ') ? lineEnd(mail, 0) : 0);
  const below = mail.slice(headers.end, lineEnd(mail, headers.end));
  if (headers.values.size === 0 || !isBlank(below)) {
    throw refusal(`with the line ${quote(trim(below))} among its headers`);
  }
  const type = headers.values.get('content-type') ?? '';
  const boundary = /^multipart\/mixed\b/i.test(type) ? parameter(type, 'boundary') : undefined;
  const firstPart =
    boundary && firstLine(mail, headers.end, (line) => line.startsWith(`--${boundary}`));
  const part = firstPart ? readHeaders(mail, lineEnd(mail, firstPart)) : headers;
  refuseEncoded(part, refusal);
  const { start, subject = headers.values.get('subject') ?? '' } = readBodyHeaders(mail, part.end);
  const end = endOfBody(mail, start, boundary, refusal);
  const charset = parameter(part.values.get('content-type') ?? '', 'charset');
  return {
    head: mail.slice(0, start),
    body: mail.slice(start, end),
    rest: mail.slice(end),
    subject,
    charset,
    isMime: type !== '',
  };
}
