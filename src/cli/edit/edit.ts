import type { CommitMessage } from '../../message/index.js';
import type { KeyAction } from '../../text-kinds/patch-fields.js';
import { type Hint, lookalikeHints } from './hints.js';

export interface Edit {
  /** What the edit does to the fields of one key. `fix` has no key. */
  readonly action?: KeyAction;
  apply(message: CommitMessage): CommitMessage;
  /** Returns what the user should know about the result. */
  hints(before: CommitMessage, edited: CommitMessage): Hint[];
  /** The key, and the text that the edit writes or looks for. */
  readonly given: readonly string[];
}

export function allHints(edit: Edit, before: CommitMessage, after: CommitMessage): Hint[] {
  return [...lookalikeHints(after, edit.given[0]), ...edit.hints(before, after)];
}
