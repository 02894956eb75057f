import type { Identity } from '../../message/index.js';
import { parseIdentity } from '../../message/index.js';
import type { GitOptions } from '../git/environment.js';
import { ifInRepository } from '../git/folders.js';
import { asLines, gitLines } from '../git/run-git.js';

/** Gives a function that names people as `.mailmap` does. In a bare repository, git reads that of HEAD. It asks once for each. */
export function mailmapReader(git: GitOptions = {}): (people: readonly Identity[]) => Identity[] {
  const known = new Map<string, Identity | undefined>();
  const contactOf = ({ name, email }: Identity): string => `${name} <${email}>`;
  return (people) => {
    const asked = [...new Set(people.map(contactOf))].filter((contact) => !known.has(contact));
    const answers =
      asked.length === 0
        ? []
        : ifInRepository(() => gitLines(['check-mailmap', '--stdin'], { ...git, input: asLines(asked) }));
    for (const [index, contact] of asked.entries()) known.set(contact, parseIdentity(answers?.[index] ?? ''));
    return people.map((person) => known.get(contactOf(person)) ?? person);
  };
}
