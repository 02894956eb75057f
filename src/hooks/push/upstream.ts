// A push may bring commits that somebody else committed, which the pusher should not reword. A push
// to a fork brings upstream's commits, and a push for review brings a colleague's open change.

import { type GitConfig, remoteNames } from '../../repo/git/config.js';
import type { GitOptions } from '../../repo/git/environment.js';
import { withRealHistory } from '../../repo/git/environment.js';
import type { RefUpdate } from '../../repo/git/refs.js';
import { isReviewRef, listRefs } from '../../repo/git/refs.js';
import { personIfKnown } from '../../repo/history/commit.js';
import { readGraph } from '../../repo/history/range.js';
import { once } from '../../support/once.js';
import { presentCommits, type Upstream } from './new-commits.js';

const REMOTES = 'refs/remotes/';

/** Returns the tips of the remote-tracking branches by remote, except those of the receiver. */
function tipsOfOtherRemotes(
  receiver: string,
  config: GitConfig,
  options: GitOptions,
): Map<string, string[]> {
  // A remote's name may hold a slash, so the ref alone does not tell where the name ends.
  const configured = remoteNames(config);
  const tips = new Map<string, string[]>();
  for (const { name, commit } of listRefs([REMOTES], options)) {
    const path = name.slice(REMOTES.length);
    if (path.startsWith(`${receiver}/`)) continue;
    const remote =
      configured.find((candidate) => path.startsWith(`${candidate}/`)) ?? path.replace(/\/.*/, '');
    if (!tips.has(remote)) tips.set(remote, []);
    tips.get(remote)?.push(commit);
  }
  return tips;
}

/** Returns the start of a sentence about these remotes, such as `the remote origin has`. */
export function remotesHave(remotes: readonly string[]): string {
  const names = remotes.join(', ');
  return remotes.length === 1 ? `the remote ${names} has` : `the remotes ${names} have`;
}

/** `receiver` is the name of the remote that is pushed to. */
export function findUpstream(
  receiver: string,
  updates: readonly RefUpdate[],
  config: GitConfig,
  options: GitOptions,
): Upstream {
  const git = withRealHistory(options);
  const otherRemotes = once(() => tipsOfOtherRemotes(receiver, config, options));
  const pusher = once(() => personIfKnown('COMMITTER', options).email.toLowerCase());
  const onNoOtherRemote = once(() => {
    const pushedIds = updates.map(({ newId }) => newId);
    const bases = [...otherRemotes().values()].flat();
    return readGraph({ tips: presentCommits(pushedIds, options), bases, git });
  });
  return {
    has({ id, committer, refs }) {
      const isForReview = refs.every(isReviewRef);
      if (!isForReview && otherRemotes().size === 0) return false;
      if (committer.email.toLowerCase() === pusher()) return false;
      return isForReview || !onNoOtherRemote().has(id);
    },
    isPublished: (id) => otherRemotes().size > 0 && !onNoOtherRemote().has(id),
    remotesWith(ids) {
      const remotes: string[] = [];
      for (const [remote, bases] of otherRemotes()) {
        const lacking = readGraph({ tips: ids, bases, git });
        if (ids.some((id) => !lacking.has(id))) remotes.push(remote);
      }
      return remotes;
    },
  };
}
