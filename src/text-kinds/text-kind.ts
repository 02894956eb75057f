// The one place that says what kind of text a file, standard input or the playground holds.

import {
  contentEnd,
  findScissors,
  isSpace,
  lineStart,
  messageEnd,
  textStart,
  trimEnd,
} from '../message/internal.js';
import { findDiff } from './diffs.js';
import { isLog } from './log-output.js';
import { headersRunIntoDiff, opensWithMail } from './mail.js';

/**
 * - `message`: a stored message, which is the whole text.
 * - `editor`: an editor's file, with a scissors line or with git's hints at the end.
 * - `mail`: a mail or an mbox, as from `git format-patch`.
 * - `patch`: a description and then a diff, without mail headers.
 * - `log`: the output of `git log` or `git show`, in which each message is indented.
 */
export type TextKind = 'message' | 'editor' | 'mail' | 'patch' | 'log';

/** What is known of a text besides its content. */
interface Circumstances {
  /** The prefix of git's comment lines. */
  readonly prefix: string;
  /** Whether the file's name or folder is that of a patch. A message may quote a diff too. */
  readonly isNamedAsPatch: boolean;
}

/**
 * Whether the last line looks like one of git's hints. git translates its hints, so their words
 * must never be matched.
 */
export function endsInHint(text: string, prefix: string): boolean {
  const start = textStart(text);
  const end = contentEnd(text, start, messageEnd(text, start, { scissors: prefix }), undefined);
  const line = trimEnd(text, Math.max(lineStart(text, end), start), end);
  return line === prefix || (line.startsWith(prefix) && isSpace(line.charCodeAt(prefix.length)));
}

export function isFromEditor(text: string, prefix: string): boolean {
  return findScissors(text, textStart(text), prefix) !== -1 || endsInHint(text, prefix);
}

export function kindOf(text: string, { prefix, isNamedAsPatch }: Circumstances): TextKind {
  if (opensWithMail(text)) return headersRunIntoDiff(text) ? 'patch' : 'mail';
  const start = textStart(text);
  // The diff of `git commit -v` stands below the scissors line, and makes no patch.
  const aboveScissors = text.slice(0, messageEnd(text, start, { scissors: prefix }));
  if (isNamedAsPatch && findDiff(aboveScissors, start) !== -1) return 'patch';
  if (isFromEditor(text, prefix)) return 'editor';
  return isLog(text) ? 'log' : 'message';
}
