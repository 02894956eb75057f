// What a rule is, and what it is told.

import type { CommitMessage } from '../message/index.js';
import type { GitConfig } from '../repo/git/config.js';
import type { Person } from '../repo/history/commit.js';

/** The hooks that get a message file, and may edit it. */
export type MessageHookName = 'commit-msg' | 'prepare-commit-msg' | 'applypatch-msg';

/** The hooks that see pushed commits, and can only refuse them. */
export type PushHookName = 'pre-push' | 'pre-receive' | 'update';

/** The hooks that {@link runHook} serves. */
export type HookName = MessageHookName | PushHookName;

/**
 * What every rule is told about its commit. A fact that costs a git process is worked out only when
 * it is read.
 */
export interface CommitContext {
  /** git's settings. */
  readonly config: GitConfig;
  /** The branch that the commit is bound for, without `refs/heads/`, if there is one. */
  readonly branch: string | undefined;
  /** Who wrote the change, also under `--author`, `--amend` and `git am`. */
  readonly author: Person;
  /** Who makes the commit. */
  readonly committer: Person;
  /** Whether the commit has, or will have, several parents. */
  readonly isMerge: boolean;
  /**
   * The branch that is being rebased, without `refs/heads/`. Outside a message hook, it is
   * `undefined`.
   */
  readonly rebasedBranch: string | undefined;
  /**
   * The paths that the commit changes against its first parent, from the top of the tree and in
   * git's order. A rename gives both names. The list is frozen.
   *
   * It is `undefined` where the paths cannot be known: for a title or a text alone, in
   * `applypatch-msg`, at the edge of a shallow clone, and in a message hook on a system that does not
   * show whether the commit is an amend.
   */
  readonly paths?: readonly string[] | undefined;
  /** The ids of a stored commit's parents. For a commit that is being made, it is `undefined`. */
  readonly parents?: readonly string[] | undefined;
  /** The absolute folder in which git runs, for a rule that asks git itself. */
  readonly cwd?: string | undefined;
}

/** An edited message, or nothing to leave it alone. In a push hook, edits have no effect. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function without `return` must fit
export type HookResult = CommitMessage | undefined | void;

/** What a {@link Rule} is told, wherever it runs. */
export interface RuleContext extends CommitContext {
  /** The hook that is running, or `check`. On a Gerrit server, it is `update`. */
  readonly hook: HookName | 'check';
  /** The commit's id, in a push hook and in `check`. A commit that is being made has no id yet. */
  readonly commit?: string | undefined;
  /** In a push hook, every ref that brings the commit. */
  readonly refs?: readonly string[] | undefined;
  /** Set by `git-footer check --fix`, where an edit counts as it does in a message hook. */
  readonly fixing?: boolean | undefined;
  /**
   * Set by `git-footer check --title`: the message is only a title, such as a pull request's, and
   * has no body or footer.
   */
  readonly titleOnly?: boolean | undefined;
}

/**
 * A function of a message and a context. The same rule runs in `commit-msg`, on a push and in
 * `git-footer check`.
 *
 * A rules module exports a rule, or a list of rules, as its default. A rule can also be passed to
 * `runHook` of `git-footer/hooks`.
 *
 * @example
 * ```ts
 * import { type Rule, reject } from 'git-footer/rules';
 *
 * const rule: Rule = (message, { isMerge }) => {
 *   if (!isMerge && !message.footer.has('Issue')) reject('Name the issue.');
 * };
 * export default rule;
 * ```
 */
export type Rule = (
  message: CommitMessage,
  context: RuleContext,
) => HookResult | Promise<HookResult>;

/** @internal Which of `git rebase --autosquash`'s commits a title marks, if any. */
export function fixupKind(title = ''): string | undefined {
  return /^(fixup|squash|amend)!(?= )/.exec(title)?.[1];
}
