import type { CommitMessage } from '../../message/commit-message.js';
import type { ParseOptions } from '../../message/parse-options.js';
import { namedEncoding } from '../encoding/legacy-encodings.js';
import type { GitConfig } from '../git/config.js';
import type { GitOptions } from '../git/git-options.js';
import { readConfig } from '../git/read-config.js';
import { type FileSettings, locate, readGitFile, runsEditor, writeGitFile } from './git-file.js';

/** Options of {@link readMessageFile} and {@link writeMessageFile}. A relative path starts at `cwd`. */
export interface MessageFileOptions extends GitOptions {
  /** git's settings, if you have them already. The default is to read them. */
  readonly config?: GitConfig | undefined;
}

/** Options of {@link readMessageFile}. */
export interface ReadMessageOptions extends MessageFileOptions {
  /** Whether git runs an editor on the file. The default is yes, unless `GIT_EDITOR` is `:`. */
  readonly editor?: boolean | undefined;
  /** How to read the text, in place of what git's settings say. `{}` takes every line as message. */
  readonly parse?: ParseOptions | undefined;
}

/** @internal */
export function fileSettings(config: GitConfig, encoding = config.get('i18n.commitEncoding')): FileSettings {
  return { config, encoding: namedEncoding(encoding) };
}

/**
 * Reads a message file as git will: with its comment prefix, cleanup mode, scissors line and
 * `i18n.commitEncoding`. A byte that is invalid in the encoding reads as a lone surrogate, which
 * {@link writeMessageFile} turns back into that byte.
 *
 * @example
 * ```ts
 * import { readMessageFile, writeMessageFile } from 'git-footer/repo';
 *
 * const path = '.git/COMMIT_EDITMSG';
 * writeMessageFile(path, readMessageFile(path).ensureFooter('Issue', '7'));
 * ```
 */
export function readMessageFile(path: string, options: ReadMessageOptions = {}): CommitMessage {
  const { config = readConfig(options), parse, editor = runsEditor(options.env) } = options;
  return readGitFile(locate(path, options), fileSettings(config), parse, editor);
}

/**
 * Writes a message file in its encoding, whole or not at all. The mode stays, and a symbolic link
 * stays a link. A character that the encoding cannot hold is a {@link RepoError}.
 *
 * @returns Whether it wrote: a file that already holds these bytes is left alone.
 */
export function writeMessageFile(
  path: string,
  message: CommitMessage | string,
  options: MessageFileOptions = {},
): boolean {
  return writeGitFile(locate(path, options), message.toString(), fileSettings(options.config ?? readConfig(options)));
}
