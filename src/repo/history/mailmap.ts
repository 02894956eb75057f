import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Identity } from '../../message/index.js';
import { parseIdentity } from '../../message/index.js';
import { readConfig } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import { ifInRepository, pathToTop } from '../git/folders.js';
import { asLines, gitLines } from '../git/run-git.js';

/** False only for a work tree that has no `.mailmap`, and no setting that names another. */
function mayHaveMailmap(git: GitOptions): boolean {
  const top = ifInRepository(() => pathToTop(git));
  if (top === undefined || existsSync(resolve(git.cwd ?? '', top, '.mailmap'))) return true;
  const config = readConfig(git);
  return config.get('mailmap.file') !== undefined || config.get('mailmap.blob') !== undefined;
}

/** Gives a function that names people as `.mailmap` does. In a bare repository, git reads that of HEAD. It asks once for each. */
export function mailmapReader(git: GitOptions = {}): (people: readonly Identity[]) => Identity[] {
  const known = new Map<string, Identity | undefined>();
  const contactOf = ({ name, email }: Identity): string => `${name} <${email}>`;
  let isWorthAsking: boolean | undefined;
  return (people) => {
    const asked = [...new Set(people.map(contactOf))].filter((contact) => !known.has(contact));
    // A long range can name hundreds of people, and each question starts git.
    if (asked.length > 0 && known.size > 0) isWorthAsking ??= mayHaveMailmap(git);
    const answers =
      asked.length === 0 || isWorthAsking === false
        ? []
        : ifInRepository(() => gitLines(['check-mailmap', '--stdin'], { ...git, input: asLines(asked) }));
    for (const [index, contact] of asked.entries()) known.set(contact, parseIdentity(answers?.[index] ?? ''));
    return people.map((person) => known.get(contactOf(person)) ?? person);
  };
}
