import type { CommitMessage } from '../../src/message/index.js';
import { checkPrefix, completeLine, lines, tidy } from '../../src/message/internal.js';
import { gitReader } from './reader.js';

/** Options of {@link stripspace}. */
export interface StripspaceOptions {
  /** Also removes comment lines. */
  readonly stripComments?: boolean | undefined;
  /** Turns every line into a comment instead. It wins over `stripComments`. */
  readonly commentLines?: boolean | undefined;
  /** The comment prefix. The default is the message's own, or `#`. */
  readonly comments?: string | undefined;
}

/**
 * Returns what `git stripspace` prints: the text without trailing blanks and surplus empty lines,
 * and with a final newline.
 *
 * @throws A `TypeError` if the comment prefix is empty or has several lines.
 * @example
 * ```ts
 * import { stripspace } from 'git-footer/git';
 *
 * stripspace('\nFix it  \n\n\n# A hint\nWhy', { stripComments: true }); // => 'Fix it\n\nWhy\n'
 * stripspace('A hint\n', { commentLines: true }); // => '# A hint\n'
 * ```
 */
export function stripspace(
  message: CommitMessage | string,
  options: StripspaceOptions = {},
): string {
  const text = message.toString();
  const prefix = checkPrefix('comments', options.comments ?? gitReader(message, {}).comments);
  if (!options.commentLines) {
    return completeLine(
      tidy(text, { start: 0, end: text.length }, options.stripComments ? prefix : undefined),
    );
  }
  let commented = '';
  for (const line of lines(text)) {
    const needsSpace = line.text !== '' && line.text[0] !== '\t';
    commented += `${prefix}${needsSpace ? ' ' : ''}${line.text}\n`;
  }
  return commented;
}
