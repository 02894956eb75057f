// How a terminal and its shell differ by system.

import { isatty } from 'node:tty';
import { printable } from '../support/printable.js';
import { shellWord } from '../support/shell-quote.js';

/** Characters that one of the shells of Windows acts on, even inside double quotes. */
const SPECIAL_ON_WINDOWS = /["$`%!\\\u201c-\u201e]/;

/** A word that needs no quotes on Windows, such as `C:/rules.ts` or `--fix`. */
const PLAIN_ON_WINDOWS = /^\w[\w./:-]*$|^--?[a-zA-Z-]*$/;

/**
 * Returns a command for a person to paste, or `undefined` if a word cannot be written for this
 * system. On Windows the shell may be cmd.exe, PowerShell or Git Bash. Only double quotes around
 * plain text suit all three.
 */
export function commandLine(
  words: readonly string[],
  platform: string = process.platform,
): string | undefined {
  if (words.some((word) => printable(word) !== word)) return undefined;
  if (platform !== 'win32') return words.map(shellWord).join(' ');
  if (words.some((word) => SPECIAL_ON_WINDOWS.test(word))) return undefined;
  return words.map((word) => (PLAIN_ON_WINDOWS.test(word) ? word : `"${word}"`)).join(' ');
}

/** Returns a path with forward slashes, which git and every shell take. */
export function withSlashes(path: string, platform: string = process.platform): string {
  return platform === 'win32' ? path.replaceAll('\\', '/') : path;
}

/**
 * Writes through Node's stream if the descriptor is a Windows console, which would show raw bytes
 * in its own code page. Returns whether it wrote.
 */
export function writeToConsole(descriptor: 1 | 2, data: string | Buffer): boolean {
  if (process.platform !== 'win32' || !isatty(descriptor)) return false;
  process[descriptor === 1 ? 'stdout' : 'stderr'].write(data);
  return true;
}

export function endOfInputKeys(platform: string = process.platform): string {
  return platform === 'win32' ? 'Ctrl-Z and Enter' : 'Ctrl-D';
}

/** Whether a command may hold a pipeline of sh. */
export function hasPosixShell(): boolean {
  return process.platform !== 'win32';
}
