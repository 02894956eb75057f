// Perl's character classes, as the inside of a JavaScript class. On text they follow Unicode.

export const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}';
const BLANK = '\\t\\p{Zs}';
const SPACE = '\\p{White_Space}';
const GRAPHIC = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';

/** By the letter of their escape. The capital letter is the complement. */
export const CLASS_ESCAPES: Readonly<Record<string, string>> = {
  d: '\\p{Nd}',
  w: WORD,
  s: SPACE,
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

export const POSIX_CLASSES: ReadonlyMap<string, string> = new Map([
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
