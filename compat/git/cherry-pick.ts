// The line that `git cherry-pick -x` writes.

import { CommitMessage, type Field, type Identity } from '../../src/message/index.js';
import {
  CHERRY_PICKED,
  completeLine,
  contentEnd,
  contentStart,
  footerStart,
  formatField,
  formatPerson,
  idFields,
  insertLines,
  isBlank,
  isStored,
  liftIds,
  lineEnding,
  STORED,
  scanOf,
  storedText,
  toMessage,
} from '../../src/message/internal.js';
import { MessageError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';
import { findBlock, readItems } from './block.js';
import { type GitBehaviour, type GitReader, gitReader } from './reader.js';
import { stripspace } from './stripspace.js';

/** Options of {@link addCherryPick}. */
export interface CherryPickOptions extends GitBehaviour {
  /** The person who signs off below the new line, as with `git cherry-pick -x -s`. */
  readonly signOff?: Identity | string | undefined;
}

const COMMIT_ID = /^[0-9a-f]{4,64}$/i;
/** Matches `(cherry picked from commit 1a2b3c4)`, and captures the id. */
const CHERRY_PICK_LINE = /^\(cherry picked from commit ([0-9a-fA-F]{4,64})\)[ \t\r]*$/;

function signOffLine(person: Identity | string): string {
  const value = formatPerson(person);
  if (isBlank(value)) throw new MessageError('invalid-value', 'the option signOff is empty');
  return formatField('Signed-off-by', value, '\n', STORED);
}

/** Returns the empty line that git puts above a new line, unless the text ends in trailers. */
function gapBelow(text: string, git: GitReader): string {
  const block = findBlock(text, git, false);
  return block.start < block.end ? '' : '\n';
}

/** Returns the text without the blank lines above the title, which git drops. */
function withoutBlankStart(text: string): string {
  return text.slice(contentStart(text, 0, text.length, undefined));
}

/**
 * Drops the blank lines at both ends of a stored message, such as the one that `git log` adds. The
 * blank lines above a footer without a title stay, or that footer would become the title.
 */
function withoutBlankEnds(message: CommitMessage): CommitMessage {
  const { options, title, footer } = message;
  if (!isStored(options)) return message;
  const isOnlyFooter = title === undefined && footer.text !== '';
  const text = isOnlyFooter ? message.text : withoutBlankStart(message.text);
  const end = contentEnd(text, 0, text.length, undefined);
  return CommitMessage.parse(completeLine(text.slice(0, end)), options);
}

/** Inserts lines, which end in `\n`, in the line ending of the text. */
function insertAt(text: string, at: number, lines: string): string {
  const ending = lineEnding(text);
  return insertLines(text, at, lines.replaceAll('\n', ending), ending);
}

/**
 * Returns git's text. In an editor's file or a patch, the lines go above the final comments and the
 * diff, and no other line changes.
 */
function asGitWrites(message: CommitMessage, added: readonly string[], git: GitReader): string {
  const stored = isStored(message.options) ? withoutBlankStart(message.text) : storedText(message);
  let below = '';
  for (const line of added) below += gapBelow(stored + below, git) + line;
  if (isStored(message.options)) return stripspace(stored + below);
  return insertAt(message.text, scanOf(message).contentEnd, below);
}

/** Yields the texts that differ least from git's, starting with the nearest. */
function* nearTexts(
  message: CommitMessage,
  added: readonly string[],
  git: GitReader,
): Generator<string> {
  const { scan } = liftIds(scanOf(message));
  // Under the caller's config, an older git may read a footer that the model does not.
  const olderGit = { ...git, urlsAreProse: false };
  const gap = scan.spans.length > 0 ? '' : gapBelow(storedText(message), olderGit);
  const inFooter = insertAt(scan.text, scan.contentEnd, gap + added.join(''));
  if (isStored(message.options)) yield stripspace(inFooter);
  // To Gerrit, a line of blanks ends no paragraph. So even the removal of blanks can hide an id.
  yield inFooter;

  // The line of the pick would turn a footer with very few of git's trailers into prose.
  const [pickLine, signOff = ''] = added;
  const signed = insertAt(scan.text, scan.contentEnd, signOff);
  yield insertAt(signed, footerStart(scan), `${pickLine}\n`);
}

/**
 * Returns what the model, both kinds of git and Gerrit read in a message, each with its reader. The
 * model's `keepsFooter` would not do: under the caller's config, git may read another footer.
 */
function readings(message: CommitMessage, git: GitReader): string[] {
  const text = completeLine(storedText(message));
  const hasUrl = message.footer.text.includes('://');
  // An older git takes a URL, its heading such as `See:`, and a list of conflicts for trailers.
  const isReal = ({ key, value }: Partial<Field>): boolean =>
    key !== undefined && key !== 'Conflicts' && !value?.startsWith('//') && !(hasUrl && !value);
  const byGit = (urlsAreProse: boolean): Partial<Field>[] => {
    const reader = { ...git, urlsAreProse };
    return readItems(text, findBlock(text, reader, false), reader, true) as Partial<Field>[];
  };
  const byReader = {
    model: message.footer.fields(),
    olderGit: byGit(false),
    newerGit: byGit(true),
    gerrit: idFields(text),
  };
  return Object.entries(byReader).flatMap(([reader, fields]) =>
    fields.filter(isReal).map(({ key, value }) => `${reader} ${key} ${value?.replace(/\s/g, '')}`),
  );
}

/**
 * Returns the message that `git cherry-pick -x` writes for a copy of this commit. The new line goes
 * directly below the trailers, or into a paragraph of its own if git finds no trailers.
 *
 * git's own text can hide a field, such as a Change-Id below prose or a trailer above a list of
 * conflicts. The line then goes to the end of the footer, where it hides nothing.
 *
 * Like git, this function also removes trailing blanks and surplus empty lines from a stored
 * message. So it takes the output of `git log --format=%B` too.
 *
 * @param message - The message, or its text.
 * @param id - The id of the commit that is picked.
 * @param options - The person who signs off, and git's settings and version.
 * @throws A {@link MessageError} with the code `invalid-value`, if `id` is not 4 to 64 hex digits,
 *   or if `signOff` cannot be stored.
 * @example
 * ```ts
 * import { addCherryPick } from 'git-footer/git';
 *
 * addCherryPick('Fix it\n\nBug: 7\n', '1a2b3c4').text; // => 'Fix it\n\nBug: 7\n(cherry picked from commit 1a2b3c4)\n'
 * addCherryPick('Fix it\n', '1a2b3c4', { signOff: 'Bo' }).text; // => 'Fix it\n\n(cherry picked from commit 1a2b3c4)\nSigned-off-by: Bo\n'
 * ```
 */
export function addCherryPick(
  message: CommitMessage | string,
  id: string,
  options: CherryPickOptions = {},
): CommitMessage {
  if (typeof id !== 'string' || !COMMIT_ID.test(id)) {
    throw new MessageError(
      'invalid-value',
      `${quote(String(id))} is not a commit's id: give 4 to 64 hex digits`,
    );
  }
  const original = withoutBlankEnds(toMessage(message));
  const git = gitReader(original, options);
  const added = [`${CHERRY_PICKED}${id})\n`];
  // A JavaScript caller may pass `false` or `null` for no sign-off. An empty name is an error.
  const { signOff } = options;
  if (signOff || signOff === '') added.push(signOffLine(signOff));

  const parse = (text: string): CommitMessage => CommitMessage.parse(text, original.options);
  const wanted = readings(original, git);
  const hidesNothing = (picked: CommitMessage): boolean => {
    const found = new Set(readings(picked, git));
    return wanted.every((reading) => found.has(reading));
  };
  const gits = parse(asGitWrites(original, added, git));
  if (hidesNothing(gits)) return gits;
  return Array.from(nearTexts(original, added, git), parse).find(hidesNothing) ?? gits;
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
