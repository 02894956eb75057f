// What is known, inside a message hook, about the commit that git is making.

import { gitFolder, ifInRepository } from '../../repo/git/folders.js';
import { isAmidFixups, readState } from '../../repo/git/state-files.js';
import { configuredPerson, type Person, parsePerson } from '../../repo/history/commit.js';
import {
  hasJujutsuHeader,
  header,
  headersOf,
  messageOf,
  parentsOf,
} from '../../repo/history/commit-headers.js';
import type { Amended } from '../../rule/services.js';
import { readAssignments } from '../../support/shell-quote.js';
import { commitHasOption, runningGit } from './parent-processes.js';

/** Returns the author that `git commit` has exported. `git am` and a rebase export none. */
function exportedAuthor(): string | undefined {
  const { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_AUTHOR_DATE: date } = process.env;
  return name && email !== undefined && date?.startsWith('@')
    ? `${name} <${email}> ${date.slice(1)}`
    : undefined;
}

/** `--amend`, and each abbreviation of it that git takes. */
const AMEND = /^--am(?:e|en|end)?$/;

/** Returns the headers of the commit at HEAD if the new commit replaces it, and otherwise `''`. */
function amendedHeaders(): string {
  const amends = commitHasOption(AMEND);
  if (amends !== undefined) return amends ? headersOf('HEAD') : '';
  // Where the command cannot be seen, an amend shows by keeping the author, to the second.
  const author = exportedAuthor();
  const headers = author === undefined ? '' : headersOf('HEAD');
  return header(headers, 'author') === author ? headers : '';
}

/** Returns the step that the rebase is taking, such as `reword 1a2b3c4 Fix it`. */
function rebaseStep(folder: string): string {
  const done = readState(folder, 'rebase-merge/done') ?? '';
  return done.trimEnd().split('\n').at(-1) ?? '';
}

/**
 * Whether the new commit takes the place of the commit at HEAD. Returns `undefined` unless git's
 * command line shows the answer.
 */
export function replacesHead(folder: string): boolean | undefined {
  const args = runningGit()?.args ?? [];
  if (args.includes('commit')) {
    const mayBeRevoked = commitHasOption(/^--no-am/) !== false;
    return mayBeRevoked ? undefined : commitHasOption(AMEND);
  }
  // Without an editor, these commands commit by themselves, and start no `git commit`.
  if (args.includes('rebase')) return /^(?:f|fixup|s|squash) /.test(rebaseStep(folder));
  return args.includes('cherry-pick') || args.includes('revert') ? false : undefined;
}

/** Returns the commit at HEAD, unless the new commit is known to be no amend. */
export function amendedCommit(): Amended | undefined {
  const amends = commitHasOption(AMEND);
  if (amends === false) return undefined;
  const text = ifInRepository(() => messageOf('HEAD'));
  return text ? { text, isSure: amends === true } : undefined;
}

/** Returns the message of the commit that a cherry-pick or a rebase is applying. */
export function pickedMessage(): string | undefined {
  return ifInRepository(() => {
    // REBASE_HEAD stays at an `edit` step too, where a new commit is another change.
    const isInConflict = readState(gitFolder(), 'MERGE_MSG') !== undefined;
    const rebased = (): string => (isInConflict ? messageOf('REBASE_HEAD') : '');
    return messageOf('CHERRY_PICK_HEAD') || rebased() || undefined;
  });
}

export function amendsJujutsuCommit(): boolean {
  return hasJujutsuHeader(ifInRepository(amendedHeaders) ?? '');
}

/** Returns the author of the commit that is being made. `folder` returns the git folder. */
export function pendingAuthor(folder: () => string, fromPatch: boolean): Person {
  const exported = fromPatch ? undefined : exportedAuthor();
  if (exported !== undefined) return parsePerson(exported);
  const picked = fromPatch ? '' : headersOf(isAmidFixups(folder()) ? 'HEAD' : 'CHERRY_PICK_HEAD');
  const script = readState(
    folder(),
    `${fromPatch ? 'rebase-apply' : 'rebase-merge'}/author-script`,
  );
  const env = { ...process.env, ...readAssignments(script ?? '') };
  const author = header(picked, 'author');
  return author === undefined ? configuredPerson('AUTHOR', { env }) : parsePerson(author);
}

export function isPendingMerge(folder: string): boolean {
  return readState(folder, 'MERGE_HEAD') !== undefined || parentsOf(amendedHeaders()).length > 1;
}

/** Whether the commit is the one that a `reword` step of a rebase makes. */
export function isRewordInRebase(): boolean {
  const step = ifInRepository(() => rebaseStep(gitFolder())) ?? '';
  // After a conflict in that step, the commit is not picked yet, and an amend would be wrong.
  return /^r(?:eword)? /.test(step) && amendedHeaders() !== '';
}
