/**
 * Work with a real repository: read its history and its config, reword commits, and read and write
 * message files. It needs Node.
 *
 * ```ts
 * import { log, reword } from 'git-footer/repo';
 *
 * for await (const { id, author, message } of log('main..topic')) {
 *   if (!message.footer.has('Reviewed-by')) console.log(id, author.name, message.title);
 * }
 * await reword('main..topic', (message) => message.ensureFooter('Reviewed-by', 'Bo <bo@example.com>'));
 * ```
 *
 * @module git-footer/repo
 */
export type { ConfigEntry } from '../message/trailer-settings.js';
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
