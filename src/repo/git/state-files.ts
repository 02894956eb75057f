// What git notes in its folder while a rebase, a merge or the like is under way.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { GitOptions } from './environment.js';
import { gitFolder, ifInRepository } from './folders.js';
import { askGit } from './run-git.js';

/** Returns the text of a file in the git folder, or `undefined` if the file is not there. */
export function readState(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}

/** Returns the full name of the ref that is being rebased in this work tree, or `detached HEAD`. */
export function rebasedRef(folder: string): string | undefined {
  return (
    readState(folder, 'rebase-merge/head-name') ?? readState(folder, 'rebase-apply/head-name')
  )?.trimEnd();
}

/** Whether the rebase is folding commits into the one at HEAD. */
export function isAmidFixups(folder: string): boolean {
  return existsSync(join(folder, 'rebase-merge/current-fixups'));
}

/** Returns the work tree's git folder, if that is plain without asking git, as it is in a hook. */
export function obviousGitFolder(): string | undefined {
  const folder = resolve(process.env.GIT_DIR ?? '.git');
  return existsSync(join(folder, 'HEAD')) ? folder : undefined;
}

/** Whether git keeps the refs in a reftable or in another folder. The file HEAD is then a stub. */
function keepsRefsElsewhere(folder: string): boolean {
  const isStub = readState(folder, 'HEAD') === 'ref: refs/heads/.invalid\n';
  return isStub || Boolean(process.env.GIT_REFERENCE_BACKEND);
}

/**
 * Returns the checked-out branch, if the file HEAD names it plainly. git has to be asked about a
 * detached HEAD, a branch that is an alias, and a repository that keeps its refs elsewhere.
 */
export function obviousBranch(folder: string): string | undefined {
  if (keepsRefsElsewhere(folder) || existsSync(join(folder, 'commondir'))) {
    return undefined;
  }
  const branch = /^ref: refs\/heads\/([\w./-]+)\n$/.exec(readState(folder, 'HEAD') ?? '')?.[1];
  if (branch === undefined) return undefined;
  const isAlias = readState(folder, `refs/heads/${branch}`)?.startsWith('ref:');
  return isAlias ? undefined : branch;
}

/** Returns the git folder that all work trees share, or `undefined` outside a repository. */
export function commonFolder(): string | undefined {
  const folder = obviousGitFolder();
  if (folder === undefined) return ifInRepository(() => gitFolder({}, true));
  return resolve(folder, readState(folder, 'commondir')?.trimEnd() ?? '');
}

/** Returns the git folders of the main work tree and of all linked ones. */
export function workTreeFolders(options: GitOptions): string[] {
  const common = gitFolder(options, true);
  const linked = join(common, 'worktrees');
  const names = existsSync(linked) ? readdirSync(linked) : [];
  return [common, ...names.map((name) => join(linked, name))];
}

/**
 * Returns the command that has stopped half-way in a work tree and will go on from its HEAD, if
 * there is one.
 */
function stoppedCommand(folder: string, options: GitOptions): string | undefined {
  const hasFile = (name: string): boolean => existsSync(join(folder, name));
  const hasRef = (name: string): boolean =>
    keepsRefsElsewhere(folder)
      ? askGit([`--git-dir=${folder}`, 'rev-parse', '--quiet', '--verify', name], options) !==
        undefined
      : hasFile(name);
  const nextStep = readState(folder, 'sequencer/todo');
  if (hasFile('rebase-apply/applying')) return 'am';
  if (rebasedRef(folder) !== undefined) return 'rebase';
  if (hasFile('MERGE_HEAD')) return 'merge';
  if (nextStep?.startsWith('revert') || hasRef('REVERT_HEAD')) return 'revert';
  if (nextStep !== undefined || hasRef('CHERRY_PICK_HEAD')) return 'cherry-pick';
  return hasFile('BISECT_START') ? 'bisect' : undefined;
}

/**
 * Returns the git command that is under way on a ref in this work tree. `HEAD` stands for the
 * tree's own detached HEAD.
 */
export function commandUnderWay(
  ref: string,
  folder: string,
  options: GitOptions,
): string | undefined {
  const movesWithRebase = readState(folder, 'rebase-merge/update-refs')?.split('\n').includes(ref);
  if (rebasedRef(folder) === ref || movesWithRebase) return 'rebase';
  const bisectedBranch = readState(folder, 'BISECT_START')?.trimEnd() ?? '';
  if (`refs/heads/${bisectedBranch}` === ref) return 'bisect';
  const command = stoppedCommand(folder, options);
  if (command === undefined) return undefined;
  const head =
    askGit([`--git-dir=${folder}`, 'symbolic-ref', '--quiet', 'HEAD'], options)?.trimEnd() ??
    'HEAD';
  return head === ref ? command : undefined;
}
