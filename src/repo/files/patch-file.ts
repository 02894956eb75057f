// The messages in the output of `git format-patch`. Mail headers and diffs keep their bytes.

import { CommitMessage, type ParseOptions } from '../../message/index.js';
import { lineEnding, lines } from '../../message/internal.js';
import { decode, encode } from '../encoding/codecs.js';
import { namedEncoding } from '../encoding/legacy-encodings.js';
import { RepoError } from '../errors.js';
import { placeOf, type Source } from './read-bytes.js';

const MAIL_START = 'From [0-9a-f]{40,64} Mon Sep 17 00:00:00 2001\\r?\\n';
const DIFF_START = /^(?:---(?:\s|$)|diff -|Index: )/;
const STAND_IN_TITLE = 'Subject';

export function isPatch(bytes: Buffer): boolean {
  return new RegExp(`^${MAIL_START}`).test(bytes.toString('latin1', 0, 128));
}

/** One mail, with a character for each byte. */
interface Mail {
  /** The headers, without the empty line below them. */
  readonly head: string;
  /** The message below its title, from that empty line on. */
  readonly body: string;
  readonly rest: string;
  readonly charset: string | undefined;
}

/** Where `git am` ends the message, or in a mail without a diff, where the signature starts. */
function messageEnd(mail: string, start: number): number {
  let signature = mail.length;
  for (const line of lines(mail, start)) {
    if (DIFF_START.test(line.text)) return line.start;
    if (/^-- \r?$/.test(line.text)) signature = line.start;
  }
  return signature;
}

function splitMail(mail: string, source: Source): Mail {
  // With --attach, a part's own headers come before the message. With --from, so does the author.
  const attached = /^Content-Type: multipart\/[\s\S]*?^Content-Type: text\/plain.*\r?\n(?:.+\r?\n)*/im.exec(
    mail.slice(0, 4096),
  );
  const headers = attached ? attached.index + attached[0].length : mail.search(/\n\r?\n/) + 1 || mail.length;
  const start = headers + (/^\r?\nFrom: .*\r?\n(?=\r?\n)/.exec(mail.slice(headers, headers + 1024))?.[0].length ?? 0);
  const head = mail.slice(0, start);
  if (/^Content-Transfer-Encoding: *(?:base64|quoted-printable)/im.test(head)) {
    throw new RepoError(
      'not-text',
      `${placeOf(source)} was encoded for sending; use the patch that git format-patch wrote`,
    );
  }
  const end = messageEnd(mail, start);
  const [, charset] = /^Content-Type: text\/plain; *charset="?([^\s";]+)/im.exec(head) ?? [];
  return { head, body: mail.slice(start, end), rest: mail.slice(end), charset };
}

function withMessage(mail: Mail, message: CommitMessage, source: Source): string {
  const ending = lineEnding(mail.head);
  const below = message.text.slice(STAND_IN_TITLE.length + ending.length);
  // Without a body, git writes one empty line below the headers, and without it none at the end.
  const text = mail.body === ending ? below.slice(0, -ending.length) || ending : below || ending;
  const body = encode(text, Buffer.from(mail.body, 'latin1'), namedEncoding(mail.charset), source).toString('latin1');
  if (mail.charset !== undefined || !/[\x80-\xff]/.test(body)) return mail.head + body + mail.rest;
  const mime = ['MIME-Version: 1.0', 'Content-Type: text/plain; charset=UTF-8', 'Content-Transfer-Encoding: 8bit'];
  const at = mail.head.search(/\n\r?\n/) + 1 || mail.head.length;
  return mail.head.slice(0, at) + mime.join(ending) + ending + mail.head.slice(at) + body + mail.rest;
}

export function readPatch(
  bytes: Buffer,
  source: Source,
  options: ParseOptions,
): { messages: CommitMessage[]; toBytes(edited: readonly CommitMessage[]): Buffer } {
  const texts = bytes.toString('latin1').split(new RegExp(`(?<=\\n)(?=${MAIL_START})`));
  const mails = texts.map((text) => splitMail(text, source));
  const messages = mails.map(({ head, body, charset }) =>
    CommitMessage.parse(
      STAND_IN_TITLE + lineEnding(head) + decode(Buffer.from(body, 'latin1'), namedEncoding(charset), source),
      options,
    ),
  );
  return {
    messages,
    toBytes(edited) {
      const written = edited.map((message, index) =>
        message === messages[index] ? texts[index] : withMessage(mails[index] as Mail, message, source),
      );
      return Buffer.from(written.join(''), 'latin1');
    },
  };
}
