// The result of reading a file or stdin, which may hold one message or several mails.

import type { CommitMessage } from '../../message/index.js';
import type { TextKind } from '../../text-kinds/text-kind.js';
import type { Encoding } from '../encoding/codecs.js';

export interface MessageInFile {
  readonly message: CommitMessage;
  /** Only for a patch's description of fields alone: turns a message's line number into the file's. */
  readonly lineInPatch?: ((line: number) => number) | undefined;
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
