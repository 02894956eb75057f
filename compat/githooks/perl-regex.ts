// Translates a Perl regex into one that means the same here. What cannot be translated is refused:
// a pattern that quietly meant something else would let bad commits through.
import { ConfigError } from '../../src/message/errors.js';
import { quote } from '../../src/message/printable.js';
import { CHARACTER_ESCAPES, CLASS_ESCAPES, POSIX_CLASSES, WORD } from './perl-classes.js';

interface Flags {
  readonly i: boolean;
  readonly m: boolean;
  readonly s: boolean;
  readonly x: boolean;
}

/** A character, or a set of them as the inside of a class. */
type Atom = { readonly character: string } | { readonly set: string; readonly negated: boolean };

const END_OR_FINAL_NEWLINE = '(?=\\n?$)';

// JavaScript's `m` flag also takes CR for a line end, so it is never used, and ^ and $ are \A and \z.
const OUTSIDE_CLASS: Readonly<Record<string, string>> = {
  A: '^',
  z: '$',
  Z: END_OR_FINAL_NEWLINE,
  b: `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`,
  B: `(?:(?<=[${WORD}])(?=[${WORD}])|(?<![${WORD}])(?![${WORD}]))`,
  R: '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])',
  N: '[^\\n]',
};

function literal(character: string): string {
  return /^\w$/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

function withFlags(flags: Flags, letters: string): Flags {
  const [on = '', off = ''] = letters.split('-');
  const isOn = (name: keyof Flags): boolean =>
    on.includes(name) || (flags[name] && !on.includes('^') && !off.includes(name));
  return { i: isOn('i'), m: isOn('m'), s: isOn('s'), x: isOn('x') };
}

class Translator {
  #rest: string;
  #flags: Flags;
  readonly #outer: Flags[] = [];
  /** With the `i` flag on the whole regex, letters need not be spelled in both cases. */
  readonly wholeIgnoresCase: boolean;

  constructor(pattern: string, multiline: boolean) {
    this.#rest = pattern;
    this.#flags = { i: false, m: multiline, s: false, x: false };
    this.wholeIgnoresCase = /^\(\?\^?[msx]*i[msx]*\)/.test(pattern) && !/.\(\?(?:\^|[imsx]*-[msx]*i)/s.test(pattern);
  }

  translate(): string {
    let source = '';
    while (this.#rest !== '') source += this.#next();
    return source;
  }

  get #spellsCases(): boolean {
    return this.#flags.i && !this.wholeIgnoresCase;
  }

  #take(token: RegExp): RegExpExecArray | null {
    const found = token.exec(this.#rest);
    if (found) this.#rest = this.#rest.slice(found[0].length);
    return found;
  }

  #next(): string {
    if (this.#take(/^\(\?#[^)]*\)/) || (this.#flags.x && this.#take(/^(?:\s+|#[^\n]*)/))) return '';
    if (this.#take(/^\(/)) return this.#group();
    if (this.#take(/^\[/)) return this.#class();
    if (this.#take(/^\)/)) {
      this.#flags = this.#outer.pop() ?? this.#flags;
      return ')';
    }
    if (this.#take(/^\|/)) return '|';
    if (this.#take(/^\./)) return this.#flags.s ? '[^]' : '[^\\n]';
    if (this.#take(/^\^/)) return this.#flags.m ? '(?:^|(?<=\\n)(?!$))' : '^';
    if (this.#take(/^\$/)) return this.#flags.m ? '(?=\\n|$)' : END_OR_FINAL_NEWLINE;
    const quantifier = this.#take(/^(?:[*+?]|\{(?:\d+(?:,\d*)?|,\d+)\})([?+]?)/);
    if (quantifier?.[1] === '+') throw new SyntaxError(`the possessive quantifier ${quantifier[0]} is not supported`);
    if (quantifier) return quantifier[0].replace('{,', '{0,');
    const assertion = this.#take(/^\\([AzZR]|[bB](?!\{)|N(?!\{\D))/);
    if (assertion) return OUTSIDE_CLASS[assertion[1] ?? ''] ?? '';
    const quoted = this.#take(/^\\Q(.*?)(?:\\E|$)/s);
    if (quoted) return Array.from(quoted[1] ?? '', (character) => this.#print({ character })).join('');
    const reference = this.#take(/^\\(?:g?([1-9])(?!\d)|g\{(\d+)\}|[kg][<{'](\w+)[>}'])/);
    if (reference && this.#spellsCases) throw new SyntaxError('a backreference needs (?i) at the very start');
    if (reference) return reference[3] ? `\\k<${reference[3]}>` : `(?:\\${reference[1] ?? reference[2]})`;
    return this.#print(this.#atom());
  }

  #group(): string {
    const [, letters, ending] = this.#take(/^\?(\^?[imsxu]*(?:-[imsx]*)?)([:)])/) ?? [];
    if (ending !== ')') this.#outer.push(this.#flags);
    if (letters !== undefined) {
      this.#flags = withFlags(this.#flags, letters);
      return ending === ')' ? '' : '(?:';
    }
    const named = this.#take(/^\?(?:P?<(\w+)>|'(\w+)')/);
    if (named) return `(?<${named[1] ?? named[2]}>`;
    const lookaround = this.#take(/^\?<?[=!]/);
    if (!lookaround && /^[?*]/.test(this.#rest)) throw new SyntaxError(`(${this.#rest.slice(0, 2)} is not supported`);
    return `(${lookaround?.[0] ?? ''}`;
  }

  #atom(): Atom {
    const hex = this.#take(/^\\(?:x\{([\da-fA-F]{1,6})\}|x([\da-fA-F]{1,2})|N\{U\+([\da-fA-F]{1,6})\})/);
    if (hex) return { character: String.fromCodePoint(Number.parseInt(hex[1] ?? hex[2] ?? hex[3] ?? '', 16)) };
    const property = this.#take(/^\\([pP])(?:\{(?:Is)?([\w=]+)\}|([A-Z]))/);
    if (property) return { set: `\\p{${property[2] ?? property[3]}}`, negated: property[1] === 'P' };
    const [, letter] = this.#take(/^\\([A-Za-z\d]|$)/) ?? [];
    if (letter === undefined) return { character: this.#take(/^\\?(.)/su)?.[1] ?? '' };
    const set = CLASS_ESCAPES[letter.toLowerCase()];
    if (set !== undefined) return { set, negated: letter !== letter.toLowerCase() };
    const character = CHARACTER_ESCAPES[letter];
    if (character === undefined) throw new SyntaxError(`\\${letter} is not supported`);
    return { character };
  }

  #classAtom(): Atom {
    const [, negated, name] = this.#take(/^\[:(\^?)(\w+):\]/) ?? [];
    if (name === undefined) return this.#take(/^\\b/) ? { character: '\b' } : this.#atom();
    const set = POSIX_CLASSES.get(this.#flags.i && /^(?:upper|lower)$/.test(name) ? 'alpha' : name);
    if (set === undefined) throw new SyntaxError(`[:${name}:] is not a POSIX class`);
    return { set, negated: negated === '^' };
  }

  #class(): string {
    const negated = this.#take(/^\^/) !== null;
    let members = '';
    // A class cannot hold the complement of another, so those become alternatives.
    const complements: string[] = [];
    do {
      if (this.#rest === '') throw new SyntaxError('a [ is never closed');
      const atom = this.#classAtom();
      if ('set' in atom) {
        if (atom.negated) complements.push(`[^${atom.set}]`);
        else members += atom.set;
      } else if (this.#take(/^-(?!\]|$|\[:|\\[dwshvp])/i)) {
        const last = this.#atom();
        members += this.#range(atom.character, 'character' in last ? last.character : '');
      } else members += this.#range(atom.character, atom.character);
    } while (!this.#take(/^\]/));
    if (complements.length === 0) return `[${negated ? '^' : ''}${members}]`;
    const any = [`[${members}]`, ...complements].join('|');
    return `(?:(?${negated ? '!' : '='}${any})[^])`;
  }

  #range(first: string, last: string): string {
    const ranges = [[first, last]];
    const alike = (first === first.toLowerCase()) === (last === last.toLowerCase());
    if (this.#spellsCases && alike)
      ranges.push([first.toLowerCase(), last.toLowerCase()], [first.toUpperCase(), last.toUpperCase()]);
    return ranges
      .filter((ends) => ends.every((end) => [...end].length === 1))
      .map(([from = '', to = '']) => (from === to ? literal(from) : `${literal(from)}-${literal(to)}`))
      .join('');
  }

  #print(atom: Atom): string {
    if ('set' in atom) return `[${atom.negated ? '^' : ''}${atom.set}]`;
    return this.#spellsCases ? `[${this.#range(atom.character, atom.character)}]` : literal(atom.character);
  }
}

/** Compiles a setting's Perl regex. `multiline` is Perl's `/m`; `sticky` matches at the start only. */
export function perlRegex(setting: string, pattern: string, { multiline = false, sticky = false } = {}): RegExp {
  try {
    const translator = new Translator(pattern, multiline);
    return new RegExp(translator.translate(), `u${translator.wholeIgnoresCase ? 'i' : ''}${sticky ? 'y' : ''}`);
  } catch (error) {
    // The engine's own message repeats the translated regex, which the user never wrote.
    const reason = (error as Error).message.replace(/^Invalid regular expression: .*: /s, '');
    throw new ConfigError(setting, `cannot translate the Perl regex ${quote(pattern)}: ${reason}`);
  }
}
