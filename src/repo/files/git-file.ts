// The file in which git hands a message to the editor and to hooks.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { CommitMessage } from '../../message/commit-message.js';
import { messageEnd, type ParseOptions, SCISSORS } from '../../message/parse-options.js';
import { textStart } from '../../message/read/lines.js';
import { decode, type Encoding, encode, refuseUnknownEncoding } from '../encoding/codecs.js';
import { refuseNul } from '../encoding/unreadable-text.js';
import type { GitConfig } from '../git/config.js';
import type { GitOptions } from '../git/git-options.js';
import { ifInRepository, pathToTop } from '../git/run-git.js';
import { cleanupOptions } from './cleanup.js';
import { INPUT_LIMIT, readBytes, readHead, type Source, tooLarge } from './read-bytes.js';
import { replaceFile } from './replace-file.js';

export interface FileSettings {
  readonly config: GitConfig;
  readonly encoding: Encoding | undefined;
}

// The diff of `git commit -v` is not the author's doing, so it may take a file past the usual limit.
const VERBOSE_LIMIT = 4 * INPUT_LIMIT;

export function readFileBytes(path: string): Buffer {
  const head = readHead(path, INPUT_LIMIT + 1);
  if (head.length <= INPUT_LIMIT) return head;
  if (head.includes(SCISSORS)) return readBytes(path, VERBOSE_LIMIT);
  throw tooLarge(path, INPUT_LIMIT);
}

/** The part of the text that is message or comment. */
export function aboveCut(message: CommitMessage): string {
  const text = message.toString();
  return text.slice(0, messageEnd(text, textStart(text), message.options));
}

/** git names its file from the top of the work tree, and a hook may have moved to a folder below. */
export function locate(path: string, options: GitOptions = {}): string {
  const given = options.cwd === undefined ? path : resolve(options.cwd, path);
  if (!path.startsWith('.git/') || existsSync(given)) return given;
  const top = ifInRepository(() => pathToTop(options));
  return top ? resolve(realpathSync(options.cwd ?? '.'), top, path) : given;
}

export function runsEditor(env: NonNullable<GitOptions['env']> = process.env): boolean {
  return env.GIT_EDITOR !== ':';
}

/** Refuses a message that was not read as its author wrote it. Comments and a diff may hold anything. */
export function refuseMisread(message: CommitMessage, encoding: Encoding | undefined, source: Source): void {
  refuseNul(aboveCut(message), source);
  if (encoding !== undefined && textStart(message.text) === 0) refuseUnknownEncoding(message.clean().text, encoding);
}

export function readGitFile(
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

/** Gives whether it wrote. */
export function writeGitFile(file: string, text: string, { encoding }: FileSettings): boolean {
  const old = existsSync(file) && statSync(file).isFile() ? readHead(file, VERBOSE_LIMIT + 1) : undefined;
  const bytes = encode(text, old, encoding, file);
  if (old?.equals(bytes)) return false;
  replaceFile(file, bytes);
  return true;
}
