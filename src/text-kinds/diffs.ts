// Finds a diff in a text, and the hunks of that diff.

import { isBlank, type Line, lineEnd, lineStart, lines, type Range } from '../message/internal.js';

/** Whether `git am` takes the line for the end of the message, and the start of the patch. */
export function endsMessageForAm(line: string): boolean {
  return /^(?:diff -|Index: |--- \S|---\s*$)/.test(line);
}

/** The lines that surely open the diff of a file, in each format that `patch` takes. */
const FILE_HEADER = new RegExp(
  [
    /diff --git \S/,
    /---[ \t].*\r?\n\+\+\+[ \t].*\r?\n@@ /,
    /\*\*\* .*\r?\n--- .*\r?\n\*{15}/,
    /diff -.*\r?\n\d+(?:,\d+)?[acd]\d/,
  ]
    .map(({ source }) => `(?<=^\\ufeff?|\\n)${source}`)
    .join('|'),
);

/** A line that a version control system writes above the header of a file. */
const PREAMBLE = /^(?:diff -|Index: |=== )/;

/**
 * Returns where a patch's description ends, or -1 if the text holds no diff. That is at a `---`
 * line, which a diffstat may follow, or else at the first line of the diff.
 */
export function findDiff(text: string, from: number): number {
  const header = text.search(FILE_HEADER);
  if (header === -1) return -1;
  let preamble: number | undefined;
  for (const line of lines(text, from, header)) {
    if (/^---\s*$/.test(line.text)) return line.start;
    if (isBlank(line.text)) preamble = undefined;
    else if (PREAMBLE.test(line.text)) preamble ??= line.start;
  }
  return preamble ?? header;
}

/** `@@ -3,7 +3,8 @@`. The groups are the numbers of old and of new lines, which default to 1. */
const HUNK_HEADER = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/;

/** Returns the end of the hunk whose header is given. A quoted hunk may be cut short. */
function hunkEnd(text: string, header: Line, [, olds = '1', news = '1']: RegExpExecArray): number {
  let oldLeft = Number(olds);
  let newLeft = Number(news);
  let end = header.end;
  let visibleEnd = end;
  for (const line of lines(text, header.end)) {
    // An editor may have dropped the blank of an empty line of context.
    const mark = isBlank(line.text) ? ' ' : line.text.charAt(0);
    const isComplete = oldLeft <= 0 && newLeft <= 0;
    if (mark !== '\\' && (isComplete || !' +-'.includes(mark))) break;
    if (mark === ' ' || mark === '-') oldLeft--;
    if (mark === ' ' || mark === '+') newLeft--;
    end = line.end;
    if (!isBlank(line.text)) visibleEnd = end;
  }
  // Blank lines directly above other text part that text from the hunk.
  const next = text.slice(end, lineEnd(text, end));
  const ownsBlanks =
    oldLeft <= 0 && newLeft <= 0 && (isBlank(next) || /^(?:@@ |--|diff |Index: )/.test(next));
  return ownsBlanks ? end : visibleEnd;
}

/** The header of a file whose `---` line is missing. */
const HALF_HEADER = /^\+\+\+[ \t].*\r?\n@@ /m;

/** Returns the lines of each hunk of the unified diffs in a text, without their `@@` lines. */
export function findHunks(text: string): Range[] {
  return FILE_HEADER.test(text) || HALF_HEADER.test(text) ? findLooseHunks(text) : [];
}

/** Like {@link findHunks}, also in a text that has no header of a file. */
export function findLooseHunks(text: string): Range[] {
  const hunks: Range[] = [];
  for (const line of lines(text)) {
    const counts = HUNK_HEADER.exec(line.text);
    if (counts) hunks.push({ start: line.end, end: hunkEnd(text, line, counts) });
  }
  return hunks;
}

/** Whether nothing follows the last hunk but blank lines, or the signature of git. */
export function endsInDiff(text: string): boolean {
  const last = findHunks(text).at(-1);
  if (last === undefined) return false;
  const rest = text.slice(last.end).trim();
  return rest === '' || /^--[ \r]*\n.*$/.test(rest);
}

/** A `---` divider, the heading of `git show`, or a part of a mail's headers. */
const PATCH_MARK =
  /^(?:commit [0-9a-f]{7,}\b|[0-9a-f]{7,} .*\n$|From[: ].*\n(?:Date|Subject|To):|Subject: |$)|\n---\n/;

/** The start of a diff as git prints it. A text is refused for these formats only. */
const GITS_HEADER = /^diff --git a\/|^--- \S.*\n\+\+\+ \S.*\n@@ /m;

/**
 * Whether a cleaned text ends in a diff, and has the marks of a patch above the diff. A message that
 * merely quotes a diff has no such marks.
 */
export function looksLikePatch(text: string): boolean {
  const start = text.search(GITS_HEADER);
  if (start === -1 || !PATCH_MARK.test(text.slice(0, start))) return false;
  const lastLine = text.slice(lineStart(text, text.length));
  const endsInDiffLine = /^[-+ \\]/.test(lastLine);
  const endsInSignature = text.endsWith(`\n--\n${lastLine}`);
  return endsInDiffLine || endsInSignature;
}
