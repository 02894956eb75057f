import { trim } from './lines.js';

/** A person as git writes one: `Name <address>`. */
export interface Identity {
  /** The name, which may be empty. */
  readonly name: string;
  /** What stands between the angle brackets, which may be empty. */
  readonly email: string;
}

/**
 * Reads a `Name <address>` value. Anything else gives `undefined`.
 *
 * @example
 * ```ts
 * import { parseIdentity } from 'git-footer';
 *
 * parseIdentity('Ann Lee <ann@example.com>'); // => { name: 'Ann Lee', email: 'ann@example.com' }
 * parseIdentity('Ann'); // => undefined
 * ```
 */
export function parseIdentity(value: string): Identity | undefined {
  const match = /^([^<>\n]*)<([^<>\n]*)>$/.exec(trim(value));
  return match ? { name: trim(match[1] ?? ''), email: trim(match[2] ?? '') } : undefined;
}
