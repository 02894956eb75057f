import { CommitMessage, type Identity, type ParseOptions } from '../../message/index.js';
import type { GitOptions } from '../git/environment.js';
import { runGit, spawnGit } from '../git/run-git.js';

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

/** Each commit's id with the ids of its parents. */
export type CommitGraph = ReadonlyMap<string, readonly string[]>;

export const NO_NOTES: Commit['notes'] = Object.freeze(Object.create(null));

/** A `git log` with NUL-ended fields, on which no setting of the user's leaves a mark. */
export function logArguments(fields: readonly string[]): string[] {
  const plain = ['--no-show-signature', '--no-color', '--no-decorate', '--no-patch', '--no-notes', '--no-follow'];
  return ['log', ...plain, '--encoding=UTF-8', '--date=raw', '-z', `--format=tformat:${fields.join('%x00')}`];
}

/** What `git log --date=raw` has to print for {@link toCommit}. People come out as a commit object has them. */
export const COMMIT_FIELDS: readonly string[] = ['%H', '%P', '%an <%ae> %ad', '%cn <%ce> %cd', '%B'];

/** The commit that a row of {@link COMMIT_FIELDS} describes. */
export function toCommit(row: readonly string[], options: ParseOptions, notes = NO_NOTES): Commit {
  const [id = '', parents = '', author = '', committer = '', text = ''] = row;
  return {
    id,
    message: CommitMessage.parse(text, options),
    parents: parents === '' ? [] : parents.split(' '),
    author: parsePerson(author),
    committer: parsePerson(committer),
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

/** The person that git would record in this role, going by its config and the environment. */
export function configuredPerson(role: 'AUTHOR' | 'COMMITTER', options: GitOptions = {}): Person {
  return parsePerson(runGit(['var', `GIT_${role}_IDENT`], options));
}

/** Like `configuredPerson`, for places that may have no identity, such as CI. What is unknown is empty. */
export function personIfKnown(role: 'AUTHOR' | 'COMMITTER', options: GitOptions = {}): Person {
  const { env = process.env } = options;
  const ident = spawnGit(['var', `GIT_${role}_IDENT`], options, () => true).stdout.toString();
  return parsePerson(ident || `${env[`GIT_${role}_NAME`] ?? ''} <${env[`GIT_${role}_EMAIL`] ?? ''}>`);
}
