/**
 * All that runs git or touches a file: config, message files, history and rewording. Node only.
 *
 * @module git-footer/repo
 */

export type { ConfigEntry } from '../message/settings.js';
export type { Commit, Person } from './commit.js';
export { readConfig } from './config.js';
export { RepoError, type RepoErrorCode } from './errors.js';
export { GitConfig } from './git-config.js';
export type { GitOptions } from './git-options.js';
export { readLabelFile } from './label-file.js';
export { type LogOptions, log } from './log.js';
export { type MessageFileOptions, type ReadMessageOptions, readMessageFile, writeMessageFile } from './message-file.js';
export { RewordError, type RewordErrorCode } from './reword/errors.js';
export type { RewordFunction } from './reword/plan.js';
export { type Reworded, type RewordOptions, type RewordResult, reword } from './reword/reword.js';
export { runCommand } from './run-command.js';
