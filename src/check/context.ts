// Builds what a rule is told.

import type { GitConfig } from '../repo/git/config.js';
import type { Commit } from '../repo/history/commit.js';
import type { CommitContext } from '../rule/rule.js';
import type { Services } from '../rule/services.js';
import { SERVICES } from '../rule/services.js';

/** How to learn each fact about a commit that is being made. Most facts cost a git process. */
export type Facts = {
  readonly [Name in Exclude<keyof CommitContext, 'config'>]: () => CommitContext[Name];
};

type Lookups = Omit<Services, 'warnings'>;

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
  return {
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
    [SERVICES]: { warnings: [], ...lookups },
  };
}

interface StoredContext extends CommitContext {
  readonly commit: string;
  readonly parents: readonly string[];
  readonly [SERVICES]: Services;
}

/**
 * Returns the context of a commit of a push or of a range. All its facts are known, and are plain
 * values.
 */
export function storedContext<const Own extends object>(
  commit: Commit,
  branch: string | undefined,
  own: Own,
  config: GitConfig,
  lookups: Lookups,
): Own & StoredContext {
  return {
    commit: commit.id,
    parents: commit.parents,
    config,
    branch,
    author: commit.author,
    committer: commit.committer,
    isMerge: commit.parents.length > 1,
    rebasedBranch: undefined,
    [SERVICES]: { warnings: [], ...lookups },
    ...own,
  };
}
