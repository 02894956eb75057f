// What reading a source gives, whether it holds one message or mails.

import type { CommitMessage } from '../../message/index.js';
import type { Encoding } from '../encoding/codecs.js';

export interface MessageInFile {
  readonly message: CommitMessage;
  /** What its bytes were read as, or `undefined` for Unicode. */
  readonly encoding: Encoding | undefined;
}

export interface MessageFile {
  /** A file of mails has several messages. */
  readonly found: readonly MessageInFile[];
  /** The source's bytes with these messages in place of its own. */
  toBytes(edited: readonly CommitMessage[]): Buffer;
}
