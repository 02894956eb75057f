import { existsSync } from 'node:fs';
import type { CommitMessage } from '../../../src/message/commit-message.js';
import { toMessage } from '../../../src/message/message-or-text.js';
import { readHead } from '../../../src/repo/files/read-bytes.js';
import { addChangeId } from '../../gerrit/change-id.js';
import type { PluginContext } from './check-log.js';

const RANDOM_DEVICE = '/dev/urandom';

/** Where the system has the device, reading it is far quicker than loading Node's crypto. */
function randomBytes(count: number): Buffer {
  if (existsSync(RANDOM_DEVICE)) return readHead(RANDOM_DEVICE, count);
  return Buffer.from(crypto.getRandomValues(new Uint8Array(count)));
}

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
  // An id only has to be unique. A hash of the committer and HEAD would cost two more git processes.
  const id = `I${randomBytes(20).toString('hex')}`;
  return addChangeId(message, { id, reviewUrl: config.get('gerrit.reviewUrl') });
}
