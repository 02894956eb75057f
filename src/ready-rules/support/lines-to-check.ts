import type { CommitMessage } from '../../message/index.js';

/** Returns the lines that git will store, from the title on. */
export function linesToCheck(message: CommitMessage): string[] {
  const { comments, scissors } = message.options;
  const isEditorFile = comments !== undefined || scissors !== undefined;
  const { text } = isEditorFile ? message.clean() : message;
  return text.replace(/^\ufeff?[\r\n]*/, '').split(/\r?\n/);
}
