// What is known, inside a message hook, about the commit that git is making.
import { callers } from './callers.js';
import { findCommit, runGit } from './git.js';

/** The headers of the commit at HEAD, or `''` before the first commit. */
export function headHeaders(): string {
  const id = findCommit('HEAD');
  const object = id === undefined ? '' : runGit(['cat-file', 'commit', id]);
  return object.slice(0, object.indexOf('\n\n') + 1);
}

/** Whether the commit replaces the one at HEAD, whose headers are given. */
export function isAmending(headers: string): boolean {
  const git = callers().at(-1);
  if (git !== undefined) return git.includes('commit') && git.some((arg) => /^--am(?:e|en|end)?$/.test(arg));
  // Where the command cannot be seen, an amend shows by keeping the author, to the second.
  const { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_AUTHOR_DATE: date } = process.env;
  return headers.includes(`\nauthor ${name} <${email}> ${date?.replace('@', '')}\n`);
}
