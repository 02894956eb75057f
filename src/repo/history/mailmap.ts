import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Identity } from '../../message/index.js';
import { parseIdentity } from '../../message/index.js';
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

/**
 * Returns a function that maps people through `.mailmap`. In a bare repository, git reads the
 * `.mailmap` of HEAD. git is asked only once about each person.
 */
export function mailmapReader(git: GitOptions = {}): (people: readonly Identity[]) => Identity[] {
  const known = new Map<string, Identity | undefined>();
  const contactOf = ({ name, email }: Identity): string => `${name} <${email}>`;
  let isWorthAsking: boolean | undefined;
  return (people) => {
    const asked = [...new Set(people.map(contactOf))].filter((contact) => !known.has(contact));
    // A long range can name hundreds of people, and each question starts git.
    if (asked.length > 0 && known.size > 0) isWorthAsking ??= mayHaveMailmap(git);
    const ask = (): string[] =>
      gitLines(['check-mailmap', '--stdin'], { ...git, input: asLines(asked) });
    const answers = asked.length > 0 && isWorthAsking !== false ? ifInRepository(ask) : [];
    for (const [index, contact] of asked.entries()) {
      known.set(contact, parseIdentity(answers?.[index] ?? ''));
    }
    return people.map((person) => known.get(contactOf(person)) ?? person);
  };
}
