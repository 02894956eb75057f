// Which package manager a project uses, and what that manager needs before it installs from a git
// URL.

import { dirname, join } from 'node:path';
import { findUp } from '../../repo/files/find-up.js';
import { printable } from '../../support/printable.js';
import { isInside } from './hooks-place.js';
import type { Manifest } from './package-json.js';
import { hookText } from './shim.js';

/** `yarn` stands for Yarn 2 and later. Yarn 1 behaves like npm in all that matters here. */
type ManagerName = 'npm' | 'pnpm' | 'yarn' | 'bun';

interface PackageManager {
  readonly name: ManagerName;
  /** The folder of the lock file, where the manager's settings are too. */
  readonly root: string;
}

const LOCK_FILES: readonly (readonly [file: string, manager: ManagerName])[] = [
  ['yarn.lock', 'yarn'],
  ['pnpm-lock.yaml', 'pnpm'],
  ['package-lock.json', 'npm'],
  ['bun.lock', 'bun'],
];

/**
 * Matches `git+https://…`, `git@host:…`, `github:ann/repo`, `ann/repo` and
 * `https://host/repo.git#main`.
 */
const GIT_URL =
  /^(?:git[+:@]|(?:github|gitlab|bitbucket):|\w[\w.-]*\/[\w.-]+(?:#|$)(?<!\.tgz)|https?:.*\.git(?:#|$))/;

function findByLockFile(project: string, top: string): PackageManager | undefined {
  for (const [file, name] of LOCK_FILES) {
    const root = findUp(file, project);
    if (root === undefined || !isInside(root, top)) continue;
    const isYarn1 = name === 'yarn' && !/^__metadata:/m.test(hookText(join(root, file)));
    return { name: isYarn1 ? 'npm' : name, root };
  }
  return undefined;
}

export function findPackageManager(
  { path, packageManager }: Manifest,
  top: string,
): PackageManager {
  const project = dirname(path);
  const locked = findByLockFile(project, top) ?? { name: 'npm', root: project };
  if (packageManager === '') return locked;
  const declared = /^(?:pnpm|bun|yarn(?!@[01]\.))(?=@)/.exec(packageManager)?.[0] ?? 'npm';
  return { name: declared as ManagerName, root: locked.root };
}

/** Returns what teammates and CI need, if the project gets git-footer from a git URL. */
export function gitUrlAdvice(manifest: Manifest, top: string): string | undefined {
  const url = manifest.ownVersion;
  if (!GIT_URL.test(url)) return undefined;
  const { name, root } = findPackageManager(manifest, top);
  const opening = 'git-footer comes from a git URL.';
  if (name === 'bun') {
    return `${opening} Bun does not build such a package, so teammates and CI need its tarball.\n`;
  }
  if (name === 'npm') {
    if (/^\s*allow-git\s*=\s*(?:root|all)\b/m.test(hookText(join(root, '.npmrc')))) {
      return undefined;
    }
    return `${opening} npm 12 refuses that for teammates and in CI, until you commit this line in ${printable(join(root, '.npmrc'))}:\n\n  allow-git=root\n`;
  }
  const [file, setting] =
    name === 'pnpm'
      ? ['pnpm-workspace.yaml', 'allowBuilds']
      : ['.yarnrc.yml', 'approvedGitRepositories'];
  return `${opening} Teammates and CI need its entry under ${setting}, so commit that entry in ${file}.\n`;
}
