// The names of all of git's hooks and of Gerrit's hooks, and the groups that they fall into.

import type { HookName, MessageHookName } from '../rule/rule.js';

/** The arguments that git gives each of its hooks. */
export interface GitHookArguments {
  /** Runs in `git am`, and may edit the message. */
  'applypatch-msg': [file: string];
  /** Runs in `git am`, after the patch is applied. */
  'pre-applypatch': [];
  /** Runs in `git am`, after the commit is made. */
  'post-applypatch': [];
  /** Runs before a commit asks for its message. */
  'pre-commit': [];
  /** Runs before a merge makes its commit. */
  'pre-merge-commit': [];
  /** Runs before the editor, and may edit the draft. */
  'prepare-commit-msg': [file: string, source?: string, commit?: string];
  /** Runs after the editor, and may edit the message. */
  'commit-msg': [file: string];
  /** Runs after a commit is made. */
  'post-commit': [];
  /** Runs before a rebase. */
  'pre-rebase': [upstream: string, branch?: string];
  /** Runs after a checkout or a switch. */
  'post-checkout': [oldHead: string, newHead: string, isBranch: string];
  /** Runs after a merge. */
  'post-merge': [isSquash: string];
  /** Runs on the sending side of a push. */
  'pre-push': [remote: string, url: string];
  /** Runs on the receiving side, once a push. */
  'pre-receive': [];
  /** Runs on the receiving side, once a ref. */
  update: [ref: string, oldId: string, newId: string];
  /** Runs on the receiving side, in place of its own ref updates. */
  'proc-receive': [];
  /** Runs on the receiving side, after the refs have moved. */
  'post-receive': [];
  /** Runs on the receiving side, with the refs that have moved. */
  'post-update': [...refs: string[]];
  /** Runs at each step of a change to refs. */
  'reference-transaction': [state: string];
  /** Runs when a push moves the checked-out branch. */
  'push-to-checkout': [commit: string];
  /** Runs before `git gc --auto`. */
  'pre-auto-gc': [];
  /** Runs after an amend or a rebase. */
  'post-rewrite': [command: string];
  /** Runs before `git send-email` sends a mail. */
  'sendemail-validate': [file: string, headersFile?: string];
  /** Runs to list the files that have changed. */
  'fsmonitor-watchman': [version: string, token: string];
  /** Runs after the text of a Perforce changelist is edited. */
  'p4-changelist': [file: string];
  /** Runs before the text of a Perforce changelist is edited. */
  'p4-prepare-changelist': [file: string];
  /** Runs after `git p4 submit`. */
  'p4-post-changelist': [];
  /** Runs before `git p4 submit`. */
  'p4-pre-submit': [];
  /** Runs after the index is written. */
  'post-index-change': [workTreeChanged: string, skipBitsChanged: string];
}

/** The name of any of git's own hooks. */
export type GitHookName = keyof GitHookArguments;

export const GIT_HOOKS: readonly GitHookName[] = [
  'applypatch-msg',
  'pre-applypatch',
  'post-applypatch',
  'pre-commit',
  'pre-merge-commit',
  'prepare-commit-msg',
  'commit-msg',
  'post-commit',
  'pre-rebase',
  'post-checkout',
  'post-merge',
  'pre-push',
  'pre-receive',
  'update',
  'proc-receive',
  'post-receive',
  'post-update',
  'reference-transaction',
  'push-to-checkout',
  'pre-auto-gc',
  'post-rewrite',
  'sendemail-validate',
  'fsmonitor-watchman',
  'p4-changelist',
  'p4-prepare-changelist',
  'p4-post-changelist',
  'p4-pre-submit',
  'post-index-change',
];

/** Whether git writes lines to the hook's standard input, and then closes it. */
export function readsInput(hook: string): boolean {
  return [
    'pre-push',
    'pre-receive',
    'post-receive',
    'post-rewrite',
    'reference-transaction',
  ].includes(hook);
}

/** The hooks of a Gerrit server. `draft-published` exists only in old versions. */
export type GerritHookName =
  'commit-received' | 'ref-update' | 'submit' | 'patchset-created' | 'draft-published';

export const GERRIT_HOOKS: readonly GerritHookName[] = [
  'commit-received',
  'ref-update',
  'submit',
  'patchset-created',
  'draft-published',
];

export function isGerritHook(name: string): name is GerritHookName {
  return GERRIT_HOOKS.some((hook) => hook === name);
}

/** The name of any of git's hooks, or of Gerrit's. */
export type ScriptHookName = GitHookName | GerritHookName;

export function isScriptHook(name: string): name is ScriptHookName {
  return isGerritHook(name) || GIT_HOOKS.some((hook) => hook === name);
}

/** The hooks that get a message file. */
export const MESSAGE_HOOKS = ['commit-msg', 'prepare-commit-msg', 'applypatch-msg'] as const;

/** The hooks that `runHook` serves. */
export const HOOKS: readonly HookName[] = [...MESSAGE_HOOKS, 'pre-push', 'pre-receive', 'update'];

export function isHookName(name: string): name is HookName {
  return HOOKS.some((hook) => hook === name);
}

export function isMessageHook(name: string): name is MessageHookName {
  return MESSAGE_HOOKS.some((hook) => hook === name);
}

/**
 * What a hook does on a server: it can refuse a push, is told of a finished push, or does upkeep.
 */
type ServerJob = 'guard' | 'notice' | 'upkeep';

const SERVER_HOOKS: ReadonlyMap<string, ServerJob> = new Map([
  ['pre-receive', 'guard'],
  ['update', 'guard'],
  ['proc-receive', 'guard'],
  ['push-to-checkout', 'guard'],
  ['post-receive', 'notice'],
  ['post-update', 'upkeep'],
  ['reference-transaction', 'upkeep'],
  ['pre-auto-gc', 'upkeep'],
]);

/**
 * Returns the job of one of git's hooks on a server, or `undefined` if a server does not run it.
 */
export function serverJobOf(hook: string): ServerJob | undefined {
  return SERVER_HOOKS.get(hook);
}

/** Whether the hook guards a server, where a check that cannot run must refuse the push. */
export function guardsServer(hook: string): boolean {
  return isGerritHook(hook) || serverJobOf(hook) === 'guard';
}
