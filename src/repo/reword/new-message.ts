// The first pass of a rewording: it asks for each message, and writes nothing.

import { CommitMessage, type ParseOptions } from '../../message/index.js';
import { storedText } from '../../message/internal.js';
import { GitFooterError } from '../../support/errors.js';
import { decode, encode, isAscii } from '../encoding/codecs.js';
import { namedEncoding } from '../encoding/legacy-encodings.js';
import { refuseMixing, refuseNul } from '../encoding/unreadable-text.js';
import { type Commit, NO_NOTES, parsePerson } from '../history/commit.js';
import { header, parentsOf } from '../history/commit-headers.js';
import type { CommitObject } from './objects.js';

/**
 * The function that {@link reword} calls for each commit. It returns the new message, or nothing to
 * keep the message.
 */
export type RewordFunction = (
  message: CommitMessage,
  commit: Commit,
  // biome-ignore lint/suspicious/noConfusingVoidType: a function without `return` must fit
) => CommitMessage | undefined | void | Promise<CommitMessage | undefined | void>;

function decodeCommit(
  id: string,
  { headers, message }: CommitObject,
  options: ParseOptions,
): Commit {
  const encoding = header(headers, 'encoding');
  const toText = (binary = ''): string =>
    isAscii(binary) ? binary : decode(Buffer.from(binary, 'latin1'), namedEncoding(encoding), id);
  return {
    id,
    message: CommitMessage.parse(toText(message), options),
    parents: parentsOf(headers),
    // The people are parsed only when they are read, because few functions need them.
    get author() {
      return parsePerson(toText(header(headers, 'author')));
    },
    get committer() {
      return parsePerson(toText(header(headers, 'committer')));
    },
    notes: NO_NOTES,
  };
}

/**
 * @internal Returns the commit's new message, with a character for each byte, or `undefined` if it
 * stays as it is.
 */
export async function newMessage(
  id: string,
  object: CommitObject,
  edit: RewordFunction,
  options: ParseOptions,
): Promise<string | undefined> {
  const commit = decodeCommit(id, object, options);
  try {
    const edited: unknown = (await edit(commit.message, commit)) ?? commit.message;
    if (!(edited instanceof CommitMessage)) {
      throw new TypeError(
        `reword's function returns a CommitMessage or nothing, not a ${typeof edited}`,
      );
    }
    // An editor's comment lines would be stored as text.
    const text = storedText(edited);
    if (text === commit.message.text) return undefined;
    refuseNul(text, id);
    if (isAscii(text)) return text;
    const encoding = namedEncoding(header(object.headers, 'encoding'));
    // The names in the headers are in the commit's encoding too.
    const people = decode(Buffer.from(object.headers, 'latin1'), encoding, id);
    refuseMixing(commit.message.text + people, text + people, id, encoding);
    return encode(text, Buffer.from(object.message, 'latin1'), encoding, id).toString('latin1');
  } catch (error) {
    if (error instanceof GitFooterError && !error.message.includes(id)) {
      error.message = `${id.slice(0, 12)}: ${error.message}`;
    }
    throw error;
  }
}
