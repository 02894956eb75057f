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
import { commitHasOption } from './parent-processes.js';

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

/** Returns the commit at HEAD, unless the new commit is known to be no amend. */
export function amendedCommit(): Amended | undefined {
  const amends = commitHasOption(AMEND);
  if (amends === false) return undefined;
  const text = ifInRepository(() => messageOf('HEAD'));
  return text ? { text, isSure: amends === true } : undefined;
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
  const done = ifInRepository(() => readState(gitFolder(), 'rebase-merge/done')) ?? '';
  const lastStep = done.trimEnd().split('\n').at(-1) ?? '';
  // After a conflict in that step, the commit is not picked yet, and an amend would be wrong.
  return /^r(?:eword)? /.test(lastStep) && amendedHeaders() !== '';
}
