import type { CommitMessage } from '../../../src/message/index.js';
import { toMessage } from '../../../src/message/internal.js';
import { withIdInHook } from '../../gerrit/for-hooks.js';
import type { PluginContext } from './check-log.js';

/**
 * Git::Hooks' GerritChangeId: adds a new Change-Id, unless the message has one, is empty or holds
 * only sign-offs. It follows `gerrit.reviewUrl`, and `gerrit.createChangeId` set to `false`.
 *
 * @example
 * ```ts
 * import { gerritChangeId } from 'git-footer/githooks';
 * import { GitConfig } from 'git-footer/repo';
 *
 * gerritChangeId('Fix it\n', { config: new GitConfig() }).footer.keys(); // => ['change-id']
 * ```
 */
export function gerritChangeId(message: CommitMessage | string, context: PluginContext): CommitMessage {
  const { config } = context;
  if (config.get('gerrit.createChangeId') === 'false') return toMessage(message);
  // An id only has to be unique. A hash of the committer and HEAD would cost two more git processes,
  // and loading node:crypto a tenth of the hook's time. V8 seeds Math.random from the system in each process.
  const id = `I${Array.from({ length: 40 }, () => Math.floor(Math.random() * 16).toString(16)).join('')}`;
  return withIdInHook(toMessage(message), id, config);
}
