// The environment that git is started in.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** The variables that tie git to one repository. git exports some of them to hooks. */
export const REPOSITORY_VARIABLES: readonly string[] = [
  'GIT_ALTERNATE_OBJECT_DIRECTORIES',
  'GIT_COMMON_DIR',
  'GIT_DIR',
  'GIT_GRAFT_FILE',
  'GIT_IMPLICIT_WORK_TREE',
  'GIT_INDEX_FILE',
  'GIT_NO_REPLACE_OBJECTS',
  'GIT_OBJECT_DIRECTORY',
  'GIT_PREFIX',
  'GIT_QUARANTINE_PATH',
  'GIT_REPLACE_REF_BASE',
  'GIT_SHALLOW_FILE',
  'GIT_WORK_TREE',
];

const PATH_VARIABLES = ['GIT_COMMON_DIR', 'GIT_DIR', 'GIT_INDEX_FILE', 'GIT_OBJECT_DIRECTORY', 'GIT_WORK_TREE'];

function discover(cwd: string | undefined, env: NodeJS.ProcessEnv): string | undefined {
  const { status, stdout } = spawnSync('git', ['rev-parse', '--absolute-git-dir'], { cwd, env, windowsHide: true });
  return status === 0 ? stdout.toString() : undefined;
}

/** What this process inherited must not lead git away from the repository that `cwd` is in. */
function forFolder(cwd: string, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const isInherited = (name: string): boolean => env[name] !== undefined && env[name] === process.env[name];
  if (!PATH_VARIABLES.some(isInherited) || resolve(cwd) === process.cwd()) return env;
  const without = (names: readonly string[]): NodeJS.ProcessEnv => ({
    ...env,
    ...Object.fromEntries(names.filter(isInherited).map((name) => [name, undefined])),
  });
  const elsewhere = without(REPOSITORY_VARIABLES);
  const found = discover(cwd, elsewhere);
  if (found === undefined ? !isInherited('GIT_WORK_TREE') : found !== discover(undefined, env)) return elsewhere;
  // The same repository: its index and its quarantined objects still count.
  const same = found === undefined ? env : without(['GIT_DIR', 'GIT_WORK_TREE', 'GIT_PREFIX']);
  const absolute = PATH_VARIABLES.filter((name) => same[name] && isInherited(name));
  return { ...same, ...Object.fromEntries(absolute.map((name) => [name, resolve(same[name] ?? '')])) };
}

/** @internal */
export function gitEnvironment({ cwd, env = process.env }: GitOptions): NodeJS.ProcessEnv {
  return {
    ...(cwd === undefined ? env : forFolder(cwd, env)),
    // Errors are told apart by git's words, so those must not be translated.
    LANGUAGE: 'en',
    // Into a pipe, git would flush after every commit.
    GIT_FLUSH: '0',
    // This would point `git config`, and no other git command, at one file alone.
    GIT_CONFIG: undefined,
  };
}

/** Where and how git runs. */
export interface GitOptions {
  /** A folder in the repository. The default is the current one. */
  readonly cwd?: string | undefined;
  /** The environment. The default is that of this process. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

/** Options with which git sees the commits as they are stored, whatever replace refs and grafts say. */
export function withRealHistory({ cwd, env = process.env }: GitOptions): GitOptions {
  // Before 2.42, core.useReplaceRefs wins over the variable.
  const settings = `${env.GIT_CONFIG_PARAMETERS ?? ''} 'core.useReplaceRefs=false'`.trim();
  return { cwd, env: { ...env, GIT_NO_REPLACE_OBJECTS: '1', GIT_GRAFT_FILE: '', GIT_CONFIG_PARAMETERS: settings } };
}
