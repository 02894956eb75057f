// Reads the messages of a file or of standard input, whichever kind of text that is. `show`, `get`
// and the edits all read through this file.

import { CommitMessage, type ParseOptions } from '../../message/index.js';
import { findScissors, footerStart, scanOf, textStart } from '../../message/internal.js';
import { endsInDiff, findLooseHunks, looksLikePatch } from '../../text-kinds/diffs.js';
import { isFromEditor, kindOf, type TextKind } from '../../text-kinds/text-kind.js';
import { decode, encode } from '../encoding/codecs.js';
import { refuseMixing, refuseNonText, refuseUnreadable } from '../encoding/unreadable-text.js';
import { RepoError } from '../errors.js';
import { type GitConfig, storedMessageOptions } from '../git/config.js';
import {
  cleanupOptions,
  commentPrefix,
  fileOptions,
  gitConverts,
  isFromPatch,
  isGitsMessageFile,
  keepsComments,
} from './cleanup.js';
import type { Frame, MessageFile, MessageInFile } from './found-messages.js';
import { isJujutsuFile } from './jujutsu.js';
import { readMailbox } from './mail-file.js';
import {
  type FileSettings,
  readFileBytes,
  refuseMisread,
  runsEditor,
  textAboveScissors,
} from './message-file.js';
import { brokenDiff, isNamedAsPatch, readPatchFile } from './patch-file.js';
import { placeOf, readBytes, type Source } from './read-bytes.js';

/**
 * Refuses a message that has bytes which are invalid in its encoding. An encoding is never guessed.
 */
export function refuseGuess({ message, encoding }: MessageInFile, source: Source): void {
  refuseMisread(message, encoding, source);
  refuseUnreadable(
    textAboveScissors(message),
    source,
    encoding?.name ?? 'UTF-8',
    'name its encoding with --encoding or i18n.commitEncoding',
  );
}

/**
 * Whether a commit's hook runs this process. git sets GIT_INDEX_FILE for such a hook, and sets
 * GIT_EDITOR=: if no editor runs.
 */
export function isInHook(): boolean {
  return process.env.GIT_INDEX_FILE !== undefined || !runsEditor();
}

/**
 * Returns the parse options for a text outside a hook, where only the text can tell whether it is
 * an editor's file.
 */
function guessOptions(
  text: string,
  kind: TextKind,
  config: GitConfig,
  comments: boolean | undefined,
): ParseOptions {
  const prefix = commentPrefix(text, config, true);
  const hasScissors = findScissors(text, 0, prefix) !== -1;
  const strips = comments ?? (kind === 'editor' && !keepsComments(config));
  return strips || hasScissors ? fileOptions(config, prefix, strips) : storedMessageOptions(config);
}

/** The frame of a file that is named as a patch, and has no diff. */
const WHOLE_FILE: Frame = { lineInFile: (line) => line, linesAround: () => [] };

const HOW_TO_NAME = 'To have it taken for a patch, give it as a file named *.patch or *.diff';

/**
 * Refuses a text that has the look of a patch, but neither the headers nor the name of one. A footer
 * below its diff would be lost. A message that merely quotes a diff passes.
 */
function refuseBareDiff(message: CommitMessage, source: Source): void {
  if (message.footer.text !== '' || !looksLikePatch(message.clean().text)) return;
  throw new RepoError(
    'not-text',
    `${placeOf(source)} ends in a diff, but has no mail headers (From and Subject), so it is neither a message nor a patch. ${HOW_TO_NAME}`,
  );
}

/**
 * Whether the text has a hunk, and no footer below the last hunk. A new field would then land inside
 * the diff or below it.
 */
function lacksFooterBelowHunk(message: CommitMessage): boolean {
  const last = findLooseHunks(textAboveScissors(message)).at(-1);
  if (last === undefined) return false;
  return message.footer.text === '' || footerStart(scanOf(message)) < last.end;
}

/** Whatever a file of git's or Jujutsu's own holds, it will be stored as a message. */
function isOwnFile(source: Source): boolean {
  return source !== 0 && (isGitsMessageFile(source) || isJujutsuFile(source));
}

export function kindOfSource(text: string, source: Source, config: GitConfig): TextKind {
  const prefix = commentPrefix(text, config, true);
  if (isOwnFile(source)) return isFromEditor(text, prefix) ? 'editor' : 'message';
  return kindOf(text, { prefix, isNamedAsPatch: source !== 0 && isNamedAsPatch(source) });
}

export function describeLog(text: string, source: Source): string {
  const what = endsInDiff(text) ? 'git show, and ends in a diff' : 'git log';
  return `${placeOf(source)} is the output of ${what}. That output indents each message. Name the commit instead, as with --commit HEAD, or print its message with git log -1 --format=%B`;
}

/**
 * Reads the messages of a file or of stdin. `comments` overrides the guess at whether `#` lines are
 * comments.
 */
export function readMessages(
  source: Source,
  settings: FileSettings,
  comments?: boolean,
): MessageFile {
  const bytes = source === 0 ? readBytes(source) : readFileBytes(source);
  return messagesIn(bytes, source, settings, comments);
}

/** Like {@link readMessages}, for bytes that the source holds or will hold. */
export function messagesIn(
  bytes: Buffer,
  source: Source,
  settings: FileSettings,
  comments?: boolean,
): MessageFile {
  const { config } = settings;
  const text = decode(bytes, settings.encoding, source);
  const kind = kindOfSource(text, source, config);
  if (kind === 'mail') return readMailbox(bytes, settings, source);
  if (kind === 'patch') return readPatchFile(bytes, text, settings, source);
  if (kind === 'log') throw new RepoError('not-text', describeLog(text, source));

  const file = source === 0 ? '' : source;
  const encoding = textStart(text) === 0 ? settings.encoding : undefined;
  const followsCleanup = isJujutsuFile(file)
    ? comments !== false
    : comments === undefined && (isInHook() || isFromPatch(file));
  const options = followsCleanup
    ? cleanupOptions(file, text, config, runsEditor())
    : guessOptions(text, kind, config, comments);
  const message = CommitMessage.parse(text, options);
  refuseNonText(textAboveScissors(message), source);
  refuseMisread(message, encoding, source);
  const mayBePatch = !isOwnFile(source);
  const hasPatchName = mayBePatch && source !== 0 && isNamedAsPatch(file);
  if (mayBePatch) refuseBareDiff(message, source);
  const doubt = `${placeOf(source)} ends in a diff, and is taken for a message that quotes the diff. ${HOW_TO_NAME}`;
  return {
    kind,
    doubt: mayBePatch && endsInDiff(textAboveScissors(message)) ? doubt : undefined,
    found: [{ message, encoding, frame: hasPatchName ? WHOLE_FILE : undefined }],
    toBytes([edited = message]) {
      if (edited === message) return bytes;
      if (hasPatchName && lacksFooterBelowHunk(message)) throw brokenDiff(source);
      if (!gitConverts(file, encoding)) {
        refuseMixing(textAboveScissors(message), textAboveScissors(edited), source, encoding);
      }
      return encode(edited.text, bytes, settings.encoding, source);
    },
  };
}
