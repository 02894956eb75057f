// The line that `git cherry-pick -x` writes.

import { CommitMessage } from '../../src/message/index.js';
import {
  CHERRY_PICKED,
  completeLine,
  contentStart,
  insertLines,
  isStored,
  lineEnding,
  scanOf,
  toMessage,
} from '../../src/message/internal.js';
import { MessageError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';
import { commentPrefix, findBlock } from './block.js';
import { stripspace } from './stripspace.js';
import { type GitBehaviour, gitReader } from './version.js';

const COMMIT_ID = /^[0-9a-f]{4,64}$/i;
/** Matches `(cherry picked from commit 1a2b3c4)`, and captures the id. */
const CHERRY_PICK_LINE = /^\(cherry picked from commit ([0-9a-fA-F]{4,64})\)[ \t\r]*$/;

function endsInTrailers(text: string, message: CommitMessage, options: GitBehaviour): boolean {
  const config = gitReader(options);
  const block = findBlock(text, config, commentPrefix(message, config), false);
  return block.start < block.end;
}

/**
 * In an editor's file or a patch, the line goes above the final comments and the diff, and no other
 * line changes.
 */
function addToFile(message: CommitMessage, line: string, options: GitBehaviour): string {
  const { text } = message;
  const ending = lineEnding(text);
  const gap = endsInTrailers(message.clean().text, message, options) ? '' : ending;
  return insertLines(text, scanOf(message).contentEnd, gap + line + ending, ending);
}

function addToStored(message: CommitMessage, line: string, options: GitBehaviour): string {
  const { text } = message;
  // git drops the blank lines above the title before it looks for trailers.
  const picked = completeLine(text.slice(contentStart(text, 0, text.length, undefined)));
  const gap = endsInTrailers(picked, message, options) ? '' : '\n';
  return stripspace(`${picked}${gap}${line}\n`);
}

/**
 * Returns the message that `git cherry-pick -x` writes for a copy of this commit. The new line goes
 * directly below the trailers, or into a paragraph of its own if git finds no trailers.
 *
 * Like git, this function also removes trailing blanks and surplus empty lines from a stored
 * message.
 *
 * @param message - The message, or its text.
 * @param id - The id of the commit that is picked.
 * @param options - git's settings and version.
 * @throws A {@link MessageError} with the code `invalid-value`, if `id` is not 4 to 64 hex digits.
 * @example
 * ```ts
 * import { addCherryPick } from 'git-footer/git';
 *
 * addCherryPick('Fix it\n\nBug: 7\n', '1a2b3c4').text; // => 'Fix it\n\nBug: 7\n(cherry picked from commit 1a2b3c4)\n'
 * addCherryPick('Fix it\n', '1a2b3c4').text; // => 'Fix it\n\n(cherry picked from commit 1a2b3c4)\n'
 * ```
 */
export function addCherryPick(
  message: CommitMessage | string,
  id: string,
  options: GitBehaviour = {},
): CommitMessage {
  if (typeof id !== 'string' || !COMMIT_ID.test(id)) {
    throw new MessageError(
      'invalid-value',
      `${quote(String(id))} is not a commit's id: give 4 to 64 hex digits`,
    );
  }
  const original = toMessage(message);
  const add = isStored(original.options) ? addToStored : addToFile;
  return CommitMessage.parse(add(original, `${CHERRY_PICKED}${id})`, options), original.options);
}

/**
 * Returns the ids in the message's `(cherry picked from commit …)` lines, from top to bottom. The
 * last id is that of the latest pick. An indented line quotes another message, and does not count.
 *
 * @param message - The message, or its text.
 * @example
 * ```ts
 * import { cherryPicks } from 'git-footer/git';
 *
 * cherryPicks('Fix it\n\n(cherry picked from commit 1a2b3c4)\n'); // => ['1a2b3c4']
 * ```
 */
export function cherryPicks(message: CommitMessage | string): string[] {
  return toMessage(message).lines.flatMap(({ text }) => CHERRY_PICK_LINE.exec(text)?.[1] ?? []);
}
