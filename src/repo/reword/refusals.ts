// The states in which a rewording cannot be done right, or would cost something that its author may
// want to keep.

import { existsSync, readFileSync } from 'node:fs';
import { groupBy } from '../../support/group-by.js';
import { printable, quote } from '../../support/printable.js';
import { quotePath } from '../errors.js';
import type { GitOptions } from '../git/environment.js';
import { gitFolder, gitPath } from '../git/folders.js';
import type { Ref } from '../git/refs.js';
import { gitLines, runGit } from '../git/run-git.js';
import { commandUnderWay, workTreeFolders } from '../git/state-files.js';
import type { CommitGraph } from '../history/commit.js';
import { type CommitRange, type NamedRange, rangeInput, resolveRange } from '../history/range.js';
import { ShallowError } from '../history/shallow.js';
import { ForcibleError, RewordError } from './errors.js';
import { type Rewrites, withoutMergeTags, withoutSignature } from './objects.js';
import type { Reworded } from './reworded.js';

export function resolveBranchRange(
  revisions: readonly string[],
  options: GitOptions,
): NamedRange & { ref: string } {
  let range: NamedRange;
  try {
    range = resolveRange(revisions, options);
  } catch (cause) {
    throw cause instanceof ShallowError
      ? new RewordError('shallow', cause.message, { cause })
      : cause;
  }
  const { ref, warnings } = range;
  if (ref !== undefined) return { ...range, ref };
  const problem = `${quote(revisions.join(' '))} does not end at one branch or at HEAD, as main..topic does`;
  throw new RewordError('bad-range', [problem, ...warnings.map(printable)].join('; '));
}

/**
 * Refuses a ref on which a command such as a rebase is under way. git would go on from the old
 * commits.
 */
export function refuseBusy(refs: readonly string[], options: GitOptions): void {
  const folders = workTreeFolders(options);
  for (const ref of refs) {
    for (const folder of ref === 'HEAD' ? [gitFolder(options)] : folders) {
      const command = commandUnderWay(ref, folder, options);
      if (command === undefined) continue;
      if (command === 'rebase') {
        throw new RewordError(
          'being-rebased',
          `${quote(ref)} is being rebased; finish or abort the rebase first`,
        );
      }
      const wayOut = command === 'bisect' ? 'git bisect reset' : `git ${command} --abort`;
      throw new RewordError(
        'in-progress',
        `${quote(ref)} is in the middle of git ${command}; finish it first, or run ${wayOut}`,
      );
    }
  }
}

/**
 * Refuses a range that holds the edge of a shallow clone. git hides an edge's parents by the edge's
 * id. Under a new id, those parents would be missing objects.
 */
export function refuseShallowEdge(graph: CommitGraph, { edges }: CommitRange): void {
  const edge = [...edges.keys()].find((id) => graph.has(id));
  if (edge === undefined) return;
  throw new RewordError(
    'shallow',
    `${edge.slice(0, 12)} is at the edge of this shallow clone; leave it out, or fetch the history with git fetch --unshallow`,
  );
}

/**
 * Refuses a range that a replace ref or a graft changes. Both are tied to a commit's id, so a new
 * id would lose the history that they show.
 */
export function refuseReplaced(
  revisions: readonly string[],
  graph: CommitGraph,
  options: GitOptions,
): void {
  const graftFile = gitPath('info/grafts', options);
  const grafted = existsSync(graftFile)
    ? (readFileSync(graftFile, 'latin1').match(/^[0-9a-f]+/gm) ?? [])
    : [];
  const replaced = [...gitLines(['replace', '--list', '--format=short'], options), ...grafted];
  if (replaced.length === 0) return;
  const refuse = (id: string): never => {
    throw new RewordError(
      'replaced',
      `a replace ref or a graft changes the history at ${id.slice(0, 12)}; leave that commit out, or see git replace --list and ${quotePath(graftFile)}`,
    );
  };
  for (const id of replaced) {
    if (graph.has(id)) refuse(id);
  }
  // A replacement outside the range can still make git show other commits than the real ones.
  const shown = new Set(gitLines(['rev-list', ...revisions, '--'], options));
  for (const id of [...graph.keys(), ...shown]) {
    if (graph.has(id) !== shown.has(id)) refuse(id);
  }
}

/**
 * Refuses what only `force` allows: rewriting commits that others have, and dropping signatures.
 */
export function refuseLosses(
  rewrites: Rewrites,
  holders: readonly Ref[],
  signs: boolean,
  hasBase: boolean,
): void {
  const remote = holders.find(({ name }) => name.startsWith('refs/remotes/'));
  if (remote !== undefined) {
    const problem = `${quote(remote.name)} has commits that would be rewritten, and others may build on them`;
    throw new ForcibleError('published', problem, hasBase);
  }
  for (const [id, { headers }] of rewrites) {
    if (withoutMergeTags(headers, rewrites) !== headers) {
      const problem = `the merge ${id.slice(0, 12)} would lose the signature of the tag that it merged (its mergetag)`;
      throw new ForcibleError('signed', problem, hasBase);
    }
    if (!signs && withoutSignature(headers) !== headers) {
      const problem = `${id.slice(0, 12)} would lose its signature; set commit.gpgSign to sign it again`;
      throw new ForcibleError('signed', problem, hasBase);
    }
  }
}

/**
 * Refuses two commits that would become one. That happens if they differ only in their messages,
 * and get the same message.
 */
export function refuseTwins(commits: readonly Reworded[]): void {
  const twins = [...groupBy(commits, ({ newId }) => newId).values()].find(
    (same) => same.length > 1,
  );
  if (twins === undefined) return;
  const ids = twins.map(({ oldId }) => oldId.slice(0, 12)).join(' and ');
  throw new RewordError(
    'not-whole',
    `${ids} would become one and the same commit; give them different messages`,
  );
}

/**
 * Has git walk the new history before any ref moves: it must be connected, and as long as the old
 * one.
 */
export function proveHistory(newTip: string, { bases, git }: CommitRange, expected: number): void {
  const input = rangeInput({ tips: [newTip], bases });
  const count = Number(runGit(['rev-list', '--count', '--stdin'], { ...git, input }));
  if (count === expected) return;
  throw new RewordError(
    'not-whole',
    `the new history would have ${count} commits in place of ${expected}, so nothing was changed`,
  );
}
