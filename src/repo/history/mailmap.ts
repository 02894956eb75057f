import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Identity } from '../../message/index.js';
import { formatIdentity, parseIdentity } from '../../message/index.js';
import { canBeWritten, isIdentity } from '../../message/internal.js';
import { readConfig } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import { ifInRepository, pathToTop } from '../git/folders.js';
import { asLines, gitLines } from '../git/run-git.js';

/**
 * Returns false only for a work tree that has no `.mailmap`, and no setting that names another
 * mailmap.
 */
function mayHaveMailmap(git: GitOptions): boolean {
  const top = ifInRepository(() => pathToTop(git));
  if (top === undefined || existsSync(resolve(git.cwd ?? '', top, '.mailmap'))) return true;
  const config = readConfig(git);
  return config.get('mailmap.file') !== undefined || config.get('mailmap.blob') !== undefined;
}

/** Returns a person as a line for git, or `undefined` if git would misread that line. */
function contactOf(person: Identity): string | undefined {
  // `formatIdentity` throws for a value that is no person.
  return isIdentity(person) && !canBeWritten(person) ? undefined : formatIdentity(person);
}

/**
 * Returns each person as the repository's `.mailmap` names that person, in the same order. One git
 * process answers for the whole list. A bare repository has the `.mailmap` of its HEAD.
 *
 * A person whom the mailmap does not know stays the same. So does a person whom git could not
 * write, because the name or the address holds a line break or an angle bracket.
 *
 * @throws A {@link RepoError} with the code `not-a-repository`, `git-not-found` or `git-failed`. A
 *   `TypeError` if an item of the list is no person.
 * @example
 * ```ts
 * import { applyMailmap, log } from 'git-footer/repo';
 *
 * const authors = [];
 * for await (const { author } of log()) authors.push(author);
 * console.log(new Set(applyMailmap(authors).map(({ name }) => name)).size, 'authors');
 * ```
 */
export function applyMailmap(people: Iterable<Identity>, options: GitOptions = {}): Identity[] {
  const list = [...people];
  const contacts = list.map(contactOf);
  const asked = [...new Set(contacts)].filter((contact) => contact !== undefined);
  const call = { cwd: options.cwd, env: options.env, input: asLines(asked) };
  const lines = gitLines(['check-mailmap', '--stdin'], call);
  const answers = new Map<string | undefined, string | undefined>(
    asked.map((contact, index) => [contact, lines[index]]),
  );
  return list.map(({ name, email }, index) => {
    return parseIdentity(answers.get(contacts[index]) ?? '') ?? { name, email };
  });
}

/** @internal Like {@link applyMailmap}, for a long range: git is asked once about each person. */
export function mailmapReader(git: GitOptions = {}): (people: readonly Identity[]) => Identity[] {
  const known = new Map<string | undefined, Identity | undefined>();
  let isWorthAsking: boolean | undefined;
  return (people) => {
    const asked = people.filter((person) => canBeWritten(person) && !known.has(contactOf(person)));
    // A long range can name hundreds of people, and each question starts git.
    if (asked.length > 0 && known.size > 0) isWorthAsking ??= mayHaveMailmap(git);
    const asksGit = asked.length > 0 && isWorthAsking !== false;
    const answers = asksGit ? ifInRepository(() => applyMailmap(asked, git)) : [];
    for (const [index, person] of asked.entries()) known.set(contactOf(person), answers?.[index]);
    return people.map((person) => known.get(contactOf(person)) ?? person);
  };
}
