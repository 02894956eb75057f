import type { CommitMessage } from '../../../src/message/index.js';
import { toMessage } from '../../../src/message/internal.js';
import { servicesOf } from '../../../src/rule/services.js';
import { isTurnedOff, lacksIdentity, randomId, withIdInHook } from '../../gerrit/for-hooks.js';
import type { PluginContext } from './check-log.js';

/**
 * Git::Hooks' GerritChangeId: returns the message with a new Change-Id.
 *
 * A message that has an id, is empty or holds only sign-offs is returned as it is. In a hook, an
 * amended Jujutsu commit gets no id either. The settings `gerrit.reviewUrl` and
 * `gerrit.createChangeId` are followed.
 *
 * @throws A `MessageError` with the code `invalid-value`, if Gerrit would read an id nowhere in
 *   this message.
 * @example
 * ```ts
 * import { gerritChangeId } from 'git-footer/githooks';
 * import { GitConfig } from 'git-footer/repo';
 *
 * gerritChangeId('Fix it\n', { config: new GitConfig() }).footer.keys(); // => ['change-id']
 * ```
 */
export function gerritChangeId(
  message: CommitMessage | string,
  context: PluginContext,
): CommitMessage {
  const { config } = context;
  const original = toMessage(message);
  if (isTurnedOff(config)) return original;
  if (!lacksIdentity(original, config, servicesOf(context)?.isJujutsuCommit)) return original;
  return withIdInHook(original, randomId(), config);
}
