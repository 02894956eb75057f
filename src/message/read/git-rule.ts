// git's test of whether a paragraph is a trailer block, for the model and for the git view.
import { asciiKeyEnd } from './keys.js';
import { isComment, isIndent, isSpace, lineEnd, type Range } from './lines.js';

export interface TrailerRule {
  readonly separators: string;
  /** The prefix of lines that do not count, but that part a trailer from its continuation. */
  readonly comments: string;
  /** The prefix of lines that will be gone by the time that git reads the message. */
  readonly stripped?: string | undefined;
  readonly isConfigured?: ((key: string) => boolean) | undefined;
}

/** The offset of the separator that follows a key at `start`, or -1. It is `start` for no key. */
export function findSeparator(text: string, start: number, separators: string): number {
  let at = asciiKeyEnd(text, start);
  if (at > start) while (at < text.length && isIndent(text.charCodeAt(at))) at++;
  if (separators === ':') return at < text.length && text.charCodeAt(at) === 58 ? at : -1;
  // A configured separator may itself be a letter, a hyphen or a blank.
  for (let index = start; index <= at && index < text.length; index++) {
    if (separators.includes(text.charAt(index))) return index;
  }
  return -1;
}

/** How the line starts that `git cherry-pick -x` writes. */
export const CHERRY_PICKED = '(cherry picked from commit ';

export function isWrittenByGit(text: string, start: number): boolean {
  return text.startsWith('Signed-off-by: ', start) || text.startsWith(CHERRY_PICKED, start);
}

/** All lines are trailers, or one is recognised and there is a trailer for every three others. */
export function isTrailerBlock(text: string, paragraph: Range, rule: TrailerRule): boolean {
  let trailers = 0;
  let others = 0;
  let recognised = false;
  let folding = false;
  for (let at = paragraph.start; at < paragraph.end; at = lineEnd(text, at)) {
    if (isComment(text, at, rule.stripped)) continue;
    if (isComment(text, at, rule.comments)) folding = false;
    else if (isSpace(text.charCodeAt(at))) {
      if (!folding) others++;
    } else {
      const separator = findSeparator(text, at, rule.separators);
      const written: boolean = (!recognised || separator <= at) && isWrittenByGit(text, at);
      folding = written || separator > at;
      if (folding) trailers++;
      else others++;
      recognised ||= written || (folding && rule.isConfigured?.(text.slice(at, separator)) === true);
    }
  }
  return trailers > 0 && (others === 0 || (recognised && trailers * 3 >= others));
}
