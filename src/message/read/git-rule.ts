// git's test of whether a paragraph is a trailer block, for the model and for the git view.
import { asciiKeyEnd, COLON } from './keys.js';
import { isComment, isIndent, isSpace, lineEnd, type Range } from './lines.js';

/** What decides whether one line is a trailer. */
export interface TrailerSyntax {
  readonly separators: string;
  /**
   * From git 2.56, a line such as `https://example.com` is prose. Before, it has the key `https`.
   */
  readonly urlsAreProse?: boolean | undefined;
}

export interface TrailerRule extends TrailerSyntax {
  /**
   * The prefix of comment lines. A comment line is not counted, but it parts a trailer from its
   * continuation line.
   */
  readonly comments: string;
  /** The prefix of lines that will be gone by the time that git reads the message. */
  readonly stripped?: string | undefined;
  readonly isConfigured?: ((key: string) => boolean) | undefined;
}

/** Returns the offset of the first separator from `start` to `last`, or -1. */
export function firstSeparator(
  text: string,
  start: number,
  last: number,
  separators: string,
): number {
  if (separators === ':') return last < text.length && text.charCodeAt(last) === COLON ? last : -1;
  // A configured separator may itself be a letter, a hyphen or a blank.
  for (let at = start; at <= last && at < text.length; at++) {
    if (separators.includes(text.charAt(at))) return at;
  }
  return -1;
}

/**
 * Returns the offset of the separator that follows a key at `start`, or -1. With an empty key, the
 * offset is `start`.
 */
export function findSeparator(text: string, start: number, syntax: TrailerSyntax): number {
  const keyEnd = asciiKeyEnd(text, start);
  let afterBlanks = keyEnd;
  if (keyEnd > start) {
    while (afterBlanks < text.length && isIndent(text.charCodeAt(afterBlanks))) afterBlanks++;
  }
  const separator = firstSeparator(text, start, afterBlanks, syntax.separators);
  if (syntax.urlsAreProse && separator === keyEnd && text.startsWith('://', separator)) return -1;
  return separator;
}

/** How the line starts that `git cherry-pick -x` writes. */
export const CHERRY_PICKED = '(cherry picked from commit ';

export function isWrittenByGit(text: string, start: number): boolean {
  return text.startsWith('Signed-off-by: ', start) || text.startsWith(CHERRY_PICKED, start);
}

/**
 * Whether git takes a paragraph for a trailer block. It does if all lines are trailers. It also
 * does if it recognises one line, such as a sign-off, and at least a quarter of the lines are
 * trailers.
 */
export function isTrailerBlock(text: string, paragraph: Range, rule: TrailerRule): boolean {
  let trailers = 0;
  let others = 0;
  let hasRecognisedLine = false;
  let followsTrailer = false;
  for (let at = paragraph.start; at < paragraph.end; at = lineEnd(text, at)) {
    if (isComment(text, at, rule.stripped)) continue;
    if (isComment(text, at, rule.comments)) {
      followsTrailer = false;
      continue;
    }
    if (isSpace(text.charCodeAt(at))) {
      if (!followsTrailer) others++;
      continue;
    }
    const separator = findSeparator(text, at, rule);
    const hasKey = separator > at;
    followsTrailer = hasKey || isWrittenByGit(text, at);
    if (followsTrailer) trailers++;
    else others++;
    hasRecognisedLine ||= isWrittenByGit(text, at);
    hasRecognisedLine ||= hasKey && rule.isConfigured?.(text.slice(at, separator)) === true;
  }
  if (trailers === 0) return false;
  return others === 0 || (hasRecognisedLine && trailers * 3 >= others);
}
