// What the command change-id, the rule changeId and the plugin GerritChangeId share.

import { CommitMessage } from '../../src/message/index.js';
import type { ConfigEntry, IsOwnServer } from '../../src/message/internal.js';
import { SCISSORS } from '../../src/message/internal.js';
import type { Services } from '../../src/rule/services.js';
import { isServerAt, ownIds, withChangeId } from './change-id.js';
import { findLooseIds, idOfCommit, type LooseId } from './loose-ids.js';
import { withIdInSight, withMovedId } from './move-id.js';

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
 * Returns a new id. An id only has to be unique, and V8 seeds `Math.random` from the system in each
 * process. Loading node:crypto would take a tenth of a hook's time.
 */
function randomId(): string {
  const digits = Array.from({ length: 40 }, () => Math.floor(Math.random() * 16).toString(16));
  return `I${digits.join('')}`;
}

/** What is known of the commit that a message is for. */
type CommitFacts = Pick<Services, 'isJujutsuCommit' | 'amended' | 'picked'>;

export interface Identified {
  readonly message: CommitMessage;
  /** For the author, if the message has got a new id although it, or its commit, had one. */
  readonly warning?: string;
  /** An id beside which the message has got a new id, and which is no quotation. */
  readonly passedOver?: LooseId | undefined;
}

function identify(
  message: CommitMessage,
  config: Settings,
  facts: CommitFacts,
  newId: () => string,
): Identified {
  const isOwn = ownServerTest(config);
  const [present] = ownIds(message, isOwn);
  if (present !== undefined) return { message: withIdInSight(message, present, isOwn) };

  const idIn = (text: string | undefined): string | undefined =>
    text === undefined ? undefined : idOfCommit(CommitMessage.parse(text), isOwn);
  const amended = facts.amended?.();
  const oldId = idIn(amended?.text);
  const loose = findLooseIds(message, isOwn);
  const unquoted = loose.filter(({ isIntroduced }) => !isIntroduced);
  const pickedId = unquoted.length > 0 ? idIn(facts.picked?.()) : undefined;
  for (const id of [unquoted.find((one) => one.id === pickedId)?.id, oldId]) {
    const moved = id === undefined ? message : withMovedId(message, id, isOwn);
    if (moved !== message) return { message: moved };
  }

  // Jujutsu keeps a change's identity in a header of the commit. With a second identity in the
  // footer, `jj gerrit upload` would open a duplicate change.
  if (!addsAlways(config) && facts.isJujutsuCommit?.()) return { message };

  const options = { id: newId(), reviewUrl: config.get('gerrit.reviewUrl') };
  const edited = withChangeId(message, options, isOwn);
  if (edited === message) return { message };
  const [passedOver] = unquoted;
  const unused = passedOver ?? loose[0];
  if (oldId !== undefined && amended?.isSure) {
    const warning = `This amend drops the id ${oldId}, so a push opens a new change. To update the old change, amend again, and put that id in place of the new one.`;
    return { message: edited, warning, passedOver };
  }
  if (unused === undefined) return { message: edited };
  const warning = `The body has the Change-Id ${unused.id}, where Gerrit does not look. So this commit gets a new id, and a push opens a new change. To update the old change, amend the commit, and move that id into the place of the new one.`;
  return { message: edited, warning, passedOver };
}

/**
 * Returns a hook's message with one id that the server finds. The commit's own id is kept wherever
 * the message still holds it. Only otherwise is `newId` called.
 */
export function withIdInHook(
  message: CommitMessage,
  config: Settings,
  facts: CommitFacts = {},
  newId = randomId,
): Identified {
  // Under this mode git keeps even a final line of blanks, which the server may take for the last
  // paragraph.
  const isVerbatim =
    config.get('commit.cleanup') === 'verbatim' && !message.text.includes(SCISSORS);
  const stored = isVerbatim
    ? CommitMessage.parse(message.text, { trailers: message.options.trailers })
    : message;
  const result = identify(stored, config, facts, newId);
  const isUnchanged = result.message === stored;
  return {
    ...result,
    message: isUnchanged ? message : CommitMessage.parse(result.message.text, message.options),
  };
}
