import { reportAs } from '../../terminal/report.js';
import { decodeUtf8, encodeUtf8 } from '../encoding/stray-bytes.js';
import { systemReason } from '../errors.js';
import { spawnLikeGit } from '../system.js';
import { type GitOptions, REPOSITORY_VARIABLES } from './environment.js';

// git hides all that `git rev-parse --local-env-vars` lists from a trailer's command.
const HIDDEN_VARIABLES = [
  ...REPOSITORY_VARIABLES,
  'GIT_CONFIG',
  'GIT_CONFIG_COUNT',
  'GIT_CONFIG_PARAMETERS',
];

function asOctal(text: string): string {
  return Array.from(encodeUtf8(text), (byte) => `\\0${byte.toString(8).padStart(3, '0')}`).join('');
}

/**
 * Returns the arguments for `sh`. Node passes arguments only as UTF-8, so other bytes are passed as
 * octal escapes, which an outer shell decodes.
 */
function shellArguments(script: string, value: string): string[] {
  if (script.isWellFormed() && value.isWellFormed()) return ['-c', script, 'sh', value];
  return [
    '-c',
    'exec sh -c "$(printf %b "$1")" sh "$(printf %b "$2")"',
    'sh',
    asOctal(script),
    asOctal(value),
  ];
}

/**
 * Runs a trailer's configured command as git does. The command runs in a shell, with the value as
 * `$1`. It gets no stdin, and none of git's repository variables.
 *
 * Pass this function to `interpretTrailers` as the option `runCommand`.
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
  options: GitOptions = {},
): string | undefined {
  const { cwd, env = process.env } = options;
  if (script.includes('\0') || value.includes('\0')) return undefined;
  // Like git, start a lone program without a shell, and report in git's words if it cannot be
  // started.
  const isUtf8 = (script + value).isWellFormed();
  const program = isUtf8 ? /^exec ([^\s"]+) "\$@"$/.exec(script)?.[1] : undefined;
  const args = program === undefined ? shellArguments(script, value) : [value];
  const { error, status, stdout } = spawnLikeGit(program ?? 'sh', args, {
    cwd,
    env: Object.fromEntries(
      Object.entries(env).filter(([name]) => !HIDDEN_VARIABLES.includes(name)),
    ),
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (error) reportAs('error', `cannot run ${program ?? 'sh'}: ${systemReason(error)}`);
  return status === 0 ? decodeUtf8(stdout) : undefined;
}
