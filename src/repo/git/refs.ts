// Refs and revisions: what a name stands for.

import { quote } from '../../support/printable.js';
import { RepoError } from '../errors.js';
import type { GitOptions } from './environment.js';
import { askGit, type GitCall, gitLines, runGit, withoutNewline } from './run-git.js';

/** A ref that moves from one object to another. */
export interface RefUpdate {
  readonly ref: string;
  readonly oldId: string;
  readonly newId: string;
}

/** Whether this is the id of no object, which git writes as all zeros. */
export function isNullId(id: string): boolean {
  return /^0+$/.test(id);
}

/** Refuses what git would take for an option, or for several revisions. */
export function checkRevision(revision: string): string {
  if (revision === '' || revision.startsWith('-') || /[\n\0]/.test(revision)) {
    throw new RepoError('bad-revision', `bad revision ${quote(revision)}`);
  }
  return revision;
}

/** Returns the id of the commit that a revision names, or `undefined`. */
export function findCommit(revision: string, options: GitCall = {}): string | undefined {
  // The revision is resolved before `^{commit}` is added, because that suffix would become a part
  // of the pattern in a revision like ':/text'.
  const resolve = (name: string): string | undefined =>
    askGit(['rev-parse', '--quiet', '--verify', name], options)?.trim();
  const id = resolve(checkRevision(revision));
  return id === undefined || id.startsWith('^') ? undefined : resolve(`${id}^{commit}`);
}

export function resolveCommit(revision: string, options: GitCall = {}): string {
  const id = findCommit(revision, options);
  // git keeps quiet about an ambiguous name when it is asked quietly.
  if (id !== undefined && options.onWarning) runGit(['rev-parse', '--verify', revision], options);
  if (id === undefined) {
    throw new RepoError(
      'bad-revision',
      `bad revision ${quote(revision)}: it names no single commit`,
    );
  }
  return id;
}

/** Returns the checked-out branch without `refs/heads/`, or `undefined` if HEAD is detached. */
export function currentBranch(options: GitOptions = {}): string | undefined {
  const ref = askGit(['symbolic-ref', '--quiet', 'HEAD'], options);
  return ref && withoutNewline(ref).replace(/^refs\/heads\//, '');
}

export interface Ref {
  readonly name: string;
  /** The commit that the ref leads to, through any tags. */
  readonly commit: string;
  /** For a symbolic ref, the name that it stands for. */
  readonly target: string | undefined;
}

/** Returns the refs with these prefixes that lead to a commit. */
export function listRefs(prefixes: readonly string[], options: GitOptions): Ref[] {
  const format =
    '--format=%(refname) %(symref) %(objecttype) %(objectname) %(*objecttype) %(*objectname)';
  return gitLines(['for-each-ref', format, ...prefixes], options).flatMap((line) => {
    const [name = '', target, ownType, ownId, taggedType, taggedId] = line.split(' ');
    const [type, id] = ownType === 'tag' ? [taggedType, taggedId] : [ownType, ownId];
    // Before 2.45, git peels only the first tag of a chain.
    if (type !== 'tag' && type !== 'commit') return [];
    const commit = type === 'tag' ? findCommit(name, options) : id;
    return commit === undefined ? [] : [{ name, commit, target: target || undefined }];
  });
}

/** Gerrit's refs for review, such as `refs/for/main%topic=cache`. The first group is the target. */
const REVIEW_REF = /^refs\/(?:for|drafts|publish)\/([^%]*)/;

/** Whether a push to this ref asks Gerrit for a review. */
export function isReviewRef(ref: string): boolean {
  return REVIEW_REF.test(ref);
}

/** Returns the branch that a push to this ref is bound for, also through a review. */
export function targetBranchOf(ref: string): string | undefined {
  const target = REVIEW_REF.exec(ref)?.[1];
  if (target === undefined) return branchOf(ref);
  return target.startsWith('refs/') ? branchOf(target) : target;
}

/** Returns a branch's name without `refs/heads/`, or `undefined` for any other ref. */
export function branchOf(ref: string): string | undefined {
  return ref.startsWith('refs/heads/') ? ref.slice('refs/heads/'.length) : undefined;
}
