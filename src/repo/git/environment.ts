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

const PATH_VARIABLES = [
  'GIT_COMMON_DIR',
  'GIT_DIR',
  'GIT_INDEX_FILE',
  'GIT_OBJECT_DIRECTORY',
  'GIT_WORK_TREE',
];

function discover(cwd: string | undefined, env: NodeJS.ProcessEnv): string | undefined {
  const { status, stdout } = spawnSync('git', ['rev-parse', '--absolute-git-dir'], {
    cwd,
    env,
    windowsHide: true,
  });
  return status === 0 ? stdout.toString() : undefined;
}

/**
 * Returns the environment for running git in `cwd`. Inside a hook, this process has inherited
 * variables such as GIT_DIR. They must not lead git away from the repository that holds `cwd`.
 */
function forFolder(cwd: string, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const isInherited = (name: string): boolean =>
    env[name] !== undefined && env[name] === process.env[name];
  if (!PATH_VARIABLES.some(isInherited) || resolve(cwd) === process.cwd()) return env;
  const without = (names: readonly string[]): NodeJS.ProcessEnv => {
    const copy = { ...env };
    for (const name of names.filter(isInherited)) copy[name] = undefined;
    return copy;
  };
  const elsewhere = without(REPOSITORY_VARIABLES);
  const found = discover(cwd, elsewhere);
  const isSameRepository =
    found === undefined ? isInherited('GIT_WORK_TREE') : found === discover(undefined, env);
  if (!isSameRepository) return elsewhere;

  // In the same repository, the hook's index and quarantined objects still count.
  // Their paths are made absolute, because git starts in another folder.
  const same = without(found === undefined ? [] : ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_PREFIX']);
  for (const name of PATH_VARIABLES.filter(isInherited)) {
    const path = same[name];
    if (path) same[name] = resolve(path);
  }
  return same;
}

/** @internal */
export function gitEnvironment({ cwd, env = process.env }: GitOptions): NodeJS.ProcessEnv {
  const base = cwd === undefined ? env : forFolder(cwd, env);
  return {
    ...base,
    // Errors are told apart by git's words, so those must not be translated.
    LANGUAGE: 'en',
    // Into a pipe, git would flush after every commit.
    GIT_FLUSH: '0',
    // GIT_CONFIG would make `git config`, and no other git command, read only one file.
    GIT_CONFIG: undefined,
  };
}

/** Where and how git runs. */
export interface GitOptions {
  /** A folder in the repository. The default is the current folder. */
  readonly cwd?: string | undefined;
  /** The environment variables for git. The default is `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

/**
 * Returns options under which git sees the commits as they are stored, without replace refs and
 * grafts.
 */
export function withRealHistory({ cwd, env = process.env }: GitOptions): GitOptions {
  // Before 2.42, core.useReplaceRefs wins over the variable.
  const settings = `${env.GIT_CONFIG_PARAMETERS ?? ''} 'core.useReplaceRefs=false'`.trim();
  return {
    cwd,
    env: {
      ...env,
      GIT_NO_REPLACE_OBJECTS: '1',
      GIT_GRAFT_FILE: '',
      GIT_CONFIG_PARAMETERS: settings,
    },
  };
}
