// The one builder of what a rule is told.

import type { GitConfig } from '../repo/git/config.js';
import type { Commit } from '../repo/history/commit.js';
import type { CommitContext } from '../rule/rule.js';
import type { Services } from '../rule/services.js';
import { SERVICES } from '../rule/services.js';

/** How to learn each fact about a commit. Some cost a git process, so each is asked only when a rule reads it. */
export type Facts = { readonly [Name in Exclude<keyof CommitContext, 'config'>]: () => CommitContext[Name] };

type Lookups = Omit<Services, 'warnings'>;

/** `own` holds the properties that only this hook has. */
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
    [SERVICES]: { ...lookups, warnings: [] },
  };
}

/** The context of a commit that exists already: one of a push, or of a range. */
export function storedContext<const Own extends object>(
  commit: Commit,
  branch: string | undefined,
  own: Own,
  config: GitConfig,
  lookups: Lookups,
): Own & CommitContext & { commit: string; parents: readonly string[] } {
  const facts: Facts = {
    branch: () => branch,
    author: () => commit.author,
    committer: () => commit.committer,
    isMerge: () => commit.parents.length > 1,
    rebasedBranch: () => undefined,
  };
  return makeContext({ commit: commit.id, parents: commit.parents, ...own }, config, facts, lookups);
}
