import type { CommitMessage } from '../message/index.js';
import { linesToCheck } from './support/lines-to-check.js';
import { isWrittenByTool } from './support/written-by-tool.js';

/**
 * Returns whether a tool has written the title: that of a merge, a revert, a fixup or a release such
 * as `v1.2.3`. {@link conventional} and {@link gitStyle} do not check such a message. Call this test
 * in a rule of your own, or pass it to {@link unless}.
 *
 * @example
 * ```ts
 * import { CommitMessage } from 'git-footer';
 * import { isGenerated } from 'git-footer/rules';
 *
 * isGenerated(CommitMessage.parse('Revert "Fix it"\n')); // => true
 * isGenerated(CommitMessage.parse('Fix it\n')); // => false
 * ```
 */
export function isGenerated(message: CommitMessage): boolean {
  const [title = ''] = linesToCheck(message);
  return isWrittenByTool(title);
}
