// Finds the message in the reader's text, as the command does.

import { CommitMessage } from '../../src/message/index.js';
import { SCISSORS } from '../../src/message/internal.js';
import { readBarePatch } from '../../src/text-kinds/bare-patch.js';
import { splitMail } from '../../src/text-kinds/mail.js';
import { kindOf, type TextKind } from '../../src/text-kinds/text-kind.js';

export type { TextKind };

export const KIND_NAMES: Readonly<Record<TextKind, string>> = {
  message: 'a stored message',
  editor: "an editor's file",
  mail: 'a mail',
  patch: 'a patch without mail headers',
  log: 'the output of git log',
};

interface Found {
  readonly message: CommitMessage;
  /** Returns the whole text, with this edit of its message. */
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

function readMail(text: string): Found {
  const refusal = (problem: string): Error =>
    new Unreadable(
      `This is a mail ${problem}. Apply it with git am, and paste the commit's message.`,
    );
  const mail = text.trimStart();
  const { head, subject, body, rest } = splitMail(mail, refusal);
  const title = `${subject || '(no subject)'}\n\n`;
  return {
    message: CommitMessage.parse(title + body),
    rebuild: (edited) => head + edited.text.slice(title.length) + rest,
  };
}

/** Returns the message, or else why the text has none that can be read. */
export function findMessage(text: string, kind: TextKind): Found | string {
  if (kind === 'log') {
    return 'git log indents each message, so this text has no fields. Paste the output of git log -1 --format=%B instead, or run git-footer show --commit HEAD.';
  }
  if (kind === 'patch') {
    const { message, diffStart, describe } = readBarePatch(text, {});
    return { message, rebuild: (edited) => describe(edited) + text.slice(diffStart) };
  }
  if (kind !== 'mail') {
    const options = kind === 'editor' ? { comments: prefixOf(text) } : {};
    return { message: CommitMessage.parse(text, options), rebuild: (edited) => edited.text };
  }
  try {
    return readMail(text);
  } catch (error) {
    if (error instanceof Unreadable) return error.message;
    throw error;
  }
}
