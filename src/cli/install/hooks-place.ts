// Where git looks for a repository's hooks, and who else looks there.

import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { quotePath } from '../../repo/errors.js';
import { findUp } from '../../repo/files/find-up.js';
import { gitFolder, pathToTop } from '../../repo/git/folders.js';
import { askGit, gitLines, runGit, withoutNewline } from '../../repo/git/run-git.js';
import { withSlashes } from '../../terminal/system.js';
import { OWN_SHIMS } from './shim.js';

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export interface HooksPlace {
  readonly folder: string;
  readonly isBare: boolean;
  /** The top of the current work tree, or the bare repository. */
  readonly top: string;
  /** In a linked work tree that shares `folder` with others, the folder for its own shims. */
  readonly ownFolder: string | undefined;
  /**
   * Whether `core.hooksPath` leads out of the repository, perhaps to a folder that serves others
   * too.
   */
  readonly isOutside: boolean;
  /**
   * Returns a path as a shim records it. A path in a work tree is recorded from the top of that
   * tree, so that the shim works in every work tree, and after the clone has moved.
   */
  toRecorded(path: string): string;
}

/** Returns the top of each work tree, starting with the main one. */
function listWorkTrees(): string[] {
  const prefix = 'worktree ';
  const lines = gitLines(['worktree', 'list', '--porcelain']).filter((line) =>
    line.startsWith(prefix),
  );
  return lines.map((line) => resolve(line.slice(prefix.length)));
}

export function findHooksPlace(): HooksPlace {
  // git's answer follows `core.hooksPath`, and leads from a linked work tree to the shared folder.
  const folder = resolve(withoutNewline(runGit(['rev-parse', '--git-path', 'hooks'])));
  const ownGitFolder = gitFolder();
  const commonGitFolder = gitFolder({}, true);
  const workTrees = listWorkTrees();
  const top = resolve(pathToTop() ?? workTrees[0] ?? commonGitFolder);
  // A work tree may lie inside another, so the longest path is tried first.
  const trees = [top, ...workTrees].sort((left, right) => right.length - left.length);
  const isOutside = ![commonGitFolder, ...trees].some((place) => isInside(folder, place));
  const isBare = runGit(['rev-parse', '--is-bare-repository']).startsWith('true');
  const sharesFolder = ownGitFolder !== commonGitFolder && !isInside(folder, top);
  return {
    folder,
    isBare,
    top,
    isOutside,
    ownFolder: sharesFolder ? join(ownGitFolder, OWN_SHIMS) : undefined,
    toRecorded(path) {
      const staysAsItIs = isOutside || path === '' || (!isBare && isInside(path, commonGitFolder));
      const tree = staysAsItIs ? undefined : trees.find((place) => isInside(path, place));
      if (tree === undefined) return withSlashes(path);
      return withSlashes(relative(tree, path) || '.');
    },
  };
}

function hooksPathSetting(): { scope: string; value: string } | undefined {
  const answer = askGit(['config', '--show-scope', '--null', 'core.hooksPath']);
  const [scope = '', value] = answer?.split('\0') ?? [];
  return value === undefined ? undefined : { scope, value };
}

/** Returns the advice on how to clear `core.hooksPath`, or `undefined` if it is not set. */
export function hooksPathAdvice(): string | undefined {
  const setting = hooksPathSetting();
  if (setting === undefined) return undefined;
  const { scope, value } = setting;
  const scopeOption = scope === 'local' ? '' : ` --${scope}`;
  const clear =
    scope === 'command'
      ? 'take it out of the environment'
      : `run: git config${scopeOption} --unset core.hooksPath`;
  return `core.hooksPath sends git to ${quotePath(value)} for its hooks. If a tool such as husky left that behind, ${clear}`;
}

/** A path that is the same in every repository: `/hooks`, `~/hooks` or `C:/hooks`. */
const FIXED_PATH = /^(?:[/~]|\w:)/;

/**
 * Returns why a project must not write its hooks here unasked. The folder may serve other
 * repositories too.
 */
export function whyNotOurs({ folder, isOutside, top }: HooksPlace): string | undefined {
  const setting = hooksPathSetting();
  const isForAllRepositories = setting?.scope === 'global' || setting?.scope === 'system';
  const isGlobal = isForAllRepositories && FIXED_PATH.test(setting.value);
  const stats = statSync(folder, { throwIfNoEntry: false });
  const isNoFolder = stats?.isDirectory() === false;
  const real = stats ? realpathSync(folder) : folder;
  const isInRepository = (): boolean =>
    [top, gitFolder({}, true)].some((place) => isInside(real, realpathSync(place)));
  const isLinkedOut = real !== folder && !isInRepository();
  if (!isOutside && !isGlobal && !isLinkedOut && !isNoFolder) return undefined;
  if (setting === undefined) {
    return `the hooks folder leads to ${quotePath(real)}, outside this repository`;
  }
  return `core.hooksPath sends git to ${quotePath(setting.value)}, which is not a folder of this repository alone. To give this clone hooks of its own, set core.hooksPath in it to .git/hooks, and install again`;
}

/** Returns the folder of the nearest package.json in this work tree, at or above `start`. */
export function findProject(
  { top }: HooksPlace,
  start: string = process.cwd(),
): string | undefined {
  const project = findUp('package.json', start);
  return project !== undefined && isInside(project, top) ? project : undefined;
}

/** Whether git tracks an existing file. The hooks folder may be a link into the work tree. */
export function isTracked(path: string, { top, isBare }: HooksPlace): boolean {
  const real = realpathSync(path);
  if (isBare || !isInside(real, top) || isInside(real, gitFolder({}, true))) return false;
  return runGit(['--literal-pathspecs', 'ls-files', '--', real], { cwd: top }) !== '';
}

/**
 * Whether the current folder is not a part of the repository around it, like an unpacked download.
 */
export function isInIgnoredFolder(place: HooksPlace): boolean {
  const project = findProject(place) ?? process.cwd();
  if (project === place.top || pathToTop() === undefined) return false;
  return askGit(['check-ignore', '--quiet', 'package.json'], { cwd: project }) !== undefined;
}
