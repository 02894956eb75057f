import { spawnSync } from 'node:child_process';
import { lines, trim } from '../../../src/message/internal.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { ConfigError, errorCode } from '../../../src/support/errors.js';
import { printable } from '../../../src/support/printable.js';

const SETTING = 'githooks.checklog.spelling';

// These patterns are strings, because a regex literal is compiled when the file loads, and Unicode
// classes are slow to compile.
const BOUNDARY = "[^\\p{L}\\p{M}\\p{N}_']";
const NOT_LETTER = '[\\p{N}_]';

/** Returns the words of three letters or more that aspell does not know. */
export function misspelledWords(
  text: string,
  language: string | undefined,
  { cwd, env }: GitOptions,
): string[] {
  // Only whole words count, so that a commit id or a name_like_this is not cut into nonsense.
  const boundary = new RegExp(BOUNDARY, 'u');
  const notLetter = new RegExp(NOT_LETTER, 'u');
  const words = [...new Set(text.split(boundary))]
    .map((token) => token.replace(/^'|'$/g, ''))
    .filter((token) => token.length >= 3 && !notLetter.test(token));
  const args = ['list', '--encoding=utf-8', ...(language ? [`--lang=${language}`] : [])];
  const { error, status, stdout, stderr } = spawnSync('aspell', args, {
    cwd,
    env,
    input: words.join('\n'),
    encoding: 'utf8',
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (errorCode(error) === 'ENOENT') {
    throw new ConfigError(SETTING, 'it needs aspell, which was not found on the PATH');
  }
  if (status !== 0) {
    throw new ConfigError(
      language ? `${SETTING}-lang` : SETTING,
      `aspell failed: ${printable(trim(stderr || String(error?.message)))}`,
    );
  }
  return [...new Set(Array.from(lines(stdout), (line) => trim(line.text)))];
}
