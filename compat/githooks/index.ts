/**
 * Git::Hooks' message plugins and file functions, driven by its `githooks.*` settings. Node only.
 *
 * @module git-footer/githooks
 */

export type { Refusal } from '../../src/hooks/commit-checks.js';
export { type CheckOptions, type CheckResult, check } from './check.js';
export { checkLabels } from './check-labels.js';
export { checkLog, type Fault, type PluginContext } from './check-log.js';
export { gerritChangeId } from './gerrit-change-id.js';
export { read_commit_msg_file, write_commit_msg_file } from './message-files.js';
export { type PrepareLogContext, prepareLog } from './prepare-log.js';
