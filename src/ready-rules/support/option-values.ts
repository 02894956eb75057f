// Nothing checks the types of a rules module, so its options may hold any value. A value whose
// meaning is plain is taken, such as '72' from an environment variable. Any other value is an error
// at once.

import { GitFooterError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';

/** Strings that JavaScript takes for true, although they do not say yes. */
const SAYS_NO = /^\s*(?:false|no?|off|0|never|none|disabled?|null|undefined|warn(?:ing)?)\s*$/i;

const SAYS_YES = /^\s*(?:true|y(?:es)?|on|1|always|enabled?)\s*$/i;

export function isRegExp(value: unknown): value is RegExp {
  // `instanceof` would miss a regex from another realm, as under Jest.
  return Object.prototype.toString.call(value) === '[object RegExp]';
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return `the list ${quote(value.map(String).join(', '))}`;
  if (isRegExp(value)) return 'a regular expression';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Throws the error for an option's value. `expected` says what the option takes. */
export function refuseValue(rule: string, name: string, expected: string, value: unknown): never {
  throw new GitFooterError(
    'bad-rules',
    `${rule}: ${name} must be ${expected}, and not ${describe(value)}`,
  );
}

/** Whether a value stands for "not set", as the `NaN` of `Number(process.env.UNSET)` does. */
export function isUnset(value: unknown): boolean {
  return value === undefined || value === null || Number.isNaN(value);
}

/** Whether the value is what `match` returns for a text that matches. */
function isMatch(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] === 'string';
}

/** Reads an option that is on or off. An option that is left out is off. */
export function toSwitch(rule: string, name: string, value: unknown): boolean {
  if (!value) return false;
  const saysYes =
    typeof value === 'string'
      ? !SAYS_NO.test(value)
      : value === true || typeof value === 'number' || isMatch(value);
  return saysYes || refuseValue(rule, name, 'true or false', value);
}

/** Like `toSwitch`, for an option that acts in a person's name. A string must plainly say yes. */
export function toConsent(rule: string, name: string, value: unknown): boolean {
  const isUnclear = typeof value === 'string' && value !== '' && !SAYS_YES.test(value);
  return isUnclear ? refuseValue(rule, name, 'true or false', value) : toSwitch(rule, name, value);
}

/** Reads an option that limits a length. */
export function toLimit(rule: string, name: string, value: unknown, fallback: number): number {
  if (value === undefined) return fallback;
  const text = String(value).trim();
  const limit = text === '' ? Number.NaN : Number(text);
  return limit >= 0 ? limit : refuseValue(rule, name, 'a number of characters', value);
}

/** Reads an option that lists names, as an array, a `Set` or the like. */
export function toNames(rule: string, name: string, value: unknown): string[] | undefined {
  if (value === undefined) return undefined;
  if (value === '') return [];
  const isList = typeof value === 'object' && value !== null && Symbol.iterator in value;
  const names = isList ? [...(value as Iterable<unknown>)] : [undefined];
  if (names.every((item) => typeof item === 'string')) return names;
  return refuseValue(rule, name, 'a list of strings', value);
}

/** Reads an option that is a regular expression, or the source of one. */
export function toPattern(rule: string, name: string, value: unknown): RegExp {
  if (isRegExp(value)) return value;
  const isSource = (typeof value === 'string' && value !== '') || typeof value === 'number';
  try {
    if (isSource) return new RegExp(String(value));
  } catch {
    // The error below names the rule and the option, which a SyntaxError would not.
  }
  return refuseValue(rule, name, 'a regular expression', value);
}
