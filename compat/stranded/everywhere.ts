import { CommitMessage, type FooterKey } from '../../src/message/index.js';
import { cutLines, scanOf, toMessage } from '../../src/message/internal.js';
import { findStrandedOf } from './find-stranded.js';

/**
 * Removes a key's fields from the footer, as `removeFooter` does. Also removes them where they are
 * stranded above the footer, as after a squash. A line that is quoted, indented or part of a
 * sentence is left alone.
 *
 * @param message - The message, or its text.
 * @param key - The key, in any letter case.
 * @param pattern - If given, only the fields whose value matches it are removed.
 * @throws A `TypeError` if the key is not one string.
 * @example
 * ```ts
 * import { removeEverywhere } from 'git-footer/compare';
 *
 * const text = 'Fix it\n\nCc: bot@ai.example\n\nCc: Bo\n';
 * removeEverywhere(text, 'Cc', /@ai\./).toString(); // => 'Fix it\n\nCc: Bo\n'
 * ```
 */
export function removeEverywhere(
  message: CommitMessage | string,
  key: FooterKey,
  pattern?: RegExp,
): CommitMessage {
  const edited = toMessage(message).removeFooter(key, pattern);
  const stranded = findStrandedOf(scanOf(edited), key).filter(
    ({ value }) => !pattern || value.search(pattern) !== -1,
  );
  if (stranded.length === 0) return edited;
  // Without those lines, another paragraph may be the footer.
  const shorter = CommitMessage.parse(cutLines(edited, stranded), edited.options);
  return removeEverywhere(shorter, key, pattern);
}
