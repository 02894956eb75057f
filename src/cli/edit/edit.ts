import type { CommitMessage } from '../../message/index.js';
import { lookalikeHints } from './hints.js';

export interface Edit {
  apply(message: CommitMessage): CommitMessage;
  /** Returns what the user should know about the result. */
  hints(before: CommitMessage, edited: CommitMessage): string[];
  /** The key, and the text that the edit writes or looks for. */
  readonly given: readonly string[];
}

export function allHints(edit: Edit, before: CommitMessage, after: CommitMessage): string[] {
  return [...lookalikeHints(after, edit.given[0]), ...edit.hints(before, after)];
}
