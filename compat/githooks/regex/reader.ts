// Reads the characters and classes of a Perl regex, and writes them for JavaScript.
import {
  CHARACTER_ESCAPES,
  POSIX_NAMES,
  posixClass,
  propertyClass,
  SPACE_ESCAPES,
} from './classes.js';

/** Perl's flags, by their letters. */
export type Flags = Readonly<Record<'a' | 'i' | 'm' | 'n' | 's' | 'x' | 'xx', boolean>>;

/** A character, or a set of them as the inside of a class. */
type Atom = { readonly character: string } | { readonly set: string; readonly negated: boolean };

/** `\x41`, `\x{263a}` or `\N{U+263A}`. */
const HEX_ESCAPE = /^\\(?:x\{ *([\da-fA-F]{1,6}) *\}|x([\da-fA-F]{1,2})|N\{U\+([\da-fA-F]{1,6})\})/;
/** `\101` or `\o{101}`. */
const OCTAL_ESCAPE = /^\\(?:o\{([0-7]{1,7})\}|([0-7]{1,3}))/;
/** `\cA`. */
const CONTROL_ESCAPE = /^\\c([@-_a-z?])/;
/** `\pL`, `\p{Latin}`, `\P{Latin}` or `\p{^Latin}`. */
const PROPERTY = /^\\([pP])(?:\{(\^?)([^}]+)\}|([A-Z]))/;
/** The `-` of a range. Before the closing `]`, or before a class such as `\d`, a `-` is itself. */
const RANGE_DASH = /^-(?!\]|$|\[:|\\[dwshvp])/i;
/** A pattern that opens with `(?i)`, perhaps with other flags. */
const OPENS_WITH_I = /^\(\?\^?[a-z]*i[a-z]*\)/;
/** `(?^` or `(?-i`, which each turn the flag `i` off. */
const TURNS_I_OFF = /\(\?(?:\^|[a-z]*-[a-z]*i)/;

function literal(character: string): string {
  return /^\w$/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

function codePoint(digits: string, base: number): Atom {
  return { character: String.fromCodePoint(Number.parseInt(digits || '0', base)) };
}

export class Reader {
  rest: string;
  flags: Flags;
  /** With the `i` flag on the whole regex, letters need not be spelled in both cases. */
  readonly wholeIgnoresCase: boolean;

  constructor(pattern: string, flags: Flags) {
    this.rest = pattern;
    this.flags = flags;
    const opensWithI = flags.i || OPENS_WITH_I.test(pattern);
    this.wholeIgnoresCase = opensWithI && !TURNS_I_OFF.test(pattern.slice(flags.i ? 0 : 1));
  }

  get spellsCases(): boolean {
    return this.flags.i && !this.wholeIgnoresCase;
  }

  /** Consumes the token, if the rest of the pattern starts with it. */
  take(token: RegExp): RegExpExecArray | null {
    const found = token.exec(this.rest);
    if (found) this.rest = this.rest.slice(found[0].length);
    return found;
  }

  /** Reads and translates the next character or class escape. */
  single(): string {
    const atom = this.#atom();
    return 'set' in atom
      ? `[${atom.negated ? '^' : ''}${atom.set}]`
      : this.character(atom.character);
  }

  character(character: string): string {
    return this.spellsCases ? `[${this.#range(character, character)}]` : literal(character);
  }

  /** Reads and translates a class, whose `[` has been consumed. */
  bracketed(): string {
    const skipBlanks = (): unknown => this.flags.xx && this.take(/^[ \t]+/);
    skipBlanks();
    const negated = this.take(/^\^/) !== null;
    let members = '';
    // A JavaScript class cannot hold the complement of another class, so each complement becomes an
    // alternative.
    const complements: string[] = [];
    do {
      skipBlanks();
      if (this.rest === '') throw new SyntaxError('a [ is never closed');
      const atom = this.#classAtom();
      if ('set' in atom) {
        if (atom.negated) complements.push(`[^${atom.set}]`);
        else members += atom.set;
      } else if (this.take(RANGE_DASH)) {
        const last = this.#atom();
        members += this.#range(atom.character, 'character' in last ? last.character : '');
      } else {
        members += this.#range(atom.character, atom.character);
      }
      skipBlanks();
    } while (!this.take(/^\]/));
    if (complements.length === 0) return `[${negated ? '^' : ''}${members}]`;
    const any = [`[${members}]`, ...complements].join('|');
    return `(?:(?${negated ? '!' : '='}${any})[^])`;
  }

  #atom(): Atom {
    const hex = this.take(HEX_ESCAPE);
    if (hex) return codePoint(hex[1] ?? hex[2] ?? hex[3] ?? '', 16);
    const octal = this.take(OCTAL_ESCAPE);
    if (octal) return codePoint(octal[1] ?? octal[2] ?? '', 8);
    const [, control] = this.take(CONTROL_ESCAPE) ?? [];
    if (control) {
      return { character: String.fromCharCode(control.toUpperCase().charCodeAt(0) ^ 64) };
    }
    const property = this.take(PROPERTY);
    if (property) {
      return {
        set: propertyClass(property[3] ?? property[4] ?? '', this.flags.i),
        negated: (property[1] === 'P') !== (property[2] === '^'),
      };
    }
    const [, letter] = this.take(/^\\([A-Za-z\d]|$)/) ?? [];
    if (letter === undefined) return { character: this.take(/^\\?(.)/su)?.[1] ?? '' };
    const lower = letter.toLowerCase();
    const set = SPACE_ESCAPES[lower] ?? posixClass(POSIX_NAMES[lower] ?? '', this.flags.a);
    if (set !== undefined) return { set, negated: letter !== lower };
    const character = CHARACTER_ESCAPES[letter];
    if (character === undefined) throw new SyntaxError(`\\${letter} is not supported`);
    return { character };
  }

  #classAtom(): Atom {
    const [, negated, name] = this.take(/^\[:(\^?)(\w+):\]/) ?? [];
    if (name === undefined) return this.take(/^\\b/) ? { character: '\b' } : this.#atom();
    const set = posixClass(
      this.flags.i && /^(?:upper|lower)$/.test(name) ? 'alpha' : name,
      this.flags.a,
    );
    if (set === undefined) throw new SyntaxError(`[:${name}:] is not a POSIX class`);
    return { set, negated: negated === '^' };
  }

  #range(first: string, last: string): string {
    const ranges = [[first, last]];
    const haveSameCase = (first === first.toLowerCase()) === (last === last.toLowerCase());
    if (this.spellsCases && haveSameCase) {
      ranges.push(
        [first.toLowerCase(), last.toLowerCase()],
        [first.toUpperCase(), last.toUpperCase()],
      );
    }
    return ranges
      .filter((ends) => ends.every((end) => [...end].length === 1))
      .map(([from = '', to = '']) =>
        from === to ? literal(from) : `${literal(from)}-${literal(to)}`,
      )
      .join('');
  }
}
