import { CommitMessage, type Identity, type ParseOptions } from '../../message/index.js';
import type { GitOptions } from '../git/environment.js';
import { runGit, spawnGit } from '../git/run-git.js';

/** A commit's author or committer. */
export interface Person extends Identity {
  /**
   * The time in strict ISO 8601, with the person's own offset, such as `2024-05-01T09:30:00+02:00`.
   */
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
  /** The commit's notes, by the names that were given in the option `notes`. */
  readonly notes: Readonly<Record<string, string>>;
}

/** Each commit's id with the ids of its parents. */
export type CommitGraph = ReadonlyMap<string, readonly string[]>;

export const NO_NOTES: Commit['notes'] = Object.freeze(Object.create(null));

/**
 * Returns the arguments of a `git log` whose fields each end in a NUL. No setting of the user's
 * changes that output.
 */
export function logArguments(fields: readonly string[]): string[] {
  const plain = [
    '--no-show-signature',
    '--no-color',
    '--no-decorate',
    '--no-patch',
    '--no-notes',
    '--no-follow',
  ];
  return [
    'log',
    ...plain,
    '--encoding=UTF-8',
    '--date=raw',
    '-z',
    `--format=tformat:${fields.join('%x00')}`,
  ];
}

/**
 * The fields that {@link toCommit} needs. Under `--date=raw`, a person is printed as a commit
 * object stores it.
 */
export const COMMIT_FIELDS: readonly string[] = [
  '%H',
  '%P',
  '%an <%ae> %ad',
  '%cn <%ce> %cd',
  '%B',
];

/** Returns the commit that a row of {@link COMMIT_FIELDS} describes. */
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

const SECONDS_A_DAY = 86_400;

/**
 * The day that was formatted last. Neighbouring commits mostly share it, and `toISOString` is slow.
 */
let lastDay = { number: 0, text: '1970-01-01' };

/**
 * Returns a day, counted from 1970, as `2024-05-01`. A day that no `Date` can hold returns `''`.
 */
function formatDay(number: number): string {
  if (number !== lastDay.number) {
    const date = new Date(number * SECONDS_A_DAY * 1000);
    const text = Number.isNaN(date.getTime())
      ? ''
      : date.toISOString().slice(0, -'T00:00:00.000Z'.length);
    lastDay = { number, text };
  }
  return lastDay.text;
}

function twoDigits(number: number): string {
  return String(Math.floor(number)).padStart(2, '0');
}

/** Returns a time plus the offset of a zone such as `+0100`. */
export function localSeconds(seconds: number, zone: string): number {
  const offset = Number(zone.slice(1, 3)) * 3600 + Number(zone.slice(3)) * 60;
  return zone.startsWith('-') ? seconds - offset : seconds + offset;
}

/** Returns a time in ISO 8601, in the zone of an offset such as `+0100`. */
function isoDate(seconds: number, zone: string): string {
  const local = localSeconds(seconds, zone);
  const dayNumber = Math.floor(local / SECONDS_A_DAY);
  const day = formatDay(dayNumber);
  if (day === '') return '';
  const ofDay = local - dayNumber * SECONDS_A_DAY;
  const time = `${twoDigits(ofDay / 3600)}:${twoDigits((ofDay / 60) % 60)}:${twoDigits(ofDay % 60)}`;
  return `${day}T${time}${zone.slice(0, 3)}:${zone.slice(3)}`;
}

/**
 * A person as a commit object has one: `Name <address> 1700000000 +0100`. The time may be missing.
 */
const PERSON = /^([^<]*)<([^>]*)>(?: (\d+) ([+-]\d{4}))?/;

/** A person with the time as git stores it: in seconds since 1970, and a zone such as `+0100`. */
export interface StoredPerson extends Identity {
  readonly time: { readonly seconds: number; readonly zone: string } | undefined;
}

export function parseStoredPerson(ident: string): StoredPerson {
  const [, name = '', email = '', seconds, zone] = PERSON.exec(ident) ?? [];
  const time = zone === undefined ? undefined : { seconds: Number(seconds), zone };
  return { name: name.trimEnd(), email, time };
}

export function parsePerson(ident: string): Person {
  const { name, email, time } = parseStoredPerson(ident);
  return { name, email, date: time ? isoDate(time.seconds, time.zone) : '' };
}

/**
 * Returns the person that git would record in this role, going by its config and the environment.
 */
export function configuredPerson(role: 'AUTHOR' | 'COMMITTER', options: GitOptions = {}): Person {
  return parsePerson(runGit(['var', `GIT_${role}_IDENT`], options));
}

/**
 * Like `configuredPerson`, for places that may have no identity, such as CI. An unknown part is
 * `''`.
 */
export function personIfKnown(role: 'AUTHOR' | 'COMMITTER', options: GitOptions = {}): Person {
  const { env = process.env } = options;
  const ident = spawnGit(['var', `GIT_${role}_IDENT`], options, () => true).stdout.toString();
  if (ident !== '') return parsePerson(ident);
  const name = env[`GIT_${role}_NAME`] ?? '';
  const email = env[`GIT_${role}_EMAIL`] ?? '';
  return parsePerson(`${name} <${email}>`);
}
