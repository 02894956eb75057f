// Translates the structure of a Perl regex. What cannot be translated is refused: a pattern that
// quietly meant something else would let bad commits through.

import { posixClass } from './classes.js';
import { type Flags, Reader } from './reader.js';

/**
 * Every group of a translation is named, since the helpers for `\K` and atomic groups would shift
 * the numbers: Perl's are `g1` and on, and the places of `\K` are `k1` and on.
 */
export interface Translation {
  readonly source: string;
  readonly ignoresCase: boolean;
  /** For each of Perl's groups, its name if it has one. */
  readonly groups: readonly (string | undefined)[];
  readonly keeps: number;
}

const NO_FLAGS: Flags = { a: false, i: false, m: false, n: false, s: false, x: false, xx: false };
const END_OR_FINAL_NEWLINE = '(?=\\n?$)';

// JavaScript's `m` flag also takes CR for a line end, so it is never used, and ^ and $ are \A and \z.
const OUTSIDE_CLASS: Readonly<Record<string, string>> = {
  A: '^',
  z: '$',
  Z: END_OR_FINAL_NEWLINE,
  R: '(?:\\r\\n|(?!\\r\\n)[\\n-\\r\\x85\\u2028\\u2029])',
  N: '[^\\n]',
};

export function wordBoundary(ascii: boolean, wanted = true): string {
  const word = `[${posixClass('word', ascii)}]`;
  return `(?:(?<=${word})(?${wanted ? '!' : '='}${word})|(?<!${word})(?${wanted ? '=' : '!'}${word}))`;
}

function withFlags(flags: Flags, letters: string): Flags {
  const [on = '', off = ''] = letters.split('-');
  const isOn = (name: keyof Flags): boolean =>
    on.includes(name) || (flags[name] && !on.includes('^') && !off.includes(name.charAt(0)));
  return {
    a: isOn('a') && !on.includes('u'),
    i: isOn('i'),
    m: isOn('m'),
    n: isOn('n'),
    s: isOn('s'),
    x: isOn('x'),
    xx: isOn('xx'),
  };
}

class Translator {
  readonly #reader: Reader;
  readonly #groups: (string | undefined)[] = [];
  #keeps = 0;
  #helpers = 0;
  #behind = 0;

  constructor(pattern: string, flags: string) {
    this.#reader = new Reader(pattern, withFlags(NO_FLAGS, flags));
  }

  translate(): Translation {
    const source = this.#sequence();
    if (this.#reader.rest !== '') throw new SyntaxError('a ) closes nothing');
    return { source, ignoresCase: this.#reader.wholeIgnoresCase, groups: this.#groups, keeps: this.#keeps };
  }

  /** All up to the next `)` of this level. */
  #sequence(): string {
    const reader = this.#reader;
    const pieces: string[] = [];
    while (reader.rest !== '' && !reader.rest.startsWith(')')) {
      if (reader.take(/^\(\?#[^)]*\)/) || (reader.flags.x && reader.take(/^(?:\s+|#[^\n]*)/))) continue;
      const [, count, mode] = reader.take(/^([*+?]|\{ *(?:\d+ *(?:, *\d* *)?|, *\d+ *)\})([?+]?)/) ?? [];
      if (count === undefined) {
        pieces.push(...this.#next());
        continue;
      }
      const last = pieces.pop();
      if (!last || last === '|') throw new SyntaxError(`${count} follows nothing`);
      const repeated = `(?:${last})${count.replaceAll(' ', '').replace('{,', '{0,')}`;
      // The empty piece makes a second quantifier an error, as in Perl.
      pieces.push(mode === '+' ? this.#atomic(repeated) : repeated + mode, '');
    }
    return pieces.join('');
  }

  /** A lookahead never gives back what it has matched, and the reference then consumes that. */
  #atomic(source: string): string {
    if (this.#behind > 0)
      throw new SyntaxError('an atomic group or possessive quantifier in a lookbehind is not supported');
    const name = `h${++this.#helpers}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  #next(): string[] {
    const reader = this.#reader;
    const { flags } = reader;
    const quoted = reader.take(/^\\Q(.*?)(?:\\E|$)/s);
    if (quoted) return Array.from(quoted[1] ?? '', (character) => reader.character(character));
    const reference = this.#reference();
    if (reference !== undefined) return [reference];
    const [, mark, letter] = reader.take(/^(?:([([|.^$])|\\([AzZRK]|[bB](?!\{[a-z])|N(?!\{[A-Za-z])))/) ?? [];
    if (mark === '(') return [this.#group()];
    if (mark === '[') return [reader.bracketed()];
    if (mark === '|') return ['|'];
    if (mark === '.') return [flags.s ? '[^]' : '[^\\n]'];
    if (mark === '^') return [flags.m ? '(?:^|(?<=\\n)(?!$))' : '^'];
    if (mark === '$') return [flags.m ? '(?=\\n|$)' : END_OR_FINAL_NEWLINE];
    if (letter === 'K') return [`(?<k${++this.#keeps}>)`];
    if (letter === 'b' || letter === 'B') return [wordBoundary(flags.a, letter === 'b')];
    return [OUTSIDE_CLASS[letter ?? ''] ?? reader.single()];
  }

  #reference(): string | undefined {
    const reader = this.#reader;
    // Two digits or more are an octal character, unless there are that many groups.
    const digits = /^\\([1-9]\d+)/.exec(reader.rest)?.[1];
    if (digits !== undefined && Number(digits) > this.#groups.length) return undefined;
    const found = reader.take(/^(?:\\([1-9]\d*)|\\g(-?\d+)|\\g\{(-?\d+)\}|\\[kg][<{'](\w+)[>}']|\(\?P=(\w+)\))/);
    if (!found) return undefined;
    if (reader.spellsCases) throw new SyntaxError('a backreference needs (?i) at the very start');
    const name = found[4] ?? found[5];
    const given = name === undefined ? Number(found[1] ?? found[2] ?? found[3]) : this.#groups.indexOf(name) + 1;
    const number = given < 0 ? this.#groups.length + 1 + given : given;
    if (number < 1 || number > this.#groups.length) throw new SyntaxError(`${found[0]} names no group before it`);
    return `\\k<g${number}>`;
  }

  #group(): string {
    const reader = this.#reader;
    const outer = reader.flags;
    const [, letters, ending] = reader.take(/^\?(\^?[imsxnaudp]*(?:-[imsxn]*)?)([:)])/) ?? [];
    if (letters !== undefined) reader.flags = withFlags(outer, letters);
    if (ending === ')') return '';
    const named = letters === undefined ? reader.take(/^\?(?:P?<(\w+)>|'(\w+)')/) : null;
    const kind = letters !== undefined ? '?:' : named ? undefined : reader.take(/^\?(?:<?[=!]|>)/)?.[0];
    if (!named && kind === undefined && /^[?*]/.test(reader.rest))
      throw new SyntaxError(`(${reader.rest.slice(0, 2)} is not supported`);
    const captures = named !== null || (kind === undefined && !outer.n);
    const opening = captures ? `?<g${this.#groups.push(named?.[1] ?? named?.[2])}>` : (kind ?? '?:');

    const behind = Number(kind?.startsWith('?<') === true);
    this.#behind += behind;
    const inside = this.#sequence();
    this.#behind -= behind;
    if (!reader.take(/^\)/)) throw new SyntaxError('a ( is never closed');
    reader.flags = outer;
    return kind === '?>' ? this.#atomic(inside) : `(${opening}${inside})`;
  }
}

/** Throws a `SyntaxError` that names what cannot be translated. */
export function translate(pattern: string, flags: string): Translation {
  return new Translator(pattern, flags).translate();
}
