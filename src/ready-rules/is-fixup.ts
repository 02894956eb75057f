import type { CommitMessage } from '../message/index.js';
import { fixupKind } from '../rule/rule.js';

/**
 * Returns whether the title starts with `fixup!`, `squash!` or `amend!`, as `git commit --fixup` and
 * `--squash` write it. Call this test in a rule of your own, or pass it to {@link unless}.
 *
 * @example
 * ```ts
 * import { CommitMessage } from 'git-footer';
 * import { isFixup } from 'git-footer/rules';
 *
 * isFixup(CommitMessage.parse('fixup! Fix it\n')); // => true
 * ```
 */
export function isFixup(message: CommitMessage): boolean {
  return fixupKind(message.title) !== undefined;
}
