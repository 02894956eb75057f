// git aborts a commit whose message is empty, but tests that only after commit-msg has run. Any
// line that a hook adds would turn the abort into a commit.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { CommitMessage } from '../../message/index.js';
import { gitPrefix, holdsOnlyFields, readFieldLine, writtenLines } from '../../message/internal.js';
import {
  type FileSettings,
  fileSettings,
  locate,
  readHookFile,
  runsEditor,
  textAboveScissors,
} from '../../repo/files/message-file.js';
import { isInHook } from '../../repo/files/message-source.js';
import type { GitConfig } from '../../repo/git/config.js';
import { ifInRepository, pathToTop } from '../../repo/git/folders.js';
import { runGit, withoutNewline } from '../../repo/git/run-git.js';
import { isKnownKey, isReference, looksLikeField } from '../../stranded/known-fields.js';
import { reportAs } from '../../terminal/report.js';
import { commitHasOption } from './parent-processes.js';

/** Returns the text of `commit.template`, read as the message is. */
function readTemplate(
  { options }: CommitMessage,
  settings: FileSettings,
): CommitMessage | undefined {
  if (!settings.config.get('commit.template')) return undefined;
  const path = withoutNewline(runGit(['config', '--type=path', 'commit.template']));
  const file = resolve(ifInRepository(pathToTop) ?? '', path);
  return existsSync(file) ? readHookFile(file, settings, options) : undefined;
}

/**
 * Reads the message with its `#` lines as comments if it holds git's hints. A user who sets
 * GIT_EDITOR=: makes it look as if no editor ran, although git will strip those lines.
 */
export function withoutHints(message: CommitMessage): CommitMessage {
  const { comments, trailers } = message.options;
  const prefix = gitPrefix(message.options);
  const hinted =
    comments === undefined && textAboveScissors(message).includes(`\n${prefix}\n${prefix} `);
  return hinted ? CommitMessage.parse(message.toString(), { comments: prefix, trailers }) : message;
}

/**
 * Whether the author has written nothing: the message equals an empty draft or the template.
 * `prepare` repeats the edit that prepare-commit-msg has made to the draft.
 */
export function isUntouched(
  given: CommitMessage,
  settings: FileSettings,
  prepare: (draft: CommitMessage) => CommitMessage = (draft) => draft,
): boolean {
  const message = withoutHints(given);
  const written = writtenLines(message).join('\n');
  const cameFrom = (draft: CommitMessage | undefined): boolean =>
    draft !== undefined && writtenLines(prepare(draft)).join('\n') === written;
  if (cameFrom(CommitMessage.parse('', message.options))) return true;
  return (message !== given || runsEditor()) && cameFrom(readTemplate(message, settings));
}

/** Whether writing the edit would make a commit of a message that nobody wrote. */
export function defeatsAbort(
  before: CommitMessage,
  after: CommitMessage,
  settings: FileSettings,
): boolean {
  const old = withoutHints(before).title;
  const title = withoutHints(after).title;
  const isLike = (left: string, right: string): boolean =>
    left.includes(right) || right.includes(left);
  // A hook that writes a whole title of its own has written the message.
  const hasOwnTitle = title !== undefined && (old === undefined || !isLike(title, old));
  return !hasOwnTitle && isUntouched(before, settings);
}

/** An issue's id before a colon, as in the title `APP-7: save the notes`. */
const ISSUE_PREFIX = /^[A-Z][A-Z\d_]*-\d+:/;

/** A name such as `Bo Lee` or `Core Platform`, in which no word starts in lower case. */
const NAME = /^(?!.*(?:^|\s)\p{Ll})/u;

/** Whether a script has put fields in the title's place, and no title with a prefix. */
function opensWithFields({ title = '', text, options }: CommitMessage): boolean {
  if (ISSUE_PREFIX.test(title)) return false;
  if (!holdsOnlyFields(title, { start: 0, end: title.length }, options)) return false;
  // A script that appends a field to a message puts a line break before the field.
  const isAppended = !text.startsWith(title);
  const field = title.includes('\n') ? undefined : readFieldLine(title);
  if (isAppended || field === undefined) return true;
  if (isKnownKey(field.key, options.trailers?.keys) || looksLikeField(field)) return true;
  return isReference(field.value) || NAME.test(field.value);
}

/**
 * Like {@link defeatsAbort}, for a file that a script writes itself. Such a script may put fields
 * into an empty file, where they stand in the title's place.
 */
export function writeDefeatsAbort(
  before: CommitMessage,
  written: CommitMessage,
  settings: FileSettings,
): boolean {
  if (opensWithFields(withoutHints(written))) return isUntouched(before, settings);
  return defeatsAbort(before, written, settings);
}

export function warnOfDroppedWrite(): void {
  reportAs(
    'warning',
    'the script added no title to the empty message, so its write was dropped; git can now abort the commit',
  );
}

/** Whether the author has quit the editor, so that git would abort if the hook let it. */
export function wasAbandoned(path: string | undefined, config: GitConfig): boolean {
  if (!path || !runsEditor() || !isInHook()) return false;
  try {
    const settings = fileSettings(config);
    const isEmpty = isUntouched(readHookFile(locate(path), settings), settings);
    return isEmpty && !commitHasOption(/^--allow-empty-m/);
  } catch {
    // The hook's own report says why the file cannot be read.
    return false;
  }
}
