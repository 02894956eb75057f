// Perl's character classes, as the inside of a JavaScript class. On text they follow Unicode.

const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}';
const BLANK = '\\t\\p{Zs}';
const SPACE = '\\p{White_Space}';
const GRAPHIC = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';

/** The classes that only have an escape. The capital letter is the complement. */
export const SPACE_ESCAPES: Readonly<Record<string, string>> = {
  h: BLANK,
  v: '\\n-\\r\\x85\\u2028\\u2029',
};

export const CHARACTER_ESCAPES: Readonly<Record<string, string>> = {
  t: '\t',
  n: '\n',
  r: '\r',
  f: '\f',
  e: '\x1b',
  a: '\x07',
};

const POSIX_CLASSES: ReadonlyMap<string, string> = new Map([
  ['alpha', '\\p{Alphabetic}'],
  ['alnum', '\\p{Alphabetic}\\p{Nd}'],
  ['ascii', '\\x00-\\x7f'],
  ['blank', BLANK],
  ['cntrl', '\\p{Cc}'],
  ['digit', '\\p{Nd}'],
  ['graph', GRAPHIC],
  ['lower', '\\p{Lowercase}'],
  ['print', `${GRAPHIC}\\p{Zs}`],
  ['punct', '\\p{P}$+<=>\\^`|~'],
  ['space', SPACE],
  ['upper', '\\p{Uppercase}'],
  ['word', WORD],
  ['xdigit', '0-9A-Fa-f'],
]);

/** What the classes are under the flag `a`. `\h` and `\v` do not change. */
const ASCII_CLASSES: ReadonlyMap<string, string> = new Map([
  ['alpha', 'A-Za-z'],
  ['alnum', 'A-Za-z0-9'],
  ['blank', ' \\t'],
  ['cntrl', '\\x00-\\x1f\\x7f'],
  ['digit', '0-9'],
  ['graph', '!-~'],
  ['lower', 'a-z'],
  ['print', ' -~'],
  ['punct', '!-\\/:-@\\[-`\\{-~'],
  ['space', '\\t-\\r '],
  ['upper', 'A-Z'],
  ['word', 'A-Za-z0-9_'],
]);

export const POSIX_NAMES: Readonly<Record<string, string>> = { d: 'digit', w: 'word', s: 'space' };

export function posixClass(name: string, ascii: boolean): string | undefined {
  return (ascii ? ASCII_CLASSES.get(name) : undefined) ?? POSIX_CLASSES.get(name);
}

function isProperty(name: string): boolean {
  try {
    return Boolean(new RegExp(`\\p{${name}}`, 'u'));
  } catch {
    return false;
  }
}

/**
 * Returns the class for Perl's `\p{name}`. Perl takes a script's bare name, and ignores case,
 * blanks and a leading `Is`.
 */
export function propertyClass(given: string, ignoresCase: boolean): string {
  const name = given
    .trim()
    .replace(/^Is(?=[A-Z_])_?/, '')
    .replace(/^L[&_]$/, 'LC');
  const namesCase = /^(?:L[ult]|(?:Upper|Lower)(?:case)?)$/i.test(name);
  if (ignoresCase && namesCase) return name.length === 2 ? '\\p{LC}' : '\\p{Cased}';
  const [, prefix = '', rest = ''] = /^(x?posix|)_?(.*)$/s.exec(name.toLowerCase()) ?? [];
  const posix = rest === 'punct' && prefix === '' ? '\\p{P}' : posixClass(rest, prefix === 'posix');
  if (posix !== undefined) return posix;
  // JavaScript takes only one spelling of a property, so the likely spellings are tried in turn.
  const spelled = name.replace(/\s*[=:]\s*/, '=').replace(/[\s-]+/g, '_');
  const capitalised = spelled
    .toLowerCase()
    .replace(/(?<=^|[_=])[a-z]/g, (letter) => letter.toUpperCase());
  const candidates = [
    spelled,
    capitalised,
    capitalised.replace(/^(?:Scx?|Gc)=/, (key) => key.toLowerCase()),
  ];
  const found = candidates
    .flatMap((one) => [one, `Script_Extensions=${one}`])
    .find((one) => /^[\w=]+$/.test(one) && isProperty(one));
  if (found === undefined) throw new SyntaxError(`\\p{${given}} is not supported`);
  return `\\p{${found}}`;
}
