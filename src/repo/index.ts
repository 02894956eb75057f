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
export type { ConfigEntry } from '../message/internal.js';
export { RepoError, type RepoErrorCode } from './errors.js';
export { readLabelFile } from './files/label-file.js';
export {
  type MessageFileOptions,
  type ReadMessageOptions,
  readMessageFile,
  writeMessageFile,
} from './files/message-file.js';
export { GitConfig, readConfig } from './git/config.js';
export type { GitOptions } from './git/environment.js';
export { runCommand } from './git/trailer-command.js';
export type { Commit, Person } from './history/commit.js';
export { type LogOptions, log } from './history/log.js';
export { applyMailmap } from './history/mailmap.js';
export { RewordError, type RewordErrorCode } from './reword/errors.js';
export type { RewordFunction } from './reword/new-message.js';
export { type MovedRef, type RewordOptions, type RewordResult, reword } from './reword/reword.js';
export type { Reworded } from './reword/reworded.js';
