// The result of reading a file or stdin, which may hold one message or several mails.

import type { CommitMessage } from '../../message/index.js';
import type { TextKind } from '../../text-kinds/text-kind.js';
import type { Encoding } from '../encoding/codecs.js';

/** A line of a mail or a patch that is no part of the message. */
export interface LineAround {
  /** The line's number in the file. */
  readonly line: number;
  readonly text: string;
  /** Whether the line stands above the message, among the headers of a mail. */
  readonly isHeader: boolean;
}

/** The mail or the patch in which a message stands. */
export interface Frame {
  /** Turns the number of a line in the message into its number in the file. */
  lineInFile(line: number): number;
  linesAround(): LineAround[];
}

export interface MessageInFile {
  readonly message: CommitMessage;
  /** Only for a patch's description of fields alone: turns a message's line number into the file's. */
  readonly lineInPatch?: ((line: number) => number) | undefined;
  readonly frame?: Frame | undefined;
  /** The encoding that the message was read in, or `undefined` for Unicode. */
  readonly encoding: Encoding | undefined;
}

export interface MessageFile {
  readonly kind: TextKind;
  /** For the user, if the text may be of another kind. */
  readonly doubt?: string | undefined;
  /** A file of mails has several messages. */
  readonly found: readonly MessageInFile[];
  /** Returns the source's bytes with these messages in place of its own. */
  toBytes(edited: readonly CommitMessage[]): Buffer;
}
