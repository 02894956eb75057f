/**
 * All that runs git or touches a file: config, message files and history. Node only.
 *
 * @module git-footer/repo
 */

export type { ConfigEntry } from '../message/settings.js';
export { readConfig } from './config.js';
export { RepoError, type RepoErrorCode } from './errors.js';
export { GitConfig } from './git-config.js';
export type { GitOptions } from './git-options.js';
export { readLabelFile } from './label-file.js';
export { type Commit, type LogOptions, log } from './log.js';
export { type MessageFileOptions, type ReadMessageOptions, readMessageFile, writeMessageFile } from './message-file.js';
export { runCommand } from './run-command.js';
