import type { CommitMessage } from '../message/index.js';
import type {
  CommitContext,
  HookName,
  HookResult,
  MessageHookName,
  PushHookName,
} from '../rule/rule.js';

/** Where git took the first draft of a message from. */
export type MessageSource = 'message' | 'template' | 'merge' | 'squash' | 'commit';

/** What a function of a message hook is told. */
export interface MessageContext extends CommitContext {
  /** The hook that is running. */
  readonly hook: MessageHookName;
  /**
   * The checked-out branch without `refs/heads/`, or `undefined` if HEAD is detached, as in a
   * rebase.
   */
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
  /**
   * The branch that {@link ref} names, without `refs/heads/`. For Gerrit's `refs/for/main%topic=x`,
   * it is `main`. For a tag, it is `undefined`.
   */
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
  /** Runs on the receiving side, once for each push. */
  'pre-receive': PushContext;
  /** Runs on the receiving side, once for each ref. */
  update: PushContext;
}

/** A hook author's function. It refuses by calling {@link reject}. */
export type HookFunction<Name extends HookName = HookName> = (
  message: CommitMessage,
  context: HookContexts[Name],
) => HookResult | Promise<HookResult>;
