// How a terminal and its shell differ by system.

import { isatty } from 'node:tty';
import { printable } from '../support/printable.js';
import { shellWord } from '../support/shell-quote.js';

/**
 * A command for a person to paste, or `undefined` if a word cannot be written for this system. On Windows
 * the shell may be cmd.exe, PowerShell or Git Bash, and only double quotes around plain text suit all three.
 */
export function commandLine(words: readonly string[], platform: string = process.platform): string | undefined {
  if (words.some((word) => printable(word) !== word)) return undefined;
  if (platform !== 'win32') return words.map(shellWord).join(' ');
  if (words.some((word) => /["$`%!\\\u201c-\u201e]/.test(word))) return undefined;
  return words.map((word) => (/^\w[\w./:-]*$|^--?[a-zA-Z-]*$/.test(word) ? word : `"${word}"`)).join(' ');
}

/** A path as git and every shell take it. */
export function withSlashes(path: string, platform: string = process.platform): string {
  return platform === 'win32' ? path.replaceAll('\\', '/') : path;
}

/** A Windows console shows raw bytes in its own code page, and Node's stream converts them. Gives whether it was one. */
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
