// A view takes a message or a string. These functions return the form that the view needs.
import { CommitMessage } from './commit-message.js';
import { isStored } from './parse-options.js';
import type { FooterScan } from './read/footer-scan.js';
import { lines } from './read/lines.js';

export function toMessage(message: CommitMessage | string): CommitMessage {
  return message instanceof CommitMessage ? message : CommitMessage.parse(message);
}

/**
 * Returns an editor's file as git will store it, without comment lines and the diff. Any other
 * message is returned as it is.
 */
export function asStored(message: CommitMessage | string): CommitMessage {
  const parsed = toMessage(message);
  return isStored(parsed.options) ? parsed : parsed.clean();
}

export function storedText(message: CommitMessage | string): string {
  return typeof message === 'string' ? message : asStored(message).toString();
}

/**
 * Returns where the message's footer and its entries are. The message caches the scan, so no text
 * is scanned twice.
 */
export function scanOf(message: CommitMessage): FooterScan {
  return CommitMessage.scanOf(message);
}

/**
 * Returns the lines that git will store, without empty lines and sign-offs. git takes a message of
 * only those lines for empty.
 */
export function writtenLines(message: CommitMessage): string[] {
  const stored = Array.from(lines(message.clean().toString()), (line) => line.text);
  return stored.filter((line) => line !== '' && !line.startsWith('Signed-off-by: '));
}

/** Whether git would abort the commit for an empty message. */
export function isEmptyToGit(message: CommitMessage): boolean {
  return writtenLines(message).length === 0;
}
