// What is known, inside a message hook, about the commit that git is making.

import { runGit } from '../../repo/git/run-git.js';
import { isAmidFixups, readState } from '../../repo/git/state-files.js';
import { type Person, parsePerson } from '../../repo/history/commit.js';
import { header, headersOf, parentsOf } from '../../repo/history/commit-headers.js';
import { readAssignments } from '../../support/shell-quote.js';
import { parentCommandLines } from './parent-processes.js';

/** Whether the commit replaces the one at HEAD, whose headers are given. */
export function isAmending(headers: string): boolean {
  const git = parentCommandLines().at(-1);
  if (git !== undefined) return git.includes('commit') && git.some((arg) => /^--am(?:e|en|end)?$/.test(arg));
  // Where the command cannot be seen, an amend shows by keeping the author, to the second.
  const { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_AUTHOR_DATE: date } = process.env;
  return headers.includes(`\nauthor ${name} <${email}> ${date?.replace('@', '')}\n`);
}

export function pendingCommitter(): Person {
  return parsePerson(runGit(['var', 'GIT_COMMITTER_IDENT']));
}

/** `folder` is the git folder. `git am` and a rebase do not export the author, as `git commit` does. */
export function pendingAuthor(folder: string, fromPatch: boolean): Person {
  const exported = !fromPatch && process.env.GIT_AUTHOR_DATE?.startsWith('@');
  const picked = fromPatch || exported ? '' : headersOf(isAmidFixups(folder) ? 'HEAD' : 'CHERRY_PICK_HEAD');
  const script = exported
    ? undefined
    : readState(folder, `${fromPatch ? 'rebase-apply' : 'rebase-merge'}/author-script`);
  const env = { ...process.env, ...readAssignments(script ?? '') };
  return parsePerson(header(picked, 'author') ?? runGit(['var', 'GIT_AUTHOR_IDENT'], { env }));
}

export function isPendingMerge(folder: string): boolean {
  if (readState(folder, 'MERGE_HEAD') !== undefined) return true;
  const headers = headersOf('HEAD');
  return parentsOf(headers).length > 1 && isAmending(headers);
}
