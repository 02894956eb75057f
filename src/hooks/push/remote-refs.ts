// What the sender of a push knows the receiver to have. Only branches and tags count: a commit
// under refs/merge-requests/ has not been checked yet.

import { lines } from '../../message/internal.js';
import type { GitConfig } from '../../repo/git/config.js';
import type { GitOptions } from '../../repo/git/environment.js';
import { gitLines, runGit, withoutNewline } from '../../repo/git/run-git.js';
import { type Known, presentCommits } from './new-commits.js';

/** Refs by name, from lines of an id, a tab and the name. */
function parseRefs(listed: string): Map<string, string> {
  return new Map(Array.from(lines(listed), ({ text }) => text.split('\t').reverse() as [string, string]));
}

/** The name that a ref has on the remote, if this refspec fetched it. */
function sourceOf(ref: string, refspec: string): string | undefined {
  const [source = '', target = ''] = refspec.replace(/^\+/, '').split(':');
  const [before = '', after] = target.split('*');
  if (after === undefined) return ref === target ? source : undefined;
  const fits = ref.startsWith(before) && ref.endsWith(after);
  return fits ? source.replace('*', () => ref.slice(before.length, ref.length - after.length)) : undefined;
}

/** The remote's branches, by their names there, as of the last fetch or push. */
function trackedBranches(remote: string, config: GitConfig, options: GitOptions): Map<string, string> {
  // Where two refspecs could have written a ref, the one with the longer target did.
  const targetLength = (refspec: string): number => refspec.length - refspec.indexOf(':');
  const refspecs = config
    .getAll(`remote.${remote}.fetch`)
    .sort((left, right) => targetLength(right) - targetLength(left));
  const branches = new Map<string, string>();
  if (refspecs.length === 0) return branches;
  for (const [ref, id] of parseRefs(
    runGit(['for-each-ref', '--format=%(objectname)%09%(refname)', 'refs/remotes/'], options),
  )) {
    const source = refspecs.map((refspec) => sourceOf(ref, refspec)).find((name) => name !== undefined);
    if (source?.startsWith('refs/heads/')) branches.set(source, id);
  }
  return branches;
}

function isFetchedFrom(remote: string, url: string, config: GitConfig, options: GitOptions): boolean {
  if (url === remote || url === config.getAll(`remote.${remote}.url`)[0]) return true;
  return url === withoutNewline(runGit(['ls-remote', '--get-url', '--', remote], options));
}

/** Whether the remote was never fetched. Its tracking refs then come from our pushes, and miss its other branches. */
function wasOnlyPushedTo(remote: string, options: GitOptions): boolean {
  const reflog = gitLines(
    ['log', '--walk-reflogs', '--no-show-signature', '--format=%gs', `--remotes=${remote}/*`, '--'],
    options,
  );
  return reflog.length > 0 && reflog.every((line) => line === 'update by push');
}

/** `remote` and `url` are the two arguments of pre-push. */
export function knownToRemote(remote: string, url: string, config: GitConfig, options: GitOptions): Known {
  const tracked = trackedBranches(remote, config, options);
  const wasFetched = tracked.size > 0 && !wasOnlyPushedTo(remote, options);
  if (wasFetched && isFetchedFrom(remote, url, config, options)) return { ids: [...tracked.values()], refs: [] };

  const listed = parseRefs(runGit(['ls-remote', '--heads', '--tags', '--', url], options));
  const present = new Set(presentCommits([...listed.values()], options));
  // A branch that has moved on to commits we lack still has those that we saw on it.
  return { ids: Array.from(listed, ([ref, id]) => (present.has(id) ? id : (tracked.get(ref) ?? id))), refs: [] };
}
