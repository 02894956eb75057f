// Reads and writes the messages in a file of mails. Mail headers and diffs keep their bytes.

import { CommitMessage } from '../../message/index.js';
import { BOM, completeLine, lineEnd, lineEnding, lines, trim } from '../../message/internal.js';
import { quote } from '../../support/printable.js';
import { endsInDiff } from '../../text-kinds/diffs.js';
import { isScissorsLine, type Mail, splitMail } from '../../text-kinds/mail.js';
import { titleOf, type WordDecoder } from '../../text-kinds/mail-subject.js';
import { linesOfMail, type PlacedMail, splitMailbox } from '../../text-kinds/mailbox.js';
import { decode, encode, isAscii, markedCodec } from '../encoding/codecs.js';
import { namedEncoding } from '../encoding/legacy-encodings.js';
import { decodeUtf8, encodeUtf8 } from '../encoding/stray-bytes.js';
import { refuseMixing } from '../encoding/unreadable-text.js';
import { RepoError } from '../errors.js';
import { storedMessageOptions } from '../git/config.js';
import type { Frame, LineAround, MessageFile, MessageInFile } from './found-messages.js';
import type { FileSettings } from './message-file.js';
import { brokenDiff } from './patch-file.js';
import { placeOf, type Source } from './read-bytes.js';

const UTF8_HEADERS = [
  'MIME-Version: 1.0',
  'Content-Type: text/plain; charset=UTF-8',
  'Content-Transfer-Encoding: 8bit',
];

/**
 * A file of mails, as strings with one character for each byte. A file in UTF-16 is converted to
 * UTF-8 first.
 */
interface Mailbox {
  /** A byte-order mark and blank lines. */
  readonly lead: string;
  readonly mails: readonly PlacedMail[];
  /** Whether the file starts with a byte-order mark. */
  readonly isMarked: boolean;
}

function unsafeMail(source: Source, problem: string): RepoError {
  return new RepoError(
    'not-text',
    `${placeOf(source)} is a mail ${problem}; apply it with git am, and edit the commit`,
  );
}

function findMails(bytes: Buffer, source: Source): Mailbox {
  const isMarked = markedCodec(bytes) !== undefined;
  const whole = (isMarked ? encodeUtf8(decode(bytes, undefined, source)) : bytes).toString(
    'latin1',
  );
  return { ...splitMailbox(whole, isMarked ? Buffer.byteLength(BOM) : 0), isMarked };
}

function frameOf(mail: Mail, firstLine: number): Frame {
  const { restLine, lineInFile } = linesOfMail(mail, firstLine);
  const linesOf = (text: string, first: number, isHeader: boolean): LineAround[] =>
    Array.from(lines(text), (line) => ({
      line: first + line.number - 1,
      text: decodeUtf8(Buffer.from(line.text, 'latin1')),
      isHeader,
    }));
  return {
    lineInFile,
    linesAround: () => [
      ...linesOf(mail.head, firstLine, true),
      ...linesOf(mail.rest, restLine, false),
    ],
  };
}

/** Returns the lines that `git am --scissors` drops. `rest` is what follows the body. */
function cutLinesOf(body: string, rest: string): string[] {
  const all = Array.from(lines(body), ({ text }) => text);
  if (isScissorsLine(rest.slice(0, lineEnd(rest, 0)))) return all;
  return all.slice(0, all.findLastIndex(isScissorsLine) + 1);
}

function addsCutLine({ body, rest }: Mail, newBody: string): boolean {
  const old = new Set(cutLinesOf(body, rest));
  return cutLinesOf(newBody, rest).some((line) => trim(line) !== '' && !old.has(line));
}

function readMail(
  { text, line }: PlacedMail,
  isMarked: boolean,
  { config, encoding: configured }: FileSettings,
  source: Source,
): MessageInFile & { write(edited: CommitMessage): string } {
  const refusal = (problem: string): RepoError => unsafeMail(source, problem);
  const mail = splitMail(text, refusal);
  const { head, body, rest, charset } = mail;
  const declared = namedEncoding(charset);
  if (isMarked && declared !== undefined && !/ascii/i.test(declared.name)) {
    throw unsafeMail(source, `that declares ${quote(declared.name)}, but was saved as Unicode`);
  }
  // Without a charset, git takes the bytes as they are.
  const hasUndeclaredBytes = charset === undefined && !isMarked && !isAscii(head + body);
  const encoding = hasUndeclaredBytes ? configured : declared;
  const ending = lineEnding(head);
  const subject = decode(Buffer.from(mail.subject, 'latin1'), encoding, source);
  const decodeWord: WordDecoder = (data, form, name) =>
    decode(Buffer.from(data, form), namedEncoding(name), source);
  const title = titleOf(subject, decodeWord) + ending;
  const decoded = decode(Buffer.from(body, 'latin1'), encoding, source);
  const message = CommitMessage.parse(
    decoded === '' ? title : title + ending + decoded,
    storedMessageOptions(config),
  );

  const write = (edited: CommitMessage): string => {
    const newText = edited.text.slice(title.length + ending.length);
    const names = decode(Buffer.from(head, 'latin1'), encoding, source);
    refuseMixing(names + decoded, names + newText, source, encoding);
    const newBody = encode(newText, Buffer.from(body, 'latin1'), encoding, source).toString(
      'latin1',
    );
    if (endsInDiff(body)) throw brokenDiff(source);
    if (addsCutLine(mail, newBody) && config.getBoolean('mailinfo.scissors')) {
      throw refusal(
        'whose new text would stand above its scissors line, where mailinfo.scissors drops it',
      );
    }
    const hasEmptyLine = /\n\r?\n/.test(head);
    let newHead = completeLine(head, ending) + (hasEmptyLine ? '' : ending);
    const needsCharset = !mail.isMime && isAscii(head + body) && !isAscii(newBody);
    if (needsCharset) {
      newHead = newHead.replace(/\n(?=\r?\n)/, `\n${UTF8_HEADERS.join(ending)}${ending}`);
    }
    // A line such as `From: …` at the top, or `Index: …` anywhere, means something else to git am.
    const written = newHead + newBody + rest;
    if (trim(splitMail(written, refusal).body) === trim(newBody)) return written;
    throw unsafeMail(
      source,
      'in which git would take the new text for a header or for the start of the diff',
    );
  };
  return { message, frame: frameOf(mail, line), encoding, write };
}

export function readMailbox(bytes: Buffer, settings: FileSettings, source: Source): MessageFile {
  const { lead, mails, isMarked } = findMails(bytes, source);
  const found = mails.map((mail) => readMail(mail, isMarked, settings, source));
  return {
    kind: 'mail',
    found,
    toBytes(edited) {
      const texts = found.map(({ message, write }, index) =>
        edited[index] === message ? mails[index]?.text : write(edited[index] ?? message),
      );
      const written = Buffer.from(lead + texts.join(''), 'latin1');
      return isMarked ? encode(decodeUtf8(written), bytes, undefined, source) : written;
    },
  };
}
