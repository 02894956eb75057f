// Control characters, and the marks that reorder text on a terminal.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what this finds
const UNSAFE = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

// V8 aborts the process if one `replace` has tens of millions of matches.
const PIECE = 2 ** 20;

function escapeUnsafe(text: string, escapeOne: (character: string) => string): string {
  let escaped = '';
  for (let at = 0; at < text.length; at += PIECE) {
    escaped += text.slice(at, at + PIECE).replace(UNSAFE, escapeOne);
  }
  return escaped;
}

/**
 * Returns the text as one line that is safe to show on a terminal. Control characters are escaped.
 */
export function printable(text: string): string {
  return escapeUnsafe(text, escapeCharacter);
}

/** Like `printable`, but each line break becomes `lineBreak`. */
export function printableLines(text: string, lineBreak = '\n'): string {
  return escapeUnsafe(text, (character) =>
    character === '\n' ? lineBreak : escapeCharacter(character),
  );
}

/**
 * Returns a user's text for use inside a sentence: quoted, printable and at most 80 characters
 * long.
 */
export function quote(text: string): string {
  const short = text.length > 80 ? `${text.slice(0, 77)}...` : text;
  return `'${printable(short)}'`;
}

// JSON escapes the other control characters itself.
const UNSAFE_IN_JSON = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/;

/** Returns a value as one line of JSON that is safe to show on a terminal. */
export function jsonLine(value: unknown): string {
  const json = JSON.stringify(value);
  return `${UNSAFE_IN_JSON.test(json) ? printable(json) : json}\n`;
}

/** Returns a number with its noun: `1 commit`, `2 commits`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
