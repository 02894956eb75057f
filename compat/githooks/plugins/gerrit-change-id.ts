import type { CommitMessage } from '../../../src/message/index.js';
import { toMessage } from '../../../src/message/internal.js';
import { raise } from '../../../src/rule/rejection.js';
import { servicesOf } from '../../../src/rule/services.js';
import { isTurnedOff, withIdInHook } from '../../gerrit/for-hooks.js';
import type { PluginContext } from './check-log.js';

/**
 * Git::Hooks' GerritChangeId: returns the message with a new Change-Id.
 *
 * A message that has an id, is empty or holds only sign-offs gets no id. In a hook, an amended
 * commit keeps its id, and an amended Jujutsu commit gets none. The settings `gerrit.reviewUrl` and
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
  const { message: edited, warning } = withIdInHook(original, config, servicesOf(context));
  if (warning) raise([{ rule: 'GerritChangeId', level: 'warning', text: warning }], context);
  return edited;
}
