// What the start of a line means to git, to Gerrit, to Conventional Commits or to Markdown. A wrap
// must neither give a line such a meaning, nor take the meaning away.

import { gitPrefix, type ParseOptions } from '../../parse-options.js';
import { endsClosingWord } from '../../read/closing-word.js';
import { fieldSpan } from '../../read/footer-scan.js';
import { isWrittenByGit } from '../../read/git-rule.js';
import { keyEnd, opensWithUrl } from '../../read/keys.js';

/** What decides the meaning of a line, besides the line's own text. */
export interface Setting {
  readonly options: ParseOptions;
  /** Whether the paragraph has a field. git may then count a URL line towards a footer. */
  readonly isBesideField: boolean;
  /** Whether Conventional Commits may read footers here, where `Refs #12` would open a footer. */
  readonly isAmongFooters: boolean;
}

/** The starts of lines that are no prose. */
const NO_PROSE = [
  // A comment or a heading, a quotation, and a table's row.
  /^[#>|]/,
  // The end of the message, to `git am`.
  /^(?:---|diff -)/,
  /^(?:```|~~~)/,
  // A link's definition.
  /^\[[^\]]{1,200}\]:/,
];

/** The mark of a list's item, with the blanks around it. */
export const LIST_MARK = /^ *(?:[-*+]|\d{1,9}[.)])(?:[ \t\r]+|$)/;

export const BREAKING_CHANGE = /^BREAKING[ -]CHANGE/;

/** The first words that a line may keep, but that no new line may get. */
const MARKED_WORDS = [
  // A list's mark, a mail's signature, and the line below a heading.
  /^(?:[*+]|\d{1,9}[.)]|-+|=+)$/,
  // A pick's line, and an in-footer comment.
  /^(?:\(cherry$|\[[\w-]+:)/,
  // A label of .gitlabels, or a quick action of GitLab.
  /^\/[\w-]+$/,
];

export function readsAsField(line: string, { trailers }: ParseOptions): boolean {
  const hasKeyAndColon = line.charAt(keyEnd(line, 0)) === ':' && !opensWithUrl(line, 0);
  return hasKeyAndColon || fieldSpan(line, 0, line.length, trailers?.separators) !== undefined;
}

/** Whether the line starts like `Refs #12`. */
export function opensWithToken(line: string): boolean {
  const end = keyEnd(line, 0);
  return end > 0 && line.startsWith(' #', end);
}

/** Whether a line stays whole, however long it is. */
export function isNoProse(line: string, options: ParseOptions): boolean {
  const isComment = line.startsWith(gitPrefix(options));
  if (isComment || NO_PROSE.some((start) => start.test(line))) return true;
  return readsAsField(line, options) || isWrittenByGit(line, 0);
}

/** Whether the break between two words would take a meaning from them. */
function belongTogether(before: string, word: string): boolean {
  if (before === 'diff') return word.startsWith('-');
  if (before === 'BREAKING') return word.startsWith('CHANGE');
  return endsClosingWord(before, before.length) && /#\d|\/(?:issues|pull)\/\d/.test(word);
}

/** Whether a line may start with `word`. `before` and `after` are the words on both sides. */
export function mayStartLine(
  [before, word, after]: readonly [string, string, string],
  { options, isBesideField, isAmongFooters }: Setting,
): boolean {
  const start = `${word} ${after}`;
  const { comments, scissors, trailers } = options;
  const marks = [comments, scissors, ...(trailers?.separators ?? '')];
  if (marks.some((mark) => mark !== undefined && start.startsWith(mark))) return false;
  if (isNoProse(start, options) || BREAKING_CHANGE.test(start)) return false;
  if (MARKED_WORDS.some((marked) => marked.test(word))) return false;
  if (isBesideField && opensWithUrl(word, 0)) return false;
  if (isAmongFooters && opensWithToken(start)) return false;
  return !belongTogether(before, word);
}
