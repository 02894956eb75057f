// A scratch git folder, in which real git commits or receives a push. The folder borrows the objects
// of the user's repository, and nothing that git writes reaches that repository.

import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { GIT_HOOKS } from '../../hooks/hook-names.js';
import { temporaryFolder } from '../../repo/files/temporary-folder.js';
import { REPOSITORY_VARIABLES } from '../../repo/git/environment.js';
import { gitFolder, gitPath, pathToTop } from '../../repo/git/folders.js';
import { isPartialClone } from '../../repo/git/partial-clone.js';
import { gitLines, runGit, runGitBytes, withoutNewline } from '../../repo/git/run-git.js';
import { withSlashes } from '../../terminal/system.js';
import { namesIn } from './programs.js';
import { configText, copyConfig } from './scratch-config.js';

/** What all scratch folders take from the user's repository. */
export interface Original {
  /** The git folder that all work trees share. */
  readonly folder: string;
  /** The top of the work tree. A bare repository has none. */
  readonly top: string | undefined;
  /** The branch that gets each commit, or `undefined` for a detached HEAD. */
  readonly branch: string | undefined;
  readonly objects: string;
  readonly isPartialClone: boolean;
  /** The folder in which git looks for the user's hooks. */
  readonly hooks: string;
  readonly config: string;
  /** The other refs, as the file `packed-refs` lists them. */
  readonly refs: string;
  /** Each symbolic ref, such as `refs/remotes/origin/HEAD`, with the ref that it leads to. */
  readonly symbolicRefs: readonly (readonly string[])[];
  /** The entries of the git folder that a hook may look for, such as `hooks.d`. */
  readonly entries: readonly string[];
  readonly env: NodeJS.ProcessEnv;
}

export interface Scratch {
  /** The folder that holds the git folder, and that takes other files too. */
  readonly home: string;
  readonly folder: string;
  /** The only folder in which git looks for hooks. */
  readonly hooks: string;
  readonly env: NodeJS.ProcessEnv;
}

/** The entries of a git folder that hold git's own state. */
const GITS_OWN =
  /^(?:(?:[A-Z_]+_)?HEAD|(?:MERGE|BISECT|NOTES|SQUASH|AUTO)_[A-Z_]+|[A-Z_]+EDITMSG|objects|refs|reftable|packed-refs|logs|(?:shared)?index(?:\..*)?|config(?:\.worktree)?|worktrees|modules|lfs|rr-cache|rebase-(?:merge|apply)|sequencer|gc\..*|.*\.lock)$/;

/** The variables that would lead git back to the user's refs or settings. */
const OTHER_VARIABLES = [
  'GIT_CONFIG',
  'GIT_CONFIG_COUNT',
  'GIT_CONFIG_PARAMETERS',
  'GIT_NAMESPACE',
  'GIT_REFERENCE_BACKEND',
];

function writeBytes(path: string, text: string): string {
  writeFileSync(path, text, 'latin1');
  return path;
}

function otherRefs(branch: string | undefined): string {
  const listed = runGitBytes(['for-each-ref', '--format=%(objectname) %(refname)']);
  const own = Buffer.from(` refs/heads/${branch}`).toString('latin1');
  const isKept = (line: string): boolean => !line.endsWith(own) && !line.includes(' refs/replace/');
  return listed.toString('latin1').split('\n').filter(isKept).join('\n');
}

function symbolicRefs(): string[][] {
  const listed = gitLines(['for-each-ref', '--format=%(refname) %(symref)', 'refs/remotes/*/HEAD']);
  return listed.map((line) => line.split(' ')).filter(([, target]) => target);
}

/** Reads what the scratch folders need. A server has only `branch`, and no work tree. */
export function readOriginal(branch: string | undefined, isServer: boolean): Original {
  const folder = gitFolder({}, true);
  const wayUp = isServer ? undefined : pathToTop();
  const top = wayUp === undefined ? undefined : resolve(wayUp);
  const { system, global, local } = copyConfig();
  const own = configText({
    'core.repositoryFormatVersion': '1',
    'extensions.objectFormat': withoutNewline(runGit(['rev-parse', '--show-object-format'])),
    'core.bare': String(top === undefined),
    ...(top && { 'core.worktree': withSlashes(top) }),
  });

  const env = { ...process.env };
  for (const name of [...REPOSITORY_VARIABLES, ...OTHER_VARIABLES]) delete env[name];
  env.GIT_CONFIG_SYSTEM = writeBytes(join(temporaryFolder(), 'system-config'), system);
  env.GIT_CONFIG_GLOBAL = writeBytes(join(temporaryFolder(), 'global-config'), global);
  // Without this, a hook's `git status` would rewrite the index of a submodule.
  env.GIT_OPTIONAL_LOCKS = '0';
  return {
    folder,
    top,
    branch,
    objects: gitPath('objects'),
    isPartialClone: isPartialClone(),
    hooks: gitPath('hooks'),
    config: own + local,
    refs: isServer ? '' : otherRefs(branch),
    symbolicRefs: isServer ? [] : symbolicRefs(),
    entries: readdirSync(folder).filter((name) => !GITS_OWN.test(name)),
    env,
  };
}

/** A hook may write to a file of the git folder, so only a folder is shared with the original. */
function borrow(name: string, from: string, to: string): void {
  const source = join(from, name);
  const target = join(to, name);
  const stats = statSync(source, { throwIfNoEntry: false });
  if (stats?.isFile()) copyFileSync(source, target);
  if (!stats?.isDirectory()) return;
  if (name !== 'info') {
    symlinkSync(source, target, 'junction');
    return;
  }
  // git itself writes to `info`. Grafts would hide the real parents.
  const filter = (path: string): boolean => basename(path) !== 'grafts' && existsSync(path);
  cpSync(source, target, { recursive: true, dereference: true, filter });
}

/** Lets a hook find the files that it expects in a folder. On Windows, a link needs a privilege. */
function linkEntries(from: string, to: string, leftOut: readonly string[]): void {
  if (process.platform === 'win32') return;
  for (const name of namesIn(from)) {
    if (!leftOut.includes(name)) symlinkSync(join(from, name), join(to, name));
  }
}

function writeRef(folder: string, ref: string, value: string): void {
  mkdirSync(dirname(join(folder, ref)), { recursive: true });
  writeFileSync(join(folder, ref), `${value}\n`);
}

function setHead(folder: string, branch: string | undefined, id: string | undefined): void {
  if (branch === undefined && id !== undefined) {
    writeFileSync(join(folder, 'HEAD'), `${id}\n`);
    return;
  }
  // A first commit needs a branch, even if HEAD is detached today.
  const ref = `refs/heads/${branch ?? 'first-commit'}`;
  writeFileSync(join(folder, 'HEAD'), `ref: ${ref}\n`);
  if (id !== undefined) writeRef(folder, ref, id);
}

/** Makes a new scratch folder whose HEAD is at this commit. A first commit starts from none. */
export function makeScratch(original: Original, head: string | undefined): Scratch {
  const home = mkdtempSync(join(temporaryFolder(), 'scratch-'));
  // Git::Hooks takes the repository's name from the last two parts of this path.
  const parentName = basename(dirname(original.folder));
  const folder = join(home, 'repository', parentName, basename(original.folder));
  const hooks = join(home, 'hooks');
  for (const path of [hooks, join(folder, 'objects/info'), join(folder, 'refs')]) {
    mkdirSync(path, { recursive: true });
  }
  writeFileSync(join(folder, 'objects/info/alternates'), `${original.objects}\n`);
  const hooksSetting = configText({ 'core.hooksPath': withSlashes(hooks) });
  writeBytes(join(folder, 'config'), original.config + hooksSetting);
  writeBytes(join(folder, 'packed-refs'), original.refs);
  setHead(folder, original.branch, head);
  for (const name of original.entries) borrow(name, original.folder, folder);
  for (const [ref = '', target] of original.symbolicRefs) writeRef(folder, ref, `ref: ${target}`);
  linkEntries(original.hooks, hooks, GIT_HOOKS);
  // A hook may find the work tree as the folder above the git folder.
  if (original.top !== undefined) {
    linkEntries(dirname(original.folder), dirname(folder), [basename(folder)]);
  }
  return { home, folder, hooks, env: { ...original.env, GIT_DIR: folder } };
}
