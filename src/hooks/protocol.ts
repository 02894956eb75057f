import type { CommitMessage } from '../message/index.js';
import type { GitConfig } from '../repo/git/config.js';
import type { Person } from '../repo/history/commit.js';

export const MESSAGE_HOOKS = ['commit-msg', 'prepare-commit-msg', 'applypatch-msg'] as const;
export const HOOKS: readonly HookName[] = [...MESSAGE_HOOKS, 'pre-push', 'pre-receive', 'update'];

/** The hooks that get a message file, and may edit it. */
export type MessageHookName = 'commit-msg' | 'prepare-commit-msg' | 'applypatch-msg';

/** The hooks that see pushed commits, and can only refuse them. */
export type PushHookName = 'pre-push' | 'pre-receive' | 'update';

/** The hooks that {@link runHook} serves. */
export type HookName = MessageHookName | PushHookName;

/** Where git took the first draft of a message from. */
export type MessageSource = 'message' | 'template' | 'merge' | 'squash' | 'commit';

/** What every function is told about its commit. What costs a git process is worked out when it is read. */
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
  /** The branch that is being rebased, without `refs/heads/`. Only a message hook can have one. */
  readonly rebasedBranch: string | undefined;
}

/** What a function of a message hook is told. */
export interface MessageContext extends CommitContext {
  /** The hook that is running. */
  readonly hook: MessageHookName;
  /** The checked-out branch without `refs/heads/`, or `undefined` if HEAD is detached, as in a rebase. */
  readonly branch: string | undefined;
  /** The message file's path. */
  readonly file: string;
}

/** What a `prepare-commit-msg` function is told. */
export interface PrepareContext extends MessageContext {
  /** The draft's source, or `undefined` for a plain `git commit`. */
  readonly source: MessageSource | undefined;
  /** With the source `commit`, the revision that the draft is from: `HEAD` for `--amend`. */
  readonly commit: string | undefined;
}

/** What a function of a push hook is told about one new commit. */
export interface PushContext extends CommitContext {
  /** The hook that is running. */
  readonly hook: PushHookName;
  /** The commit's id. */
  readonly commit: string;
  /** The ids of its parents; a merge has several. */
  readonly parents: readonly string[];
  /** The full name of the ref on the receiving side: the first of {@link refs}. */
  readonly ref: string;
  /** Every ref of this push that brings the commit, branches first. */
  readonly refs: readonly string[];
  /** The branch that {@link ref} names, without `refs/heads/`; `undefined` for a tag. */
  readonly branch: string | undefined;
}

/** The context of each hook. */
export interface HookContexts {
  /** Runs after the editor, and may edit or refuse. */
  'commit-msg': MessageContext;
  /** Runs before the editor. */
  'prepare-commit-msg': PrepareContext;
  /** Runs in `git am`. */
  'applypatch-msg': MessageContext;
  /** Runs on the sending side. */
  'pre-push': PushContext;
  /** Runs on the receiving side, once a push. */
  'pre-receive': PushContext;
  /** Runs on the receiving side, once a ref. */
  update: PushContext;
}

/** An edited message, or nothing to leave it alone. In a push hook, edits have no effect. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function without `return` must fit
export type HookResult = CommitMessage | undefined | void;

/** A hook author's function. It refuses by calling {@link reject}. */
export type HookFunction<Name extends HookName = HookName> = (
  message: CommitMessage,
  context: HookContexts[Name],
) => HookResult | Promise<HookResult>;

/** What a {@link Rule} is told, wherever it runs. */
export interface RuleContext extends CommitContext {
  /** The hook that is running, or `check`. On a Gerrit server, it is `update`. */
  readonly hook: HookName | 'check';
  /** The commit's id, once it has one: in a push hook and in `check`. */
  readonly commit?: string | undefined;
  /** In a push hook, every ref that brings the commit. */
  readonly refs?: readonly string[] | undefined;
  /** Set by `git-footer check --fix`, where an edit counts as it does in a message hook. */
  readonly fixing?: boolean | undefined;
}

/**
 * A function that runs unchanged in `commit-msg`, on a push and in `git-footer check`. A rules module
 * exports one, or a list of them, as its default. It also fits {@link runHook}.
 *
 * @example
 * ```ts
 * import { type Rule, reject } from 'git-footer/hooks';
 *
 * const rule: Rule = (message, { isMerge }) => {
 *   if (!isMerge && !message.footer.has('Issue')) reject('Name the issue.');
 * };
 * export default rule;
 * ```
 */
export type Rule = (message: CommitMessage, context: RuleContext) => HookResult | Promise<HookResult>;

export function isHookName(name: string): name is HookName {
  return HOOKS.some((hook) => hook === name);
}

export function isMessageHook(name: string): name is MessageHookName {
  return MESSAGE_HOOKS.some((hook) => hook === name);
}

export function branchOf(ref: string): string | undefined {
  return ref.startsWith('refs/heads/') ? ref.slice('refs/heads/'.length) : undefined;
}
