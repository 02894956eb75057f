// What a shallow clone can know about a range.

import { existsSync, readFileSync } from 'node:fs';
import { lineEnd } from '../../message/internal.js';
import { commandLine } from '../../terminal/system.js';
import { RepoError } from '../errors.js';
import { readConfig, remoteNames } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import { gitPath } from '../git/folders.js';
import { runGit } from '../git/run-git.js';
import type { CommitGraph } from './commit.js';
import { parentsOf } from './commit-headers.js';

const UNSHALLOW = ['git', 'fetch', '--unshallow'];

/** A range needs history that the shallow clone lacks. */
export class ShallowError extends RepoError {
  constructor(detail: string, fetch = UNSHALLOW.join(' ')) {
    super(
      'bad-revision',
      `${detail}: this is a shallow clone, which lacks the base of the range. Fetch the history with ${fetch}, or in CI with fetch-depth: 0`,
    );
  }
}

/**
 * Returns the error for a name that a shallow clone lacks. A clone of one branch fetches no other
 * branch unless it is told to.
 */
export function missingName(detail: string, git: GitOptions): ShallowError {
  const config = readConfig(git);
  const remotes = remoteNames(config);
  const remote = remotes.includes('origin') ? 'origin' : remotes[0];
  const refspecs = config.getAll(`remote.${remote}.fetch`);
  if (remote === undefined || refspecs.some((refspec) => refspec.includes('refs/heads/*'))) {
    return new ShallowError(detail);
  }
  const allBranches = `+refs/heads/*:refs/remotes/${remote}/*`;
  return new ShallowError(detail, commandLine([...UNSHALLOW, remote, allBranches]));
}

/**
 * Returns the commits whose parents git hides, with those parents. A clone that is not shallow has
 * none.
 */
export function shallowEdges(git: GitOptions): CommitGraph {
  // git gives a server's hooks a file of their own while a shallow push is being received.
  const path = git.env?.GIT_SHALLOW_FILE || gitPath('shallow', git);
  if (!existsSync(path)) return new Map();
  // The raw format prints a commit's own headers, and so the hidden parents.
  const args = [
    'rev-list',
    '--no-walk',
    '--ignore-missing',
    '--header',
    '--encoding=none',
    '--stdin',
  ];
  const printed = runGit(args, { ...git, input: readFileSync(path) });
  const edges = new Map<string, string[]>();
  for (const commit of printed.split('\0').slice(0, -1)) {
    const headersStart = lineEnd(commit, 0);
    const id = commit.slice(0, headersStart - 1);
    const parents = parentsOf(commit.slice(headersStart));
    if (parents.length > 0) edges.set(id, parents);
  }
  return edges;
}

/** Returns these commits and all of their known ancestors. */
function ancestry(ids: readonly string[], graph: CommitGraph): Set<string> {
  const found = new Set(ids);
  // A Set's iterator also visits what is added on the way.
  for (const id of found) for (const parent of graph.get(id) ?? []) found.add(parent);
  return found;
}

/**
 * Throws unless `listed`, the commits that git lists for a range, are the ones that a full clone
 * would list. `graph` has the real parents of every commit that the range's tips and bases reach.
 */
export function refuseCutOff(
  listed: CommitGraph,
  bases: readonly string[],
  graph: CommitGraph,
  edges: CommitGraph,
): void {
  const excluded = ancestry(bases, graph);
  // git may list too few commits: an edge in the range can hide parents that belong to the range
  // too.
  for (const [id, parents] of edges) {
    if (listed.has(id) && !parents.every((parent) => excluded.has(parent))) {
      throw new ShallowError(`the history stops at ${id.slice(0, 12)}`);
    }
  }
  // git may list too many commits: the base's hidden history can hold commits of the range. That is
  // ruled out only if the hidden history lies below every commit of the range.
  const baseEdges = [...edges].filter(([id]) => excluded.has(id));
  for (const [id, parents] of listed) {
    if (parents.some((parent) => listed.has(parent))) continue;
    const below = ancestry(graph.get(id) ?? [], graph);
    const [cut] =
      baseEdges.find(([, hidden]) => !hidden.every((parent) => below.has(parent))) ?? [];
    if (cut !== undefined) {
      throw new ShallowError(`the history of the base stops at ${cut.slice(0, 12)}`);
    }
  }
}
