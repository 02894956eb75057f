import type { CommitMessage, Field } from '../../src/message/index.js';
import {
  COLON,
  contentStart,
  isBlank,
  isComment,
  keyEnd,
  lineEnd,
  messageEnd,
  SPACE,
  STORED,
  textStart,
  tidy,
  toMessage,
  trim,
  trimEnd,
} from '../../src/message/internal.js';
import { parseHeader } from './header.js';

/** A footer by the rules of Conventional Commits. Its value may run over lines and paragraphs. */
export interface ConventionalFooter extends Field {
  /** The footer's first line in the text, counted from 1. */
  readonly line: number;
}

/** A message by the rules of Conventional Commits 1.0. */
export interface ConventionalCommit {
  /** The header's type, as it is written. It is missing if the header is not conventional. */
  readonly type?: string | undefined;
  /** What stands in the header's parentheses. */
  readonly scope?: string | undefined;
  /** What follows the header's colon. */
  readonly description?: string | undefined;
  /** Whether the header has a `!`, or a footer names a breaking change. */
  readonly breaking: boolean;
  /** What stands between the first line and the footers. */
  readonly body?: string | undefined;
  /** The footers, in order. `Refs #12` has the value `#12`. */
  readonly footers: readonly ConventionalFooter[];
  /**
   * The values of the `BREAKING CHANGE` footers. If the header has a `!` and there is no such
   * footer, the list holds the description.
   */
  readonly breakingChanges: readonly string[];
}

const BREAKING = /BREAKING[ -]CHANGE:/y;
const HASH = 35;
const CAPITAL_B = 66;

/** Returns the end of `BREAKING CHANGE` if the line opens with it, or -1. */
export function breakingEnd(text: string, start: number): number {
  if (text.charCodeAt(start) !== CAPITAL_B) return -1;
  BREAKING.lastIndex = start;
  return BREAKING.test(text) ? BREAKING.lastIndex - 1 : -1;
}

/** Returns the end of the token if the line opens with `Token: value` or `Token #value`, or -1. */
function tokenEnd(text: string, start: number, end: number): number {
  const at = keyEnd(text, start);
  if (at === start || at + 2 >= end) return -1;
  const mark = text.charCodeAt(at);
  const next = text.charCodeAt(at + 1);
  const separates = (mark === COLON && next === SPACE) || (mark === SPACE && next === HASH);
  return separates && !isBlank(text, at + 2, end) ? at : -1;
}

interface Opening {
  readonly start: number;
  readonly keyEnd: number;
  readonly line: number;
}

/**
 * Returns the lines that open a footer. Footers begin at the first breaking change, or at the
 * earliest paragraph from which every later one opens with a footer.
 */
function findOpenings(
  text: string,
  bodyStart: number,
  end: number,
  comments: string | undefined,
): Opening[] {
  let openings: Opening[] = [];
  // Once a breaking change is seen, no later paragraph of prose can undo the footers.
  let settled = false;
  let opensParagraph = false;
  for (let start = textStart(text), next = start, line = 1; start < end; start = next, line++) {
    next = lineEnd(text, start);
    if (isComment(text, start, comments)) continue;
    const blank = isBlank(text, start, next);
    if (!blank && start >= bodyStart) {
      const breaking = breakingEnd(text, start);
      const mayOpenFooter = opensParagraph || openings.length > 0;
      const token = breaking === -1 && mayOpenFooter ? tokenEnd(text, start, next) : breaking;
      if (token !== -1) openings.push({ start, keyEnd: token, line });
      else if (opensParagraph && !settled && openings.length > 0) openings = [];
      settled ||= breaking !== -1;
    }
    opensParagraph = blank;
  }
  return openings;
}

/**
 * Reads any message by the rules of Conventional Commits 1.0. A message without a conventional
 * header has no `type`, but still has its body and its footers.
 *
 * @param message - The message, or its text.
 * @example
 * ```ts
 * import { readConventional } from 'git-footer/conventional';
 *
 * const commit = readConventional('feat(api): drop v1\n\nBREAKING CHANGE: v1 is gone\nRefs #12\n');
 * commit.scope; // => 'api'
 * commit.breakingChanges; // => ['v1 is gone']
 * commit.footers[1]; // => { key: 'Refs', value: '#12', line: 4 }
 * ```
 */
export function readConventional(message: CommitMessage | string): ConventionalCommit {
  const { text, options } =
    typeof message === 'string' ? { text: message, options: STORED } : message;
  const { comments } = options;
  const top = textStart(text);
  const end = messageEnd(text, top, options);
  const start = contentStart(text, top, end, comments);
  const hasTitle = start < end && (start === top || toMessage(message).title !== undefined);
  const bodyStart = hasTitle ? lineEnd(text, start) : start;
  const parsed = parseHeader(trimEnd(text, start, bodyStart));
  const header = parsed?.rest ? parsed : undefined;
  const description = header && trim(header.rest);

  const openings = findOpenings(text, bodyStart, end, comments);
  const breakingChanges: string[] = [];
  const footers = openings.map((opening, index): ConventionalFooter => {
    const valueEnd = openings[index + 1]?.start ?? end;
    const firstEnd = lineEnd(text, opening.keyEnd);
    const whole =
      firstEnd === valueEnd
        ? undefined
        : tidy(text, { start: opening.start, end: valueEnd }, comments);
    const key = text.slice(opening.start, opening.keyEnd);
    const value =
      whole === undefined ? trim(text, opening.keyEnd + 1, firstEnd) : trim(whole, key.length + 1);
    if (breakingEnd(text, opening.start) !== -1) breakingChanges.push(value);
    return { key, value, line: opening.line };
  });
  if (header?.breaking && breakingChanges.length === 0) breakingChanges.push(description ?? '');
  return {
    type: header?.type,
    scope: header?.scope || undefined,
    description,
    breaking: breakingChanges.length > 0,
    body: tidy(text, { start: bodyStart, end: openings[0]?.start ?? end }, comments) || undefined,
    footers,
    breakingChanges,
  };
}

/**
 * Returns the conventional reading, if the header is conventional. Other messages are not read any
 * further.
 */
export function conventionalOf(
  message: CommitMessage,
  title = message.title,
): ConventionalCommit | undefined {
  if (title === undefined) return undefined;
  const header = parseHeader(trimEnd(title, 0, lineEnd(title, 0)));
  return header?.rest ? readConventional(message) : undefined;
}
