// What the sender of a push knows the receiver to have. Only branches and tags count: a commit
// under refs/merge-requests/ has not been checked yet.

import { lines } from '../../message/internal.js';
import type { GitConfig } from '../../repo/git/config.js';
import { type GitOptions, withRealHistory } from '../../repo/git/environment.js';
import { listRefs, type RefUpdate } from '../../repo/git/refs.js';
import { gitLines, runGit, withoutNewline } from '../../repo/git/run-git.js';
import { readGraph } from '../../repo/history/range.js';
import { shallowEdges } from '../../repo/history/shallow.js';
import { presentCommits } from './new-commits.js';

/** Reads lines of an id, a tab and a ref's name into a map from name to id. */
function parseRefs(listed: string): Map<string, string> {
  return new Map(
    Array.from(lines(listed), ({ text }) => text.split('\t').reverse() as [string, string]),
  );
}

/** Returns the name that a ref has on the remote, if this refspec fetched it. */
function sourceOf(ref: string, refspec: string): string | undefined {
  const [source = '', target = ''] = refspec.replace(/^\+/, '').split(':');
  const [before = '', after] = target.split('*');
  if (after === undefined) return ref === target ? source : undefined;
  const fits = ref.startsWith(before) && ref.endsWith(after);
  return fits
    ? source.replace('*', () => ref.slice(before.length, ref.length - after.length))
    : undefined;
}

/** Returns the remote's branches, by their names there, as of the last fetch or push. */
function trackedBranches(
  remote: string,
  config: GitConfig,
  options: GitOptions,
): Map<string, string> {
  // Where two refspecs could have written a ref, the one with the longer target did.
  const targetLength = (refspec: string): number => refspec.length - refspec.indexOf(':');
  const refspecs = config
    .getAll(`remote.${remote}.fetch`)
    .sort((left, right) => targetLength(right) - targetLength(left));
  const branches = new Map<string, string>();
  if (refspecs.length === 0) return branches;
  const listed = runGit(
    ['for-each-ref', '--format=%(objectname)%09%(refname)', 'refs/remotes/'],
    options,
  );
  for (const [ref, id] of parseRefs(listed)) {
    const source = refspecs
      .map((refspec) => sourceOf(ref, refspec))
      .find((name) => name !== undefined);
    if (source?.startsWith('refs/heads/')) branches.set(source, id);
  }
  return branches;
}

function isFetchedFrom(
  remote: string,
  url: string,
  config: GitConfig,
  options: GitOptions,
): boolean {
  if (url === remote || url === config.getAll(`remote.${remote}.url`)[0]) return true;
  return url === withoutNewline(runGit(['ls-remote', '--get-url', '--', remote], options));
}

/**
 * Whether the remote was never fetched. Its tracking refs then come from our pushes, and miss its
 * other branches.
 */
function wasOnlyPushedTo(remote: string, options: GitOptions): boolean {
  const reflog = gitLines(
    [
      'log',
      '--walk-reflogs',
      '--no-show-signature',
      '--encoding=UTF-8',
      '--format=%gs',
      `--remotes=${remote}/*`,
      '--',
    ],
    options,
  );
  return reflog.length > 0 && reflog.every((line) => line === 'update by push');
}

/** Whether the clone tracks all of a remote's branches. A single-branch clone does not. */
function tracksEveryBranch(remote: string, config: GitConfig): boolean {
  const refspecs = config.getAll(`remote.${remote}.fetch`);
  const fetchesAllBranches = refspecs.some((refspec) => /^\+?refs\/heads\/\*:/.test(refspec));
  const excludesSome = refspecs.some((refspec) => refspec.startsWith('^'));
  return fetchesAllBranches && !excludesSome;
}

/**
 * Whether a tag that is not being pushed has some of the commits that look new. It may be the
 * remote's tag.
 */
function isPartlyTagged(
  updates: readonly RefUpdate[],
  known: readonly string[],
  options: GitOptions,
): boolean {
  const pushed = new Set(updates.map(({ ref }) => ref));
  const tagged = listRefs(['refs/tags/'], options).flatMap(({ name, commit }) =>
    pushed.has(name) ? [] : [commit],
  );
  if (tagged.length === 0) return false;
  const tips = presentCommits(
    updates.map(({ newId }) => newId),
    options,
  );
  const count = (bases: readonly string[]): number =>
    readGraph({ tips, bases, git: withRealHistory(options) }).size;
  return count(known) !== count([...known, ...tagged]);
}

/**
 * Returns the objects that the receiver has. `remote` and `url` are the two arguments of pre-push.
 */
export function knownToRemote(
  remote: string,
  url: string,
  updates: readonly RefUpdate[],
  config: GitConfig,
  options: GitOptions,
): string[] {
  const tracked = trackedBranches(remote, config, options);
  const isSource =
    tracked.size > 0 &&
    !wasOnlyPushedTo(remote, options) &&
    isFetchedFrom(remote, url, config, options);
  // The edge of a shallow clone was fetched from the remote, even if no tracking ref reaches it any
  // more.
  const edges = isSource ? [...shallowEdges(withRealHistory(options)).keys()] : [];
  const seen = [...tracked.values(), ...edges];
  if (isSource && tracksEveryBranch(remote, config) && !isPartlyTagged(updates, seen, options)) {
    return seen;
  }

  const listed = parseRefs(runGit(['ls-remote', '--heads', '--tags', '--', url], options));
  const present = new Set(presentCommits([...listed.values()], options));
  // A remote branch may have moved on to commits that this clone lacks. It still has the commits of
  // the last fetch.
  return [
    ...edges,
    ...Array.from(listed, ([ref, id]) => (present.has(id) ? id : (tracked.get(ref) ?? id))),
  ];
}
