/**
 * Perl's Git::Hooks, in TypeScript: its directives and its `$git` object for porting a script, and
 * its message plugins, driven by the same `githooks.*` settings. {@link check} runs those plugins
 * and your own rules on a range of commits. It needs Node.
 *
 * ```ts
 * import { COMMIT_MSG, perlRegex, run_hook } from 'git-footer/githooks';
 *
 * COMMIT_MSG((git, file) => {
 *   const key = git.get_config('githooks.issue', 'key') ?? '[A-Z]+-\\d+';
 *   if (!perlRegex(key).test(git.read_commit_msg_file(file))) git.fault('Name an issue.', { option: 'key' });
 * });
 * await run_hook(process.argv[1], ...process.argv.slice(2));
 * ```
 *
 * @module git-footer/githooks
 */

export type { CheckOptions } from '../../src/check/check-commits.js';
export type { CheckResult, Refusal } from '../../src/check/judge.js';
export type {
  GerritHookName,
  GitHookArguments,
  GitHookName,
  ScriptHookName,
} from '../../src/hooks/hook-names.js';
export { check } from './check.js';
export type { GerritOptions } from './gerrit/protocol.js';
export { checkLabels } from './plugins/check-labels.js';
export { checkLog, type Fault, type PluginContext } from './plugins/check-log.js';
export { gerritChangeId } from './plugins/gerrit-change-id.js';
export { type PrepareLogContext, prepareLog } from './plugins/prepare-log.js';
export { perlRegex } from './regex/perl-regex.js';
export type { ScriptCommit } from './script/commit.js';
export type { ConfigTree } from './script/config-tree.js';
export {
  APPLYPATCH_MSG,
  COMMIT_MSG,
  COMMIT_RECEIVED,
  type Directive,
  DRAFT_PUBLISHED,
  FSMONITOR_WATCHMAN,
  P4_CHANGELIST,
  P4_POST_CHANGELIST,
  P4_PRE_SUBMIT,
  P4_PREPARE_CHANGELIST,
  PATCHSET_CREATED,
  POST_APPLYPATCH,
  POST_CHECKOUT,
  POST_COMMIT,
  POST_INDEX_CHANGE,
  POST_MERGE,
  POST_RECEIVE,
  POST_REWRITE,
  POST_UPDATE,
  PRE_APPLYPATCH,
  PRE_AUTO_GC,
  PRE_COMMIT,
  PRE_MERGE_COMMIT,
  PRE_PUSH,
  PRE_REBASE,
  PRE_RECEIVE,
  PREPARE_COMMIT_MSG,
  PROC_RECEIVE,
  PUSH_TO_CHECKOUT,
  REF_UPDATE,
  REFERENCE_TRANSACTION,
  type ScriptArguments,
  type ScriptFunction,
  type ScriptResult,
  SENDEMAIL_VALIDATE,
  SUBMIT,
  UPDATE,
} from './script/directives.js';
export {
  type DriverOptions,
  type ErrorCount,
  GITHOOKS_CHECK_AFFECTED_REFS,
  GITHOOKS_CHECK_MESSAGE_FILE,
  GITHOOKS_CHECK_PATCHSET,
  GITHOOKS_CHECK_PRE_COMMIT,
} from './script/drivers.js';
export type { FaultDetails } from './script/faults.js';
export { read_commit_msg_file, write_commit_msg_file } from './script/message-files.js';
export { Repository } from './script/repository.js';
export type { RunOptions } from './script/run-options.js';
export { run_hook, type ScriptOutcome, type TestCall, test_hook } from './script/run-script.js';
