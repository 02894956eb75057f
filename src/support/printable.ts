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
  for (let at = 0; at < text.length; at += PIECE) escaped += text.slice(at, at + PIECE).replace(UNSAFE, escapeOne);
  return escaped;
}

/** The text as one line that a terminal only shows. */
export function printable(text: string): string {
  return escapeUnsafe(text, escapeCharacter);
}

/** Like `printable`, but each line break becomes `lineBreak`. */
export function printableLines(text: string, lineBreak = '\n'): string {
  return escapeUnsafe(text, (character) => (character === '\n' ? lineBreak : escapeCharacter(character)));
}

/** A user's text for use inside a sentence: quoted, printable and short. */
export function quote(text: string): string {
  return `'${printable(text.length > 80 ? `${text.slice(0, 77)}...` : text)}'`;
}

// JSON escapes the other control characters itself.
const UNSAFE_IN_JSON = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/;

/** A value as a line of JSON that a terminal only shows. */
export function jsonLine(value: unknown): string {
  const json = JSON.stringify(value);
  return `${UNSAFE_IN_JSON.test(json) ? printable(json) : json}\n`;
}

/** A number with its noun: `1 commit`, `2 commits`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
