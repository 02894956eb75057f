// Where git looks for a repository's hooks, and who else looks there.

import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { quotePath } from '../../../src/repo/errors.js';
import { findUp } from '../../../src/repo/files/find-up.js';
import { gitFolder, pathToTop } from '../../../src/repo/git/folders.js';
import { askGit, gitLines, runGit, withoutNewline } from '../../../src/repo/git/run-git.js';
import { withSlashes } from '../../../src/terminal/system.js';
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
  /** Whether `core.hooksPath` leads out of the repository, perhaps to a folder that serves others too. */
  readonly isOutside: boolean;
  /** A path as a shim records it: from the top of its work tree, so that it holds in each one and after a move. */
  toRecorded(path: string): string;
}

export function findHooksPlace(): HooksPlace {
  // git knows best: this follows `core.hooksPath`, and leads from a linked work tree to the shared folder.
  const folder = resolve(withoutNewline(runGit(['rev-parse', '--git-path', 'hooks'])));
  const [own, common] = [gitFolder(), gitFolder({}, true)];
  const listed = gitLines(['worktree', 'list', '--porcelain']).flatMap((line) => /(?<=^worktree ).*/s.exec(line) ?? []);
  const wayUp = pathToTop();
  const top = resolve(wayUp ?? listed[0] ?? common);
  // A work tree may lie inside another, so the longest path is tried first.
  const trees = [top, ...listed.map((path) => resolve(path))].sort((left, right) => right.length - left.length);
  const isOutside = ![common, ...trees].some((place) => isInside(folder, place));
  const isBare = runGit(['rev-parse', '--is-bare-repository']).startsWith('true');
  return {
    folder,
    isBare,
    top,
    isOutside,
    ownFolder: own !== common && !isInside(folder, top) ? join(own, OWN_SHIMS) : undefined,
    toRecorded(path) {
      const isShared = isOutside || path === '' || (!isBare && isInside(path, common));
      const tree = isShared ? undefined : trees.find((place) => isInside(path, place));
      return withSlashes(tree === undefined ? path : relative(tree, path) || '.');
    },
  };
}

function hooksPathSetting(): { scope: string; value: string } | undefined {
  const [scope = '', value] = askGit(['config', '--show-scope', '--null', 'core.hooksPath'])?.split('\0') ?? [];
  return value === undefined ? undefined : { scope, value };
}

/** Says that `core.hooksPath` is set, and how to clear it, or gives nothing if it is not. */
export function hooksPathAdvice(): string | undefined {
  const { scope, value } = hooksPathSetting() ?? {};
  if (value === undefined) return undefined;
  const where = scope === 'local' ? '' : ` --${scope}`;
  const clear =
    scope === 'command' ? 'take it out of the environment' : `run: git config${where} --unset core.hooksPath`;
  return `core.hooksPath sends git to ${quotePath(value)} for its hooks. If a tool such as husky left that behind, ${clear}`;
}

/** Why a project must not write its hooks here unasked, if it must not: the folder may serve other repositories too. */
export function whyNotOurs({ folder, isOutside, top }: HooksPlace): string | undefined {
  const setting = hooksPathSetting();
  const isGlobal =
    setting !== undefined && /^(?:global|system)$/.test(setting.scope) && /^(?:[/~]|\w:)/.test(setting.value);
  const stats = statSync(folder, { throwIfNoEntry: false });
  const real = stats ? realpathSync(folder) : folder;
  const isLinkedOut =
    real !== folder && ![top, gitFolder({}, true)].some((place) => isInside(real, realpathSync(place)));
  if (!isOutside && !isGlobal && !isLinkedOut && stats?.isDirectory() !== false) return undefined;
  if (setting === undefined) return `the hooks folder leads to ${quotePath(real)}, outside this repository`;
  return `core.hooksPath sends git to ${quotePath(setting.value)}, which is not a folder of this repository alone. To give this clone hooks of its own, set core.hooksPath in it to .git/hooks, and install again`;
}

/** The folder of the nearest package.json in this work tree. */
export function findProject({ top }: HooksPlace): string | undefined {
  const project = findUp('package.json', process.cwd());
  return project !== undefined && isInside(project, top) ? project : undefined;
}
