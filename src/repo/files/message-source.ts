// A file or standard input, as the commands that read and edit a message take it.
import { CommitMessage, type ParseOptions } from '../../message/index.js';
import { findScissors } from '../../message/internal.js';
import { decode, type Encoding, encode } from '../encoding/codecs.js';
import { findStray } from '../encoding/stray-bytes.js';
import { refuseNonText, refuseUnreadable } from '../encoding/unreadable-text.js';
import { type GitConfig, storedMessageOptions } from '../git/config.js';
import { cleanupOptions, commentPrefix, endsInHint, fileOptions, isFromPatch, keepsComments } from './cleanup.js';
import { aboveCut, type FileSettings, locate, readFileBytes, refuseMisread, runsEditor } from './message-file.js';
import { isPatch, readPatch } from './patch-file.js';
import { readBytes, type Source } from './read-bytes.js';

/** Refuses a message with bytes that are not of its encoding, which is never guessed. */
export function refuseGuess(message: CommitMessage, source: Source, encoding: Encoding | undefined): void {
  refuseMisread(message, encoding, source);
  refuseUnreadable(
    aboveCut(message),
    source,
    encoding?.name ?? 'UTF-8',
    'name its encoding with --encoding or i18n.commitEncoding',
  );
}

export function toSource(path: string | undefined): Source {
  return path === undefined || path === '-' ? 0 : locate(path);
}

/** Outside a hook, only the text can tell whether it is an editor's file. */
export function guessOptions(text: string, config: GitConfig, comments?: boolean): ParseOptions {
  const prefix = commentPrefix(text, config, true);
  const hasScissors = findScissors(text, 0, prefix) !== -1;
  const strips = comments ?? (!keepsComments(config) && (hasScissors || endsInHint(text, prefix)));
  return strips || hasScissors ? fileOptions(config, prefix, strips) : storedMessageOptions(config);
}

/** git sets GIT_INDEX_FILE for the hooks of a commit, and GIT_EDITOR=: for those that it runs without an editor. */
export function isInHook(): boolean {
  return process.env.GIT_INDEX_FILE !== undefined || !runsEditor();
}

/** The messages of a source. A file of patches has several. */
export interface Messages {
  readonly messages: readonly CommitMessage[];
  /** The source's bytes with these messages in place of its own. */
  toBytes(edited: readonly CommitMessage[]): Buffer;
}

export function readMessages(source: Source, { config, encoding }: FileSettings): Messages {
  const bytes = source === 0 ? readBytes(source) : readFileBytes(source);
  const file = source === 0 ? '' : source;
  if (isPatch(bytes)) return readPatch(bytes, source, storedMessageOptions(config));
  const text = decode(bytes, encoding, source);
  const options =
    isInHook() || isFromPatch(file) ? cleanupOptions(file, text, config, runsEditor()) : guessOptions(text, config);
  const message = CommitMessage.parse(text, options);
  refuseNonText(aboveCut(message), source);
  refuseMisread(message, encoding, source);
  return {
    messages: [message],
    toBytes([edited = message]) {
      // Bytes that are not of the encoding can be kept, but text beyond ASCII cannot be mixed with them.
      const beyondAscii = (whole: string): number => whole.replace(/[\0-\x7f]+/g, '').length;
      if (findStray(aboveCut(message)) !== -1 && beyondAscii(aboveCut(edited)) > beyondAscii(aboveCut(message))) {
        refuseGuess(message, source, encoding);
      }
      return edited === message ? bytes : encode(edited.text, bytes, encoding, source);
    },
  };
}
