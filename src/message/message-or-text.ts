// What the views share: each takes a CommitMessage or a string.
import { CommitMessage } from './commit-message.js';
import { isStored } from './parse-options.js';

export function toMessage(message: CommitMessage | string): CommitMessage {
  return message instanceof CommitMessage ? message : CommitMessage.parse(message);
}

/** The message that a reader of the commit will get. A stored one is taken byte for byte. */
export function asStored(message: CommitMessage | string): CommitMessage {
  const parsed = toMessage(message);
  return isStored(parsed.options) ? parsed : parsed.clean();
}

export function storedText(message: CommitMessage | string): string {
  return typeof message === 'string' ? message : asStored(message).toString();
}
