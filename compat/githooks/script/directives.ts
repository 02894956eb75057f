// The directives with which a script registers its functions. Each directive is named after a hook.

import type {
  GerritHookName,
  GitHookArguments,
  ScriptHookName,
} from '../../../src/hooks/hook-names.js';
import type { GerritOptions } from '../gerrit/protocol.js';
import type { Repository } from './repository.js';

/**
 * What a script's function returns. `false` and `0` refuse. `true`, `1` and `undefined` accept,
 * unless the function has recorded a fault. In JavaScript, a function may return the result of
 * `match`, whose `null` refuses.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a function without `return` must fit
export type ScriptResult = boolean | number | undefined | void;

/**
 * What a script's function gets after the repository: git's arguments, or Gerrit's as one object.
 */
export type ScriptArguments<Name extends ScriptHookName> = (GitHookArguments &
  Record<GerritHookName, [options: GerritOptions]>)[Name];

/** A function of a script. It gets the repository and the hook's arguments, and may be async. */
export type ScriptFunction<Name extends ScriptHookName> = (
  git: Repository,
  ...args: ScriptArguments<Name>
) => ScriptResult | Promise<ScriptResult>;

/**
 * Registers a function for {@link run_hook}. Returns the same function, so that you can export it
 * for a test.
 */
export type Directive<Name extends ScriptHookName> = (
  run: ScriptFunction<Name>,
) => ScriptFunction<Name>;

export type AnyFunction = (git: Repository, ...args: unknown[]) => unknown;

// A script's modules may load different copies of this package, and all must register in one place.
const REGISTERED: unique symbol = Symbol.for('git-footer.scriptFunctions');

export interface Registered {
  readonly hook: ScriptHookName;
  readonly run: AnyFunction;
  /** The plugin whose module registered the function. It is missing for a script's own function. */
  plugin?: string;
  readonly isDriver?: boolean;
}

export function registered(): Registered[] {
  const holder = process as { [REGISTERED]?: Registered[] };
  holder[REGISTERED] ??= [];
  return holder[REGISTERED];
}

function directive<Name extends ScriptHookName>(hook: Name): Directive<Name> {
  return (run) => {
    registered().push({ hook, run: run as unknown as AnyFunction });
    return run;
  };
}

/** Registers a function for `applypatch-msg`. */
export const APPLYPATCH_MSG: Directive<'applypatch-msg'> = directive('applypatch-msg');
/** Registers a function for `pre-applypatch`. */
export const PRE_APPLYPATCH: Directive<'pre-applypatch'> = directive('pre-applypatch');
/** Registers a function for `post-applypatch`. */
export const POST_APPLYPATCH: Directive<'post-applypatch'> = directive('post-applypatch');
/** Registers a function for `pre-commit`. */
export const PRE_COMMIT: Directive<'pre-commit'> = directive('pre-commit');
/** Registers a function for `pre-merge-commit`. */
export const PRE_MERGE_COMMIT: Directive<'pre-merge-commit'> = directive('pre-merge-commit');
/** Registers a function for `prepare-commit-msg`. */
export const PREPARE_COMMIT_MSG: Directive<'prepare-commit-msg'> = directive('prepare-commit-msg');
/**
 * Registers a function for `commit-msg`.
 *
 * @example
 * ```ts
 * import { COMMIT_MSG, run_hook } from 'git-footer/githooks';
 *
 * COMMIT_MSG((git, file) => {
 *   if (!git.read_commit_msg_file(file).includes('\n\n')) git.fault('Say why.');
 * });
 * await run_hook(process.argv[1], ...process.argv.slice(2));
 * ```
 */
export const COMMIT_MSG: Directive<'commit-msg'> = directive('commit-msg');
/** Registers a function for `post-commit`. */
export const POST_COMMIT: Directive<'post-commit'> = directive('post-commit');
/** Registers a function for `pre-rebase`. */
export const PRE_REBASE: Directive<'pre-rebase'> = directive('pre-rebase');
/** Registers a function for `post-checkout`. */
export const POST_CHECKOUT: Directive<'post-checkout'> = directive('post-checkout');
/** Registers a function for `post-merge`. */
export const POST_MERGE: Directive<'post-merge'> = directive('post-merge');
/** Registers a function for `pre-push`. */
export const PRE_PUSH: Directive<'pre-push'> = directive('pre-push');
/** Registers a function for `pre-receive`. */
export const PRE_RECEIVE: Directive<'pre-receive'> = directive('pre-receive');
/** Registers a function for `update`. */
export const UPDATE: Directive<'update'> = directive('update');
/** Registers a function for `proc-receive`. */
export const PROC_RECEIVE: Directive<'proc-receive'> = directive('proc-receive');
/** Registers a function for `post-receive`. */
export const POST_RECEIVE: Directive<'post-receive'> = directive('post-receive');
/** Registers a function for `post-update`. */
export const POST_UPDATE: Directive<'post-update'> = directive('post-update');
/** Registers a function for `reference-transaction`. */
export const REFERENCE_TRANSACTION: Directive<'reference-transaction'> =
  directive('reference-transaction');
/** Registers a function for `push-to-checkout`. */
export const PUSH_TO_CHECKOUT: Directive<'push-to-checkout'> = directive('push-to-checkout');
/** Registers a function for `pre-auto-gc`. */
export const PRE_AUTO_GC: Directive<'pre-auto-gc'> = directive('pre-auto-gc');
/** Registers a function for `post-rewrite`. */
export const POST_REWRITE: Directive<'post-rewrite'> = directive('post-rewrite');
/** Registers a function for `sendemail-validate`. */
export const SENDEMAIL_VALIDATE: Directive<'sendemail-validate'> = directive('sendemail-validate');
/** Registers a function for `fsmonitor-watchman`. */
export const FSMONITOR_WATCHMAN: Directive<'fsmonitor-watchman'> = directive('fsmonitor-watchman');
/** Registers a function for `p4-changelist`. */
export const P4_CHANGELIST: Directive<'p4-changelist'> = directive('p4-changelist');
/** Registers a function for `p4-prepare-changelist`. */
export const P4_PREPARE_CHANGELIST: Directive<'p4-prepare-changelist'> =
  directive('p4-prepare-changelist');
/** Registers a function for `p4-post-changelist`. */
export const P4_POST_CHANGELIST: Directive<'p4-post-changelist'> = directive('p4-post-changelist');
/** Registers a function for `p4-pre-submit`. */
export const P4_PRE_SUBMIT: Directive<'p4-pre-submit'> = directive('p4-pre-submit');
/** Registers a function for `post-index-change`. */
export const POST_INDEX_CHANGE: Directive<'post-index-change'> = directive('post-index-change');
/** Registers a function for Gerrit's `commit-received`. */
export const COMMIT_RECEIVED: Directive<'commit-received'> = directive('commit-received');
/** Registers a function for Gerrit's `ref-update`. */
export const REF_UPDATE: Directive<'ref-update'> = directive('ref-update');
/** Registers a function for Gerrit's `submit`. */
export const SUBMIT: Directive<'submit'> = directive('submit');
/** Registers a function for Gerrit's `patchset-created`. Its faults become a vote. */
export const PATCHSET_CREATED: Directive<'patchset-created'> = directive('patchset-created');
/** Registers a function for the `draft-published` of old Gerrit versions. */
export const DRAFT_PUBLISHED: Directive<'draft-published'> = directive('draft-published');
