// The one place that resolves a range. It returns the real commits, or throws an error that says
// why they cannot be known.

import type { ParseOptions } from '../../message/index.js';
import { errorCode } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import { decodeUtf8OrLatin1 } from '../encoding/stray-bytes.js';
import { RepoError } from '../errors.js';
import { type GitOptions, withRealHistory } from '../git/environment.js';
import { checkRevision, resolveCommit } from '../git/refs.js';
import { asLines, type GitCall, gitLines, runGit, runGitBytes } from '../git/run-git.js';
import { streamRows, toRows } from '../git/stream-git.js';
import { COMMIT_FIELDS, type Commit, type CommitGraph, logArguments, toCommit } from './commit.js';
import { missingName, refuseCutOff, ShallowError, shallowEdges } from './shallow.js';

export interface CommitRange {
  /** The objects at which the range ends. */
  readonly tips: readonly string[];
  /** The objects whose history the range leaves out. */
  readonly bases: readonly string[];
  /** The commits at which a shallow clone is cut off, with the parents that git hides. */
  readonly edges: CommitGraph;
  /**
   * Options with which git sees no replace refs and no grafts. Read the range's commits with these.
   */
  readonly git: GitOptions;
}

export interface NamedRange extends CommitRange {
  /**
   * The full name of the one branch at which the range ends, or `HEAD` if the range ends at a
   * detached HEAD.
   */
  readonly ref: string | undefined;
  /** git's warnings about the names, such as that a name is ambiguous. */
  readonly warnings: readonly string[];
}

/** Returns the range between objects whose ids are known, as in a push. */
export function rangeOf(
  tips: readonly string[],
  bases: readonly string[],
  options: GitOptions,
): CommitRange {
  const git = withRealHistory(options);
  return { tips, bases, edges: shallowEdges(git), git };
}

/**
 * Returns the standard input with which `git log --stdin` and `git rev-list --stdin` walk the
 * range.
 */
export function rangeInput({ tips, bases }: Pick<CommitRange, 'tips' | 'bases'>): string {
  return asLines([...tips, ...bases.map((id) => `^${id}`)]);
}

/**
 * Returns the commits of a range, parents first, as git sees them: a shallow edge has no parents.
 */
export function readGraph(range: Pick<CommitRange, 'tips' | 'bases' | 'git'>): CommitGraph {
  if (range.tips.length === 0) return new Map();
  const args = ['rev-list', '--topo-order', '--reverse', '--parents', '--stdin'];
  const rows = gitLines(args, { ...range.git, input: rangeInput(range) }).map((line) =>
    line.split(' '),
  );
  return new Map(rows.map(([id = '', ...parents]) => [id, parents]));
}

function withRealParents(commit: Commit, { edges }: CommitRange): Commit {
  const parents = edges.get(commit.id);
  return parents ? { ...commit, parents } : commit;
}

function rangeLog(order: readonly string[]): string[] {
  return [...logArguments(COMMIT_FIELDS), ...order, '--stdin', '--'];
}

/**
 * Streams the commits of a range in batches, newest first. `order` holds options such as
 * `--topo-order`.
 */
export async function* streamRange(
  range: CommitRange,
  parse: ParseOptions,
  order: readonly string[] = [],
): AsyncGenerator<Commit[]> {
  if (range.tips.length === 0) return;
  const call = { ...range.git, input: rangeInput(range) };
  for await (const rows of streamRows(rangeLog(order), COMMIT_FIELDS.length, call)) {
    yield rows.map((row) => withRealParents(toCommit(row, parse), range));
  }
}

/** Like {@link streamRange}, but synchronous, as the methods of a ported script are. */
export function readRange(
  range: CommitRange,
  parse: ParseOptions,
  order: readonly string[],
  paths: readonly string[] = [],
): Commit[] {
  if (range.tips.length === 0) return [];
  const output = runGitBytes([...rangeLog(order), ...paths], {
    ...range.git,
    input: rangeInput(range),
  });
  const rows = toRows(decodeUtf8OrLatin1(output).split('\0'), COMMIT_FIELDS.length);
  return rows.map((row) => withRealParents(toCommit(row, parse), range));
}

/** An id as `git rev-parse` prints it. A `^` leaves out the object's history. */
const PRINTED_ID = /^\^?(?:[0-9a-f]{40}|[0-9a-f]{64})$/;

/**
 * Asks for ids and for names in one process, because git walks the history to resolve `main~5000`.
 */
function revParse(revisions: readonly string[], call: GitCall): { ids: string[]; names: string[] } {
  const printed = gitLines(
    ['rev-parse', ...revisions, '--symbolic-full-name', ...revisions, '--'],
    call,
  );
  return {
    ids: printed.filter((line) => PRINTED_ID.test(line)),
    names: printed.filter((line) => line === 'HEAD' || line.startsWith('refs/heads/')),
  };
}

/**
 * Refuses the two ranges that a CI script makes when it has no base: `0000…..HEAD` and `..HEAD`.
 */
function refuseMissingBase(revision: string, git: GitOptions): void {
  const advice = 'pass the branch that the commits are bound for, as in origin/main..HEAD';
  const hasNullBase = /^\^?(?:0{40}|0{64})(?:$|\.\.)/.test(revision);
  if (hasNullBase) {
    throw new RepoError(
      'bad-revision',
      `the base is all zeros, as CI gives it for a new branch: ${advice}`,
    );
  }
  const [, tip] = /^\.\.\.?(.+)/.exec(revision) ?? [];
  if (tip !== undefined && runGit(['rev-list', '-1', `HEAD..${tip}`, '--'], git) === '') {
    throw new RepoError(
      'bad-revision',
      `${quote(revision)} lacks its base, perhaps from an unset variable: ${advice}`,
    );
  }
}

function resolveNames(
  revisions: readonly string[],
  edges: CommitGraph,
  git: GitOptions,
): NamedRange {
  for (const revision of revisions) refuseMissingBase(revision, git);
  const warnings = new Set<string>();
  const { ids, names } = revParse(revisions, {
    ...git,
    onWarning: (warning) => warnings.add(warning),
  });
  const tips = ids.filter((id) => !id.startsWith('^'));
  if (tips.length === 0) {
    throw new RepoError('bad-revision', `${quote(revisions.join(' '))} names no commit to end at`);
  }
  const ref = tips.length === 1 ? names[0] : undefined;
  const bases = ids.filter((id) => id.startsWith('^')).map((id) => id.slice(1));
  return { tips, bases, edges, git, ref, warnings: [...warnings] };
}

/** Resolves revisions as a user gives them. A range that is not known to be whole is an error. */
export function resolveRange(given: readonly string[], options: GitOptions): NamedRange {
  const revisions = given.length === 0 ? ['HEAD'] : given.map(checkRevision);
  const git = withRealHistory(options);
  const edges = shallowEdges(git);
  if (edges.size === 0) return resolveNames(revisions, edges, git);
  try {
    const range = resolveNames(revisions, edges, git);
    const toCommits = (names: readonly string[]): string[] =>
      names.map((name) => resolveCommit(name, git));
    // `id^!` leaves out the commit's parents, which git does not name at a shallow edge.
    const singles = toCommits(
      revisions.filter((name) => name.endsWith('^!')).map((name) => name.slice(0, -2)),
    );
    const visible = readGraph({ tips: [...range.tips, ...range.bases], bases: [], git });
    const hiddenBases = singles.flatMap((id) => edges.get(id) ?? []);
    const bases = [...toCommits(range.bases), ...hiddenBases];
    const realGraph = new Map([...visible, ...edges]);
    refuseCutOff(readGraph(range), bases, realGraph, edges);
    return range;
  } catch (error) {
    if (errorCode(error) !== 'bad-revision' || error instanceof ShallowError) throw error;
    throw missingName((error as Error).message, git);
  }
}
