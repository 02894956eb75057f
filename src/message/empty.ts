// git's test of whether anybody has written a message.
import type { CommitMessage } from './commit-message.js';
import { lines } from './read/lines.js';

/** The lines that git will store, but for the empty ones and the sign-offs, which it does not count. */
export function writtenLines(message: CommitMessage): string[] {
  const stored = Array.from(lines(message.clean().toString()), (line) => line.text);
  return stored.filter((line) => line !== '' && !line.startsWith('Signed-off-by: '));
}

export function isEmptyToGit(message: CommitMessage): boolean {
  return writtenLines(message).length === 0;
}
