// Finds the commit message in one mail, by the rules of `git am`. A mail is held as a string with
// one character for each byte.

import { isBlank, isIndent, lineEnd, lines, trim } from '../../message/internal.js';
import { quote } from '../../support/printable.js';
import { decode, type Encoding } from '../encoding/codecs.js';
import { namedEncoding } from '../encoding/legacy-encodings.js';
import { RepoError } from '../errors.js';
import { placeOf, type Source } from './read-bytes.js';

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

export interface Headers {
  /** The unfolded values, by their names in lower case. */
  readonly values: ReadonlyMap<string, string>;
  /** The start of the first line that is no header. */
  readonly end: number;
}

/** `Name: value`. A name is printable ASCII without a colon. */
const HEADER = /^([!-9;-~]+):(.*)/s;
/** A line at which `git am` ends the message. */
const DIFF_START = /^(?:diff -|Index: |--- \S|---\s*$)/;
/** A line that, at the top of the body, overrides one of the mail's own headers. */
const HEADER_IN_BODY = /^(?:(?:From|Subject|Date):|>From [0-9a-f]{40,64} |\[PATCH\]\s)/i;

export function readHeaders(text: string, start: number): Headers {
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

export function unsafeMail(source: Source, problem: string): RepoError {
  return new RepoError(
    'not-text',
    `${placeOf(source)} is a mail ${problem}; apply it with git am, and edit the commit`,
  );
}

function parameter(contentType: string, name: string): string | undefined {
  const [, quoted, bare] =
    new RegExp(`;\\s*${name}=(?:"([^"]*)"|([^\\s;]+))`, 'i').exec(contentType) ?? [];
  return quoted ?? bare;
}

/** Refuses a part whose bytes are not simply its lines. */
function refuseEncoded({ values }: Headers, source: Source): void {
  const type = values.get('content-type') ?? 'text/plain';
  const transfer = values.get('content-transfer-encoding') ?? '8bit';
  if (!/^(?:7bit|8bit|binary)\b/i.test(transfer)) {
    throw unsafeMail(source, `that was encoded for sending, as ${quote(transfer)}`);
  }
  if (!/^text\/(?:plain|x-patch|x-diff)\b/i.test(type)) {
    throw unsafeMail(source, `of the type ${quote(type.split(';')[0] ?? '')}`);
  }
  if (parameter(type, 'format')?.toLowerCase() === 'flowed') {
    throw unsafeMail(source, 'whose lines were wrapped for sending (format=flowed)');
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
  source: Source,
): number {
  const isBoundary = (line: string): boolean =>
    boundary !== undefined && line.startsWith(`--${boundary}`);
  const end = firstLine(mail, start, (line) => DIFF_START.test(line) || isBoundary(line));
  if (end === mail.length) return signatureStart(mail, start);
  if (!isBoundary(mail.slice(end, lineEnd(mail, end)))) return end;
  // git reads on into the next part of the mail, so that part must hold only the diff.
  const next = firstLine(mail, readHeaders(mail, lineEnd(mail, end)).end, (line) => !isBlank(line));
  if (next === mail.length || DIFF_START.test(mail.slice(next, lineEnd(mail, next)))) return end;
  throw unsafeMail(source, 'whose message goes on in an attachment');
}

export function splitMail(mail: string, source: Source): Mail {
  const headers = readHeaders(mail, mail.startsWith('From ') ? lineEnd(mail, 0) : 0);
  const below = mail.slice(headers.end, lineEnd(mail, headers.end));
  if (headers.values.size === 0 || !isBlank(below)) {
    throw unsafeMail(source, `with the line ${quote(trim(below))} among its headers`);
  }
  const type = headers.values.get('content-type') ?? '';
  const boundary = /^multipart\/mixed\b/i.test(type) ? parameter(type, 'boundary') : undefined;
  const firstPart =
    boundary && firstLine(mail, headers.end, (line) => line.startsWith(`--${boundary}`));
  const part = firstPart ? readHeaders(mail, lineEnd(mail, firstPart)) : headers;
  refuseEncoded(part, source);
  const { start, subject = headers.values.get('subject') ?? '' } = readBodyHeaders(mail, part.end);
  const end = endOfBody(mail, start, boundary, source);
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

/** `=?UTF-8?Q?Zo=C3=AB?=`, with the blank that parts it from a next encoded word. */
const ENCODED_WORD = /=\?([^?\s]+)\?([BQ])\?([^?\s]*)\?=(?: (?==\?))?/gi;

/** What `git am` drops from the start of a subject, such as `Re: [PATCH v2] `. */
const SUBJECT_PREFIX = /^(?:\s|re:|\[[^\]]*\])+/i;

/** Returns the bytes of an encoded word. `kind` is `B` for base64, or `Q` for quoted-printable. */
function wordBytes(kind: string, data: string): Buffer {
  if (kind.toUpperCase() === 'B') return Buffer.from(data, 'base64');
  const fromHex = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(data.replaceAll('_', ' ').replace(/=([0-9a-f]{2})/gi, fromHex), 'latin1');
}

/**
 * Returns a subject as the commit's title: with its encoded words decoded, and without `Re:` and
 * `[PATCH]`.
 */
export function titleOf(subject: string, encoding: Encoding | undefined, source: Source): string {
  const decodeWord = (_: string, charset: string, kind: string, data: string): string =>
    decode(wordBytes(kind, data), namedEncoding(charset), source);
  const decoded = decode(Buffer.from(subject, 'latin1'), encoding, source).replace(
    ENCODED_WORD,
    decodeWord,
  );
  const title = trim(decoded.replace(SUBJECT_PREFIX, '').replace(/[\0\s]+/g, ' '));
  // The title is only shown, so bytes that cannot be read must not stand in the way of an edit.
  return title.toWellFormed() || '(no subject)';
}
