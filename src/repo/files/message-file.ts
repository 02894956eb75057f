import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { CommitMessage, type ParseOptions } from '../../message/index.js';
import { messageEnd, SCISSORS, textStart } from '../../message/internal.js';
import { decode, type Encoding, encode, refuseUnknownEncoding } from '../encoding/codecs.js';
import { namedEncoding } from '../encoding/legacy-encodings.js';
import { findStray } from '../encoding/stray-bytes.js';
import { refuseMixing, refuseNul } from '../encoding/unreadable-text.js';
import { type GitConfig, readConfig } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import { ifInRepository, pathToTop } from '../git/folders.js';
import { cleanupOptions, gitConverts } from './cleanup.js';
import { INPUT_LIMIT, readBytes, readHead, type Source, tooLarge } from './read-bytes.js';
import { replaceFile } from './replace-file.js';

/**
 * Options of {@link readMessageFile} and {@link writeMessageFile}. A relative path starts at `cwd`.
 */
export interface MessageFileOptions extends GitOptions {
  /** git's settings, if you have them already. The default is to read them. */
  readonly config?: GitConfig | undefined;
}

/** Options of {@link readMessageFile}. */
export interface ReadMessageOptions extends MessageFileOptions {
  /** Whether git runs an editor on the file. The default is yes, unless `GIT_EDITOR` is `:`. */
  readonly editor?: boolean | undefined;
  /**
   * The parse options to use in place of those that follow from git's settings. With `{}`, every
   * line belongs to the message.
   */
  readonly parse?: ParseOptions | undefined;
}

/** @internal */
export function fileSettings(
  config: GitConfig,
  encoding = config.get('i18n.commitEncoding'),
): FileSettings {
  return { config, encoding: namedEncoding(encoding) };
}

/**
 * Reads a message file as git will read it: with git's comment prefix, cleanup mode, scissors line
 * and `i18n.commitEncoding`.
 *
 * A byte that is invalid in the encoding is read as a lone surrogate. {@link writeMessageFile}
 * turns that surrogate back into the same byte.
 *
 * @throws A {@link RepoError} with the code `unreadable-file`, `too-large`, `not-text` or
 *   `unknown-encoding`. A bad setting is a `ConfigError`, with the code `invalid-config`.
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
  return readHookFile(locate(path, options), fileSettings(config), parse, editor);
}

/**
 * Writes a message file in the file's encoding. The file is replaced whole or not at all. The
 * file's mode stays, and a symbolic link stays a link.
 *
 * @returns Whether the file was written. A file that already holds these bytes is left alone.
 * @throws A {@link RepoError} with the code `unwritable-file`, or `unencodable` for a character
 *   that the encoding lacks. The code is `not-text` if the edit would mix two encodings.
 */
export function writeMessageFile(
  path: string,
  message: CommitMessage | string,
  options: MessageFileOptions = {},
): boolean {
  const file = locate(path, options);
  const settings = fileSettings(options.config ?? readConfig(options));
  return writeHookFile(file, message.toString(), settings);
}

/** @internal */
export interface FileSettings {
  readonly config: GitConfig;
  readonly encoding: Encoding | undefined;
}

// The diff of `git commit -v` is not the author's doing, so it may take a file past the usual
// limit.
const VERBOSE_LIMIT = 4 * INPUT_LIMIT;

/** @internal */
export function readFileBytes(path: string): Buffer {
  const head = readHead(path, INPUT_LIMIT + 1);
  if (head.length <= INPUT_LIMIT) return head;
  if (head.includes(SCISSORS)) return readBytes(path, VERBOSE_LIMIT);
  throw tooLarge(path, INPUT_LIMIT);
}

/**
 * @internal Returns the message with its comment lines, and without the diff below a scissors line.
 */
export function textAboveScissors(message: CommitMessage): string {
  const text = message.toString();
  return text.slice(0, messageEnd(text, textStart(text), message.options));
}

/**
 * @internal Returns the path of a message file. git names the file from the top of the work tree,
 *   and a hook may have changed to a subfolder.
 */
export function locate(path: string, options: GitOptions = {}): string {
  const given = options.cwd === undefined ? path : resolve(options.cwd, path);
  if (!path.startsWith('.git/') || existsSync(given)) return given;
  const top = ifInRepository(() => pathToTop(options));
  return top ? resolve(realpathSync(options.cwd ?? '.'), top, path) : given;
}

/** @internal */
export function runsEditor(env: NonNullable<GitOptions['env']> = process.env): boolean {
  return env.GIT_EDITOR !== ':';
}

/**
 * @internal Refuses a message that was not read as its author wrote it. Comments and a diff may
 * hold anything.
 */
export function refuseMisread(
  message: CommitMessage,
  encoding: Encoding | undefined,
  source: Source,
): void {
  refuseNul(textAboveScissors(message), source);
  if (encoding !== undefined && textStart(message.text) === 0) {
    refuseUnknownEncoding(message.clean().text, encoding);
  }
}

/** @internal */
export function readHookFile(
  file: string,
  { config, encoding }: FileSettings,
  parse?: ParseOptions,
  editor = runsEditor(),
): CommitMessage {
  const text = decode(readFileBytes(file), encoding, file);
  const message = CommitMessage.parse(text, parse ?? cleanupOptions(file, text, config, editor));
  refuseMisread(message, encoding, file);
  return message;
}

/** @internal Writes a message file, unless it already holds the text. Returns whether it wrote. */
export function writeHookFile(
  file: string,
  text: string,
  { config, encoding }: FileSettings,
): boolean {
  const old =
    existsSync(file) && statSync(file).isFile() ? readHead(file, VERBOSE_LIMIT + 1) : undefined;
  const bytes = encode(text, old, encoding, file);
  if (old?.equals(bytes)) return false;
  if (old && findStray(text) !== -1 && !gitConverts(file, encoding)) {
    // Comments and a diff may hold any bytes, as git drops them.
    const message = CommitMessage.parse(
      text,
      cleanupOptions(file, text, config, runsEditor()),
    ).clean();
    refuseMixing(decode(old, encoding, file), message.text, file, encoding);
  }
  replaceFile(file, bytes);
  return true;
}
