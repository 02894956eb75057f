// Builds what a rule is told.

import { resolve } from 'node:path';
import type { GitConfig } from '../repo/git/config.js';
import type { GitOptions } from '../repo/git/environment.js';
import { pathsReader } from '../repo/history/changed-paths.js';
import type { Commit } from '../repo/history/commit.js';
import { jujutsuReader } from '../repo/history/commit-headers.js';
import { mailmapReader } from '../repo/history/mailmap.js';
import type { CommitContext } from '../rule/rule.js';
import type { Services } from '../rule/services.js';
import { SERVICES } from '../rule/services.js';
import { findFixupTarget } from './fixup-target.js';

/** How to learn each fact about a commit that is being made. Most facts cost a git process. */
export type Facts = {
  readonly [Name in Exclude<
    keyof CommitContext,
    'config' | 'cwd' | 'parents'
  >]: () => CommitContext[Name];
};

type Lookups = Omit<Services, 'warnings'>;

/**
 * The property `paths`, which asks git only when a rule reads the property. All contexts share this
 * one getter, because making a getter for each commit would slow a check by a fifth.
 */
const LAZY_PATHS: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: { [SERVICES]: Pick<Facts, 'paths'> }) {
    return this[SERVICES].paths();
  },
  // A rule may keep a list of its own under this name, for the rules after it.
  set(this: object, value: unknown) {
    Object.defineProperty(this, 'paths', { value, writable: true });
  },
};

/** Runs `work` in a folder, and comes back. A rule that reads a fact may have changed folder. */
export function inFolder<Result>(folder: string, work: () => Result): Result {
  const here = process.cwd();
  if (here === folder) return work();
  process.chdir(folder);
  try {
    return work();
  } finally {
    process.chdir(here);
  }
}

/**
 * Returns a context that works out each fact when a rule reads it. `own` holds what only this hook
 * has.
 */
export function makeContext<const Own extends object>(
  own: Own,
  config: GitConfig,
  facts: Facts,
  lookups: Lookups = {},
): Own & CommitContext {
  const context = {
    ...own,
    config,
    get branch() {
      return facts.branch();
    },
    get author() {
      return facts.author();
    },
    get committer() {
      return facts.committer();
    },
    get isMerge() {
      return facts.isMerge();
    },
    get rebasedBranch() {
      return facts.rebasedBranch();
    },
    [SERVICES]: { warnings: [], paths: facts.paths, ...lookups },
  };
  return Object.defineProperty(context, 'paths', LAZY_PATHS);
}

interface StoredContext extends CommitContext {
  readonly commit: string;
  readonly parents: readonly string[];
  readonly [SERVICES]: Services;
}

/** Where a stored commit is being judged. */
interface Place<Own> {
  readonly branch: string | undefined;
  /** What only this hook or command tells a rule. */
  readonly own: Own;
  /** The commits that are judged with this one. git is asked about them all at once. */
  readonly batch: () => Iterable<string>;
  readonly lookups?: Pick<Lookups, 'isUpstream' | 'excused' | 'isPublished'>;
}

/**
 * Returns the function that builds the context of a commit of a push or of a range. Only `paths`
 * costs a git process. The other facts are plain values.
 */
export function storedContexts(
  config: GitConfig,
  git: GitOptions,
): <const Own extends object>(commit: Commit, place: Place<Own>) => Own & StoredContext {
  const mailmap = mailmapReader(git);
  const isJujutsus = jujutsuReader(git);
  const pathsOf = pathsReader(git);
  const start = process.cwd();
  const cwd = resolve(git.cwd ?? '');
  return (commit, { branch, own, batch, lookups }) => {
    const context = {
      commit: commit.id,
      parents: commit.parents,
      config,
      branch,
      author: commit.author,
      committer: commit.committer,
      isMerge: commit.parents.length > 1,
      rebasedBranch: undefined,
      cwd,
      [SERVICES]: {
        warnings: [],
        mailmap,
        paths: () => inFolder(start, () => pathsOf(commit.id, batch)),
        isJujutsuCommit: () => isJujutsus(commit.id, batch),
        fixupTarget: () => findFixupTarget(commit.id, commit.message.title ?? '', git),
        ...lookups,
      },
      ...own,
    };
    return Object.defineProperty(context, 'paths', LAZY_PATHS);
  };
}
