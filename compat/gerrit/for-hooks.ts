// What the command change-id, the rule changeId and the plugin GerritChangeId share.

import { CommitMessage } from '../../src/message/index.js';
import type { ConfigEntry, IsOwnServer } from '../../src/message/internal.js';
import { SCISSORS } from '../../src/message/internal.js';
import { hasChangeId, isServerAt, withChangeId } from './change-id.js';

interface Settings {
  readonly entries: readonly ConfigEntry[];
  get(name: string): string | undefined;
}

/** The host in `https://ann@host:8080/path` or in `ann@host:path`. */
const HOST = /^(?:\w+:\/\/)?(?:[^@/]*@)?([^:/]+)/;

/** A setting such as `remote.origin.url` or `remote.origin.pushurl`. */
const REMOTE_URL = /^remote\..*\.(?:push)?url$/;

/**
 * The start of a message such as `fixup! Fix it`. Gerrit's hook takes any lower-case word before
 * the `!`.
 */
const FIXUP_MARK = /^\ufeff?[a-z]+! /;

function hostOf(url: string): string | undefined {
  return HOST.exec(url)?.[1]?.toLowerCase();
}

/**
 * Returns the test for whether a `Link` leads to this project's server.
 * The server is at `gerrit.reviewUrl`. Without that setting, it is the host of any remote.
 */
export function ownServerTest(config: Settings): IsOwnServer {
  const reviewUrl = config.get('gerrit.reviewUrl');
  const remotes = config.entries.filter(([name]) => REMOTE_URL.test(name));
  const hosts = remotes.flatMap(([, url]) => hostOf(url ?? '') ?? []);
  if (reviewUrl || hosts.length === 0) return isServerAt(reviewUrl);
  return (url) => hosts.includes(hostOf(url) ?? '');
}

/** Whether `gerrit.createChangeId` forbids adding any id. */
export function isTurnedOff(config: Settings): boolean {
  return config.get('gerrit.createChangeId') === 'false';
}

function addsAlways(config: Settings): boolean {
  return config.get('gerrit.createChangeId') === 'always';
}

/** Whether a commit gets no id because a rebase will fold it into a commit that has one. */
export function isSparedAsFixup(message: CommitMessage, config: Settings): boolean {
  return !addsAlways(config) && FIXUP_MARK.test(message.toString());
}

/**
 * Whether a commit has no identity yet. Jujutsu keeps a change's identity in a header of the
 * commit. With a second identity in the footer, `jj gerrit upload` would open a duplicate change.
 */
export function lacksIdentity(
  message: CommitMessage,
  config: Settings,
  isJujutsuCommit: (() => boolean) | undefined,
): boolean {
  if (hasChangeId(message, ownServerTest(config))) return false;
  return addsAlways(config) || !isJujutsuCommit?.();
}

/**
 * Returns a new id. An id only has to be unique, and V8 seeds `Math.random` from the system in each
 * process. Loading node:crypto would take a tenth of a hook's time.
 */
export function randomId(): string {
  const digits = Array.from({ length: 40 }, () => Math.floor(Math.random() * 16).toString(16));
  return `I${digits.join('')}`;
}

/** Adds the id to a hook's message. */
export function withIdInHook(message: CommitMessage, id: string, config: Settings): CommitMessage {
  // Under this mode git keeps even a final line of blanks, which the server may take for the last
  // paragraph.
  const isVerbatim =
    config.get('commit.cleanup') === 'verbatim' && !message.text.includes(SCISSORS);
  const stored = isVerbatim
    ? CommitMessage.parse(message.text, { trailers: message.options.trailers })
    : message;
  const edited = withChangeId(
    stored,
    { id, reviewUrl: config.get('gerrit.reviewUrl') },
    ownServerTest(config),
  );
  return edited === stored ? message : CommitMessage.parse(edited.text, message.options);
}
