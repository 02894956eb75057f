// A push to one's own fork brings upstream's commits too, which the pusher cannot reword.

import type { GitOptions } from '../../repo/git/environment.js';
import { withRealHistory } from '../../repo/git/environment.js';
import type { RefUpdate } from '../../repo/git/refs.js';
import { listRefs } from '../../repo/git/refs.js';
import type { Commit } from '../../repo/history/commit.js';
import { personIfKnown } from '../../repo/history/commit.js';
import { readGraph } from '../../repo/history/range.js';
import { once } from '../../support/once.js';
import { presentCommits } from './new-commits.js';

/** Tells whether somebody else committed a pushed commit, and another remote has it. It asks git only when it must. */
export function upstreamTest(
  remote: string,
  updates: readonly RefUpdate[],
  options: GitOptions,
): (commit: Pick<Commit, 'id' | 'committer'>) => boolean {
  const elsewhere = once(() =>
    listRefs(['refs/remotes/'], options).flatMap(({ name, commit }) =>
      name.startsWith(`refs/remotes/${remote}/`) ? [] : [commit],
    ),
  );
  const onlyHere = once(() => {
    const tips = presentCommits(
      updates.map(({ newId }) => newId),
      options,
    );
    return readGraph({ tips, bases: elsewhere(), git: withRealHistory(options) });
  });
  const pusher = once(() => personIfKnown('COMMITTER', options).email.toLowerCase());
  return ({ id, committer }) =>
    elsewhere().length > 0 && committer.email.toLowerCase() !== pusher() && !onlyHere().has(id);
}
