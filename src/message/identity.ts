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
export function formatPerson(person: Identity | string): string {
  if (typeof person === 'string') return person;
  if (typeof person?.name === 'string' && typeof person.email === 'string') {
    return `${person.name} <${person.email}>`;
  }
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
