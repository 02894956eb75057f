// What the change-id command and the plugin GerritChangeId both learn from git's settings.

import { CommitMessage } from '../../src/message/index.js';
import type { ConfigEntry, IsOwnServer } from '../../src/message/internal.js';
import { SCISSORS } from '../../src/message/internal.js';
import { isServerAt, withChangeId } from './change-id.js';

interface Settings {
  readonly entries: readonly ConfigEntry[];
  get(name: string): string | undefined;
}

function hostOf(url: string): string | undefined {
  return /^(?:\w+:\/\/)?(?:[^@/]*@)?([^:/]+)/.exec(url)?.[1]?.toLowerCase();
}

/** A link is the server's own if it leads to `gerrit.reviewUrl`, or without that setting, to the host of a remote. */
export function ownServerTest(config: Settings): IsOwnServer {
  const reviewUrl = config.get('gerrit.reviewUrl');
  const hosts = config.entries.flatMap(
    ([name, value]) => (/^remote\..*\.(?:push)?url$/.test(name) && hostOf(value ?? '')) || [],
  );
  return reviewUrl || hosts.length === 0 ? isServerAt(reviewUrl) : (url) => hosts.includes(hostOf(url) ?? '');
}

/** Adds the id to a hook's message. */
export function withIdInHook(message: CommitMessage, id: string, config: Settings): CommitMessage {
  // Under this mode git keeps even a final line of blanks, which the server may take for the last paragraph.
  const isVerbatim = config.get('commit.cleanup') === 'verbatim' && !message.text.includes(SCISSORS);
  const stored = isVerbatim ? CommitMessage.parse(message.text, { trailers: message.options.trailers }) : message;
  const edited = withChangeId(stored, { id, reviewUrl: config.get('gerrit.reviewUrl') }, ownServerTest(config));
  return edited === stored ? message : CommitMessage.parse(edited.text, message.options);
}
