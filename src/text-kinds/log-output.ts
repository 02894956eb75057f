// Tells the output of `git log` and `git show` from a message that opens with a pasted commit.

import { contentStart, STORED, scanFooter, textStart } from '../message/internal.js';

/** `commit <id>`, headers among which is `Author`, an empty line, and an indented title. */
const LOG_ENTRY =
  /^commit [0-9a-f]{7,64}\b.*\r?\n(?:\S.*\r?\n){0,9}?Author: .*\r?\n(?:\S.*\r?\n){0,9}\r?\n {4}/;

/** How git opens a paragraph: with a commit, an indented message or diffstat, a note or a diff. */
const GITS_OPENING = /^(?:commit [0-9a-f]{7}|\s|Notes(?: \(.*\))?:$|diff -|---$)/;

/** A line of `--name-only`, `--name-status`, `--numstat` or `--raw`. A path may hold a blank. */
const NAMES_PATH = /^\S*[^\s.]$|\t|\.[a-z]\w*"?$/i;

/** Whether a paragraph opens with a line that git does not print. */
function hasOwnWords(text: string): boolean {
  const hasDiff = /^diff -/m.test(text);
  return text.split(/\n(?:\r?\n)+/).some((paragraph) => {
    const [opening = ''] = paragraph.split(/\r?\n|\r$/, 1);
    // A paste may have lost the blank of an empty line of context.
    const isInDiff = hasDiff && /^[-+@\\]/.test(opening);
    const isGits = isInDiff || GITS_OPENING.test(opening) || NAMES_PATH.test(opening);
    return opening !== '' && !isGits;
  });
}

/** A backport's message may open with a pasted commit too, but has words or a footer of its own. */
export function isLog(whole: string): boolean {
  const text = whole.slice(contentStart(whole, textStart(whole), whole.length, undefined));
  if (!LOG_ENTRY.test(text) || hasOwnWords(text)) return false;
  return scanFooter(whole, STORED).spans.length === 0;
}
