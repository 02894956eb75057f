// Finds the messages in the reader's text, as the command does.

import { CommitMessage } from '../../src/message/index.js';
import { lineCounter, SCISSORS } from '../../src/message/internal.js';
import { readBarePatch } from '../../src/text-kinds/bare-patch.js';
import { splitMail } from '../../src/text-kinds/mail.js';
import { titleOf, type WordDecoder } from '../../src/text-kinds/mail-subject.js';
import { linesOfMail, type PlacedMail, splitMailbox } from '../../src/text-kinds/mailbox.js';
import { kindOf, type TextKind } from '../../src/text-kinds/text-kind.js';

export type { TextKind };

export const KIND_NAMES: Readonly<Record<TextKind, string>> = {
  message: 'a stored message',
  editor: "an editor's file",
  mail: 'a mail',
  patch: 'a patch without mail headers',
  log: 'the output of git log',
};

/** A message, with the part of the reader's text in which it stands. */
export interface Found {
  readonly message: CommitMessage;
  /** Turns the number of a line in the message into its number in the box. */
  lineInBox(line: number): number;
  /** Whether this is a patch's description of fields alone, which is no message to any reader. */
  readonly isOnlyFields?: boolean;
  /** What follows the message, such as a diff, with the number of its first line. */
  readonly rest?: { readonly text: string; readonly line: number };
  /** Returns that part of the text, with this edit of the message. */
  rebuild(edited: CommitMessage): string;
}

/** A scissors line shows the comment prefix. Without one, the page assumes git's default. */
function prefixOf(text: string): string {
  return new RegExp(`^(\\S+)${SCISSORS}$`, 'm').exec(text)?.[1] ?? '#';
}

/** A pasted text has no name. So it is a patch only if the reader says so. */
export function guessKind(text: string): TextKind {
  return kindOf(text, { prefix: prefixOf(text), isNamedAsPatch: false });
}

class Unreadable extends Error {}

const decodeWord: WordDecoder = (data, form, charset) => {
  try {
    const bytes = Uint8Array.from(form === 'base64' ? atob(data) : data, (one) =>
      one.charCodeAt(0),
    );
    return new TextDecoder(charset).decode(bytes);
  } catch {
    // The word is damaged, or the browser does not know its charset.
    return data;
  }
};

function readMail({ text, line }: PlacedMail): Found {
  const refusal = (problem: string): Error =>
    new Unreadable(
      `Line ${line} starts a mail ${problem}. Apply it with git am, and paste the commit's message.`,
    );
  const mail = splitMail(text, refusal);
  const { head, body, rest } = mail;
  const { lineInFile, restLine } = linesOfMail(mail, line);
  const title = `${titleOf(mail.subject, decodeWord)}\n`;
  return {
    message: CommitMessage.parse(body === '' ? title : `${title}\n${body}`),
    lineInBox: lineInFile,
    rest: { text: rest, line: restLine },
    rebuild: (edited) => head + edited.text.slice(title.length + 1) + rest,
  };
}

function readPatch(text: string): Found {
  const { message, lineInPatch, diffStart, describe } = readBarePatch(text, {});
  const diff = text.slice(diffStart);
  return {
    message,
    lineInBox: lineInPatch ?? ((line) => line),
    isOnlyFields: lineInPatch !== undefined,
    rest: { text: diff, line: lineCounter(text)(diffStart) },
    rebuild: (edited) => describe(edited) + diff,
  };
}

export const HOW_TO_PRINT =
  'Paste the output of git log -1 --format=%B instead, or run git-footer show --commit HEAD.';

/** Returns the messages, or else why the text has none that can be read. */
export function findMessages(text: string, kind: TextKind): Found[] | string {
  if (kind === 'log')
    return `git log indents each message, so this text has no fields. ${HOW_TO_PRINT}`;
  if (kind === 'patch') return [readPatch(text)];
  if (kind !== 'mail') {
    const message = CommitMessage.parse(
      text,
      kind === 'editor' ? { comments: prefixOf(text) } : {},
    );
    return [{ message, lineInBox: (line) => line, rebuild: (edited) => edited.text }];
  }
  try {
    return splitMailbox(text).mails.map(readMail);
  } catch (error) {
    if (error instanceof Unreadable) return error.message;
    throw error;
  }
}
