import { CommitMessage } from '../../message/commit-message.js';
import type { Identity } from '../../message/identity.js';
import type { ParseOptions } from '../../message/parse-options.js';

/** A commit's author or committer. */
export interface Person extends Identity {
  /** In strict ISO 8601, with the person's own offset: `2024-05-01T09:30:00+02:00`. */
  readonly date: string;
}

/** A commit of a history. */
export interface Commit {
  /** The full object id. */
  readonly id: string;
  /** The message as it is stored, converted from the commit's encoding. */
  readonly message: CommitMessage;
  /** The ids of its parents; a merge has several. */
  readonly parents: readonly string[];
  /** Who wrote the change, and when. */
  readonly author: Person;
  /** Who made the commit, and when. */
  readonly committer: Person;
  /** The notes that were asked for and that this commit has, by the name they were asked by. */
  readonly notes: Readonly<Record<string, string>>;
}

export const NO_NOTES: Commit['notes'] = Object.freeze(Object.create(null));

/** What `git log` has to print for {@link toCommit}. */
export const COMMIT_FIELDS: readonly string[] = ['%H', '%P', '%an', '%ae', '%aI', '%cn', '%ce', '%cI', '%B'];

function toPerson(fields: readonly string[], at: number): Person {
  const date = fields[at + 2] as string;
  // From 2.45, git writes no offset as Z.
  return {
    name: fields[at] as string,
    email: fields[at + 1] as string,
    date: date.endsWith('Z') ? `${date.slice(0, -1)}+00:00` : date,
  };
}

/** The commit whose fields start at `at`. */
export function toCommit(fields: readonly string[], at: number, options: ParseOptions, notes = NO_NOTES): Commit {
  const parents = fields[at + 1] as string;
  return {
    id: fields[at] as string,
    message: CommitMessage.parse(fields[at + 8] as string, options),
    parents: parents.includes(' ') ? parents.split(' ') : parents === '' ? [] : [parents],
    author: toPerson(fields, at + 2),
    committer: toPerson(fields, at + 5),
    notes,
  };
}

function isoDate(seconds: string, sign: string, hours: string, minutes: string): string {
  const offset = Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60);
  const local = new Date((Number(seconds) + offset) * 1000);
  return Number.isNaN(local.getTime()) ? '' : `${local.toISOString().slice(0, -5)}${sign}${hours}:${minutes}`;
}

/** Reads a person as a commit object has one: `Name <address> 1700000000 +0100`. */
export function parsePerson(ident: string): Person {
  const [, name = '', email = '', seconds, sign = '', hours = '', minutes = ''] =
    /^([^<]*)<([^>]*)>(?: (\d+) ([+-])(\d\d)(\d\d))?/.exec(ident) ?? [];
  return { name: name.trimEnd(), email, date: seconds === undefined ? '' : isoDate(seconds, sign, hours, minutes) };
}
