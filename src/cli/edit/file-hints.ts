// The hints about one message of a file. A mail or a patch may have a key where no command reads
// it, and each such line is named by its number in the file.

import type { CommitMessage } from '../../message/index.js';
import { isSameKey, readFieldLine } from '../../message/internal.js';
import type { Frame, MessageInFile } from '../../repo/files/found-messages.js';
import { quote } from '../../support/printable.js';
import { findPatchFields } from '../../text-kinds/patch-fields.js';
import type { TextKind } from '../../text-kinds/text-kind.js';
import { type Hint, hintText } from './hints.js';

function hasKey(line: string, key: string): boolean {
  const field = readFieldLine(line);
  return field !== undefined && isSameKey(field.key, key);
}

function hintAbout({ line, text }: { line: number; text: string }, where: string): Hint {
  return { line, text: `has ${quote(text.trimEnd())}, ${where}` };
}

/** Names the lines above the footer that have the key. A mail's title is a part of a header. */
function hintsAboveFooter({ lines }: CommitMessage, key: string, kind: TextKind): Hint[] {
  const skipped = kind === 'mail' ? ['title', 'footer'] : ['footer'];
  return lines
    .filter(({ part, text }) => !skipped.includes(part) && hasKey(text, key))
    .map((line) => hintAbout(line, 'outside the footer, where git does not read it'));
}

/** Names the lines of a patch's description that have the key, and are no fields. */
function hintsInPatch(message: CommitMessage, key: string): Hint[] {
  const fieldLines = new Set(findPatchFields(message, key).map(({ line }) => line));
  return message.lines
    .filter(({ line, text }) => !fieldLines.has(line) && hasKey(text, key))
    .map((line) => {
      const reading = line.part === 'title' ? 'the title' : 'text';
      return hintAbout(line, `which is read as ${reading} and not as a field`);
    });
}

function hintsAround(frame: Frame, key: string): Hint[] {
  return frame
    .linesAround()
    .filter(({ text }) => hasKey(text, key))
    .map((line) => {
      const place = line.isHeader
        ? 'among the headers of the mail'
        : 'below the end of the message';
      return hintAbout(line, `${place}, where it is neither read nor edited`);
    });
}

/** Returns these hints about a message, and then a hint for each other line with the key. */
export function hintsInFile(
  { message, frame }: MessageInFile,
  kind: TextKind,
  key: string | undefined,
  given: readonly Hint[],
): string[] {
  if (frame === undefined) return given.map(hintText);
  const inFile = ({ line, text }: Hint): Hint =>
    line === undefined ? { text } : { line: frame.lineInFile(line), text };
  if (key === undefined) return given.map(inFile).map(hintText);
  const named = new Set(given.map(({ line }) => line));
  const others =
    kind === 'patch' ? hintsInPatch(message, key) : hintsAboveFooter(message, key, kind);
  const inMessage = [...given, ...others.filter(({ line }) => !named.has(line))];
  return [...inMessage.map(inFile), ...hintsAround(frame, key)].map(hintText);
}

/** Puts the mail's number before each of its hints, if the file has more than one mail. */
export function withMailNumber(hints: readonly string[], index: number, mails: number): string[] {
  return hints.map((hint) => (mails > 1 ? `mail ${index + 1}: ${hint}` : hint));
}
