// Keeps an edit out of the hunks of a diff that a message quotes. Without this, a hunk's blank
// lines would part paragraphs, and a line such as `-Cc: Bo` could be a field.

import { CommitMessage } from '../message/index.js';
import { lines, messageEnd, textStart } from '../message/internal.js';
import { findHunks } from './diffs.js';

/** A line that opens with this mark is prose. A message that is edited holds no NUL of its own. */
const MARK = '\0';

/** Makes the edit as if each line of a hunk were prose. */
export function editAroundHunks(
  message: CommitMessage,
  edit: (message: CommitMessage) => CommitMessage,
): CommitMessage {
  const { text, options } = message;
  const end = messageEnd(text, textStart(text), options);
  const hunks = findHunks(text.slice(0, end));
  if (hunks.length === 0) return edit(message);
  let marked = '';
  let at = 0;
  for (const hunk of hunks) {
    for (const { start } of lines(text, hunk.start, hunk.end)) {
      marked += text.slice(at, start) + MARK;
      at = start;
    }
  }
  const below = text.slice(end);
  const before = CommitMessage.parse(marked + text.slice(at, end), options);
  const after = edit(before);
  return after === before
    ? message
    : CommitMessage.parse(after.text.replaceAll(MARK, '') + below, options);
}
