// What the engine does for the ready rules, which are pure and so cannot ask git or print.

import type { Identity } from '../message/index.js';
import type { Finding } from './findings.js';

/** The commit that a new commit replaces, or may replace. */
export interface Amended {
  readonly text: string;
  /** False where the system does not show git's options, so that this may be no amend. */
  readonly isSure: boolean;
}

/** The commit that a fixup is for. */
export interface FixupTarget {
  readonly id: string;
  /** The arguments with which a rebase takes in both commits. */
  readonly rebaseArguments: readonly string[];
  /** Whether the default branch of a remote has the target. */
  readonly isOnDefaultBranch: boolean;
}

export interface Services {
  /** The warnings of the rule that is running. The engine takes them out after each rule. */
  readonly warnings: Finding[];
  /**
   * In pre-push, says whether the commit is somebody else's, so that the pusher should not reword
   * it.
   */
  readonly isUpstream?: (() => boolean) | undefined;
  /**
   * In pre-push, collects the errors that were not raised because the commit is somebody else's.
   */
  readonly excused?: Finding[] | undefined;
  /** In pre-push, says whether another remote has a commit. */
  readonly isPublished?: ((id: string) => boolean) | undefined;
  /** For a stored fixup, returns the commit that the fixup names. */
  readonly fixupTarget?: (() => FixupTarget | undefined) | undefined;
  /** Says whether Jujutsu made the stored commit, or the commit that is being amended. */
  readonly isJujutsuCommit?: (() => boolean) | undefined;
  /** In a message hook, returns the commit at HEAD, unless the new commit is known to be no amend. */
  readonly amended?: (() => Amended | undefined) | undefined;
  /** In a message hook, returns the message of the commit that is being picked. */
  readonly picked?: (() => string | undefined) | undefined;
  /** Returns these people as `.mailmap` names them. */
  readonly mailmap?: ((people: readonly Identity[]) => Identity[]) | undefined;
}

/** The key of a context's services, which is the same in every copy of this package. */
export const SERVICES: unique symbol = Symbol.for('git-footer.services');

/**
 * Returns the services of a context. A context that a user has written as a literal has no
 * services.
 */
export function servicesOf(context: unknown): Services | undefined {
  return (context as { [SERVICES]?: Services } | undefined)?.[SERVICES];
}
