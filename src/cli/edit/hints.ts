// What the user should know after an edit that did as it was told, but perhaps not as it was meant.

import { match } from 'ts-pattern';
import { findAlias, type TrailerConfig } from '../../../compat/git/config.js';
import { stemOf, stemsMatch } from '../../../compat/git/keys.js';
import { parseTrailers } from '../../../compat/git/parse-trailers.js';
import type { CommitMessage, Field, FooterEntry } from '../../message/index.js';
import { asciiKeyEnd, asStored, isSameKey, keyEnd, lines } from '../../message/internal.js';
import { isAscii } from '../../repo/encoding/codecs.js';
import { textAboveScissors } from '../../repo/files/message-file.js';
import { isKnownKey } from '../../stranded/known-fields.js';
import { quote } from '../../support/printable.js';
import { reportAs } from '../../terminal/report.js';

export interface Hint {
  /** The number of the line that the hint is about. */
  readonly line?: number;
  /** With a `line`, the text follows the words "line 7". */
  readonly text: string;
}

export function hintText({ line, text }: Hint): string {
  return line === undefined ? text : `line ${line} ${text}`;
}

export function quoteField({ key, value }: Field): string {
  return quote(`${key}: ${value}`);
}

/**
 * After a key, a colon or a blank that only looks like the ASCII one. Word processors and input
 * methods write these.
 */
const LOOKALIKE =
  /^(?: *([\u00a0\u2007\u202f\u3000]) *[:：]| *(：)|: *([\u00a0\u2007\u202f\u3000]))/;

/**
 * Returns a hint for each line that only looks like a field with this key. Without a key, every
 * well-known key counts.
 */
export function lookalikeHints(message: CommitMessage, key?: string): Hint[] {
  const text = textAboveScissors(message);
  if (isAscii(text)) return [];
  return Array.from(lines(text)).flatMap(({ text: line, number }) => {
    const found = line.slice(0, keyEnd(line, 0));
    const marks = LOOKALIKE.exec(line.slice(found.length));
    if (marks === null) return [];
    const isWanted = key === undefined ? isKnownKey(found) : isSameKey(found, key);
    if (!isWanted) return [];
    const what = marks[2] ? 'a full-width colon' : 'a no-break or full-width space';
    return [
      {
        line: number,
        text: `has ${what} after ${quote(found)}, so it does not read as it looks; retype it as '${found}: '`,
      },
    ];
  });
}

/** Whether every version of git will read the key, once the message is stored. */
function isReadByGit(edited: CommitMessage, key: string, config: TrailerConfig): boolean {
  // A draft in prepare-commit-msg has no title yet. Without one, its footer would be stored as the
  // title.
  const stored = asStored(edited.title === undefined ? edited.withTitle('Title') : edited);
  const stem = stemOf(key);
  // What git 2.56 reads, an older git reads too.
  const trailers = parseTrailers(stored, { config, divider: false, gitVersion: '2.56' });
  if (trailers.length > 0 && findAlias(config, stem) !== undefined) return true;
  return trailers.some((trailer) => stemsMatch(stemOf(trailer.key), stem));
}

/** Says why git will not read a key's fields as trailers, if it will not. */
export function unreadByGitHints(
  edited: CommitMessage,
  key: string,
  config: TrailerConfig,
): Hint[] {
  if (isReadByGit(edited, key, config)) return [];
  const { entries } = edited.footer;
  const isOddKey = (entry: FooterEntry): boolean =>
    entry.kind === 'field' && asciiKeyEnd(entry.key, 0) < entry.key.length;
  const own = entries.find(
    (entry) => entry.kind === 'field' && entry.key === key && isOddKey(entry),
  );
  const culprit = own ?? entries.find((entry) => isOddKey(entry) || entry.kind !== 'field');
  const reason = match(culprit)
    .with(
      { kind: 'field' },
      (field) =>
        `the footer has the key ${quote(field.key)}, and git allows only ASCII letters, digits and '-' in one`,
    )
    .with(
      { kind: 'comment' },
      { kind: 'text' },
      ({ text }) => `the footer has the line ${quote(text)}, which is no trailer to git`,
    )
    .otherwise(() => 'git-footer show tells why');
  return [{ text: `git will not read ${quote(key)} as a trailer: ${reason}` }];
}

const MOST_SHOWN = 10;

export function reportHints(hints: readonly string[]): void {
  for (const hint of hints.slice(0, MOST_SHOWN)) reportAs('warning', hint);
  if (hints.length > MOST_SHOWN) reportAs('warning', `and ${hints.length - MOST_SHOWN} more`);
}
