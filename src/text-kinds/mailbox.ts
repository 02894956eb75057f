// Cuts a text of one mail or several into mails, and says where each message stands in that text.

import { contentStart, lineCounter, lineEnd, lines } from '../message/internal.js';
import { type Mail, opensMboxMail } from './mail.js';

export interface PlacedMail {
  readonly text: string;
  /** The number of the mail's first line in the whole text. */
  readonly line: number;
}

/** The numbers of a mail's lines in the whole text. */
export interface MailLines {
  /** The first line below the message. */
  readonly restLine: number;
  /** Turns the number of a line in the message into its number in the whole text. */
  lineInFile(line: number): number;
}

/** In the message, the title and an empty line stand above the body. */
const FIRST_BODY_LINE = 3;

/** Returns the mails, and the blank lines above them. `from` is the end of a byte-order mark. */
export function splitMailbox(whole: string, from = 0): { lead: string; mails: PlacedMail[] } {
  const top = contentStart(whole, from, whole.length, undefined);
  const isMbox = opensMboxMail(whole.slice(top, lineEnd(whole, top) - 1));
  const starts = isMbox
    ? [...lines(whole, top)].filter(({ text }) => opensMboxMail(text)).map(({ start }) => start)
    : [top];
  const lineOf = lineCounter(whole);
  const mails = starts.map((start, index) => ({
    text: whole.slice(start, starts[index + 1]),
    line: lineOf(start),
  }));
  return { lead: whole.slice(0, top), mails };
}

/** `firstLine` is the number of the mail's first line. */
export function linesOfMail({ head, body }: Mail, firstLine: number): MailLines {
  const lineOf = lineCounter(head + body);
  const subject = [...lines(head)].findLast(({ text }) => /^subject:/i.test(text));
  const titleLine = firstLine + (subject?.number ?? 1) - 1;
  const bodyLine = firstLine + lineOf(head.length) - 1;
  return {
    restLine: firstLine + lineOf(head.length + body.length) - 1,
    lineInFile: (line) => (line === 1 ? titleLine : bodyLine + line - FIRST_BODY_LINE),
  };
}
