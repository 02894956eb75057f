import { MessageError } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { wrongType } from './argument-types.js';
import { trim } from './read/lines.js';

/** A person, which git writes as `Name <address>`. */
export interface Identity {
  /** The name, which may be empty. */
  readonly name: string;
  /** What stands between the angle brackets, which may be empty. */
  readonly email: string;
}

/** `Name <address>`, perhaps followed by `# remark`, `(remark)` or `[remark]`. */
const IDENTITY = /^([^<>\n]*)<([^<>\n]*)>(?:[ \t]*(?:#[^\n]*|\([^\n]*\)|\[[^\n]*\]))?$/;

/**
 * Reads a value of the form `Name <address>`. The value may end in a remark such as `# 5.x` or
 * `(docs)`. Returns `undefined` for any other value.
 *
 * @example
 * ```ts
 * import { parseIdentity } from 'git-footer';
 *
 * parseIdentity('Ann Lee <ann@example.com>'); // => { name: 'Ann Lee', email: 'ann@example.com' }
 * parseIdentity('Bo <bo@example.com> # 5.x'); // => { name: 'Bo', email: 'bo@example.com' }
 * parseIdentity('Ann'); // => undefined
 * ```
 */
export function parseIdentity(value: string): Identity | undefined {
  const match = IDENTITY.exec(trim(value));
  return match ? { name: trim(match[1] ?? ''), email: trim(match[2] ?? '') } : undefined;
}

/** @internal */
export function isIdentity(value: unknown): value is Identity {
  const { name, email } = (value ?? {}) as Partial<Identity>;
  return typeof name === 'string' && typeof email === 'string';
}

/** The characters that would end a name, an address or a field early. */
const NOT_OF_A_PERSON = /[<>\n\r\0]/;

/** @internal Whether `formatIdentity` can write the person. */
export function canBeWritten({ name, email }: Identity): boolean {
  return !NOT_OF_A_PERSON.test(name + email);
}

/**
 * Returns a person as `Name <address>`, which {@link parseIdentity} reads back.
 *
 * @throws A {@link MessageError} with the code `invalid-value`, if the name or the address holds a
 *   line break or an angle bracket. A `TypeError` if the name or the address is not a string.
 * @example
 * ```ts
 * import { formatIdentity } from 'git-footer';
 *
 * formatIdentity({ name: 'Ann Lee', email: 'ann@example.com' }); // => 'Ann Lee <ann@example.com>'
 * ```
 */
export function formatIdentity(person: Identity): string {
  if (!isIdentity(person)) throw wrongType('a person must have the strings name and email', person);
  const value = trim(`${trim(person.name)} <${trim(person.email)}>`);
  if (canBeWritten(person)) return value;
  throw new MessageError(
    'invalid-value',
    `${quote(value)} is not a person: the name or the address holds a line break or an angle bracket`,
  );
}

/** @internal Returns a field's value as text. A value of the wrong type is refused later. */
export function toValue(value: string | Identity): string {
  return typeof value !== 'string' && isIdentity(value) ? formatIdentity(value) : value;
}

/** @internal Whether a value has the person's address, alone or behind any name. */
export function isSamePerson(value: string, person: Identity): boolean {
  const named = parseIdentity(value);
  const address = trim(person.email).toLowerCase();
  // Two people without an address are told apart by their names.
  if (address === '') return named?.email === '' && named.name === trim(person.name);
  return (named?.email ?? value).toLowerCase() === address;
}

/** @internal */
export function formatPerson(person: Identity | string): string {
  if (typeof person === 'string') return person;
  if (isIdentity(person)) return `${person.name} <${person.email}>`;
  throw wrongType(
    "a person must be 'Name <address>', or have the two strings name and email",
    person,
  );
}

/**
 * Returns the value in `values` that has the person's address, or else a new value for the person.
 */
export function valueFor(person: Identity | string, values: readonly string[]): string {
  const value = formatPerson(person);
  const address = parseIdentity(value)?.email.toLowerCase();
  if (!address) {
    throw new MessageError(
      'invalid-value',
      `${quote(value)} is not a person: write 'Name <address>'`,
    );
  }
  return values.find((other) => parseIdentity(other)?.email.toLowerCase() === address) ?? value;
}
