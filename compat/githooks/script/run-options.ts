import { decodeUtf8, encodeUtf8 } from '../../../src/repo/encoding/stray-bytes.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { spawnGit } from '../../../src/repo/git/run-git.js';

/**
 * Options that may be passed among the arguments of {@link Repository.run}, as in Git::Repository.
 */
export interface RunOptions {
  /** What git gets on its standard input. */
  readonly input?: string | undefined;
  /** Variables to add to git's environment. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /**
   * More exit codes that should throw. A negative code, such as `-128`, keeps that code from
   * throwing.
   */
  readonly fatal?: number | readonly number[] | undefined;
  /** Has no effect, as git's standard error is never printed. */
  readonly quiet?: boolean | number | undefined;
}

export function runForScript(
  given: readonly (string | RunOptions)[],
  git: GitOptions,
): { status: number; output: string } {
  // A script in JavaScript may pass a number, as Perl does.
  const args = given.filter((item) => typeof item !== 'object').map(String);
  const {
    input,
    env,
    fatal = [],
  }: RunOptions = Object.assign({}, ...given.filter((item) => typeof item === 'object'));
  const codes = [fatal].flat();
  const call = {
    cwd: git.cwd,
    env: env ? { ...(git.env ?? process.env), ...env } : git.env,
    input: input === undefined ? undefined : encodeUtf8(input),
  };
  const isAccepted = (code: number): boolean =>
    codes.includes(-code) || (code < 128 && !codes.includes(code));
  const { status, stdout } = spawnGit(args, call, isAccepted);
  return { status, output: decodeUtf8(stdout) };
}
