import { builtin } from './builtin.js';
import type { GitOptions } from './git-options.js';
import { decodeUtf8, encodeUtf8 } from './stray-bytes.js';

// What `git rev-parse --local-env-vars` lists: git hides these from a trailer's command.
const REPOSITORY_VARIABLES = [
  'GIT_ALTERNATE_OBJECT_DIRECTORIES',
  'GIT_COMMON_DIR',
  'GIT_CONFIG',
  'GIT_CONFIG_COUNT',
  'GIT_CONFIG_PARAMETERS',
  'GIT_DIR',
  'GIT_GRAFT_FILE',
  'GIT_IMPLICIT_WORK_TREE',
  'GIT_INDEX_FILE',
  'GIT_NO_REPLACE_OBJECTS',
  'GIT_OBJECT_DIRECTORY',
  'GIT_PREFIX',
  'GIT_REPLACE_REF_BASE',
  'GIT_SHALLOW_FILE',
  'GIT_WORK_TREE',
];

function asOctal(text: string): string {
  return Array.from(encodeUtf8(text), (byte) => `\\0${byte.toString(8).padStart(3, '0')}`).join('');
}

/** Node passes arguments as UTF-8 only. Other bytes travel as escapes, which a first shell undoes. */
function shellArguments(script: string, value: string): string[] {
  if (script.isWellFormed() && value.isWellFormed()) return ['-c', script, 'sh', value];
  return ['-c', 'exec sh -c "$(printf %b "$1")" sh "$(printf %b "$2")"', 'sh', asOctal(script), asOctal(value)];
}

/**
 * Runs a trailer's configured command as git does: in a shell, with the value as `$1`, without
 * standard input and without git's repository variables. Pass it to `interpretTrailers`.
 *
 * @returns The command's output, or `undefined` if it failed.
 * @example
 * ```ts
 * import { runCommand } from 'git-footer/repo';
 *
 * runCommand('printf "<%s>" "$1"', '$(id)'); // => '<$(id)>'
 * ```
 */
export function runCommand(
  script: string,
  value: string,
  { cwd, env = process.env }: GitOptions = {},
): string | undefined {
  if (script.includes('\0') || value.includes('\0')) return undefined;
  const { status, stdout } = builtin('child_process').spawnSync('sh', shellArguments(script, value), {
    cwd,
    env: Object.fromEntries(Object.entries(env).filter(([name]) => !REPOSITORY_VARIABLES.includes(name))),
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  return status === 0 ? decodeUtf8(stdout) : undefined;
}
