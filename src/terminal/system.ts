// How a terminal and its shell differ by system.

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
