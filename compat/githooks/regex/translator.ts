// Translates the structure of a Perl regex. What cannot be translated is refused: a pattern that
// quietly meant something else would let bad commits through.

import { posixClass } from './classes.js';
import { type Flags, Reader } from './reader.js';

/**
 * A translated regex. Every group has a name, because the helper groups for `\K` and for atomic
 * groups would shift the numbers. Perl's groups are `g1`, `g2` and so on. The places of `\K` are
 * `k1`, `k2` and so on.
 */
export interface Translation {
  readonly source: string;
  readonly ignoresCase: boolean;
  /** For each of Perl's groups, its name if it has one. */
  readonly groups: readonly (string | undefined)[];
  /** How many `\K` the pattern has. */
  readonly keeps: number;
  /** What ends a `\Q` or a comment that runs to the end of the pattern. */
  readonly closer: string;
}

const NO_FLAGS: Flags = { a: false, i: false, m: false, n: false, s: false, x: false, xx: false };
const END_OR_FINAL_NEWLINE = '(?=\\n?$)';

// JavaScript's `m` flag also takes CR for a line end, so it is never used, and ^ and $ are \A and
// \z.
const OUTSIDE_CLASS: Readonly<Record<string, string>> = {
  A: '^',
  z: '$',
  Z: END_OR_FINAL_NEWLINE,
  R: '(?:\\r\\n|(?!\\r\\n)[\\n-\\r\\x85\\u2028\\u2029])',
  N: '[^\\n]',
};

/** `*`, `+`, `?`, `{2}`, `{2,5}` or `{,5}`, and then `?` for lazy or `+` for possessive. */
const QUANTIFIER = /^([*+?]|\{ *(?:\d+ *(?:, *\d* *)?|, *\d+ *)\})([?+]?)/;
/** One of `( [ | . ^ $`, or an escape that is no character, such as `\A`, `\K` or `\b`. */
const STRUCTURE = /^(?:([([|.^$])|\\([AzZRK]|[bB](?!\{[a-z])|N(?!\{[A-Za-z])))/;
/** `\1`, `\g1` or `\g{-1}` by number, and `\k<name>` or `(?P=name)` by name. */
const BACKREFERENCE =
  /^(?:\\([1-9]\d*)|\\g(-?\d+)|\\g\{(-?\d+)\}|\\[kg][<{'](\w+)[>}']|\(\?P=(\w+)\))/;
/** What follows the `(` in `(?i)` or `(?i-x:`. */
const FLAG_GROUP = /^\?(\^?[imsxnaudp]*(?:-[imsxn]*)?)([:)])/;
/** What follows the `(` in `(?<name>`, `(?P<name>` or `(?'name'`. */
const NAMED_GROUP = /^\?(?:P?<(\w+)>|'(\w+)')/;
/** What follows the `(` of a lookahead, a lookbehind or an atomic group. */
const SPECIAL_GROUP = /^\?(?:<?[=!]|>)/;

/** Returns Perl's `\b`, or with `wanted` false, `\B`. JavaScript's own `\b` knows only ASCII. */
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
  #closer = '';

  constructor(pattern: string, flags: string) {
    this.#reader = new Reader(pattern, withFlags(NO_FLAGS, flags));
  }

  translate(): Translation {
    const source = this.#sequence();
    if (this.#reader.rest !== '') throw new SyntaxError('a ) closes nothing');
    return {
      source,
      ignoresCase: this.#reader.wholeIgnoresCase,
      groups: this.#groups,
      keeps: this.#keeps,
      closer: this.#closer,
    };
  }

  /** Translates all up to the next `)` of this level. */
  #sequence(): string {
    const reader = this.#reader;
    const pieces: string[] = [];
    while (reader.rest !== '' && !reader.rest.startsWith(')')) {
      const isComment = reader.take(/^\(\?#[^)]*\)/) !== null;
      if (isComment) continue;
      // Under the flag `x`, blanks and `# comments` mean nothing.
      const [skipped] = (reader.flags.x && reader.take(/^(?:\s+|#[^\n]*)/)) || [];
      if (skipped?.startsWith('#') && reader.rest === '') this.#closer = '\n';
      if (skipped !== undefined) continue;
      const [, count, mode] = reader.take(QUANTIFIER) ?? [];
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

  /**
   * Returns an atomic group. A lookahead never gives back what it has matched, and a backreference
   * then consumes that text.
   */
  #atomic(source: string): string {
    if (this.#behind > 0) {
      throw new SyntaxError(
        'an atomic group or possessive quantifier in a lookbehind is not supported',
      );
    }
    const name = `h${++this.#helpers}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  #next(): string[] {
    const reader = this.#reader;
    const { flags } = reader;
    const quoted = reader.take(/^\\Q(.*?)(\\E|$)/s);
    if (quoted?.[2] === '') this.#closer = '\\E';
    if (quoted) return Array.from(quoted[1] ?? '', (character) => reader.character(character));
    const reference = this.#reference();
    if (reference !== undefined) return [reference];
    const [, mark, letter] = reader.take(STRUCTURE) ?? [];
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
    const found = reader.take(BACKREFERENCE);
    if (!found) return undefined;
    if (reader.spellsCases) throw new SyntaxError('a backreference needs (?i) at the very start');
    const name = found[4] ?? found[5];
    const given =
      name === undefined
        ? Number(found[1] ?? found[2] ?? found[3])
        : this.#groups.indexOf(name) + 1;
    const number = given < 0 ? this.#groups.length + 1 + given : given;
    if (number < 1 || number > this.#groups.length) {
      throw new SyntaxError(`${found[0]} names no group before it`);
    }
    return `\\k<g${number}>`;
  }

  #group(): string {
    const reader = this.#reader;
    const outer = reader.flags;
    const [, letters, ending] = reader.take(FLAG_GROUP) ?? [];
    if (letters !== undefined) reader.flags = withFlags(outer, letters);
    if (ending === ')') return '';
    const named = letters === undefined ? reader.take(NAMED_GROUP) : null;
    let kind: string | undefined;
    if (letters !== undefined) kind = '?:';
    else if (!named) kind = reader.take(SPECIAL_GROUP)?.[0];
    const isUnknown = !named && kind === undefined && /^[?*]/.test(reader.rest);
    if (isUnknown) throw new SyntaxError(`(${reader.rest.slice(0, 2)} is not supported`);
    const captures = named !== null || (kind === undefined && !outer.n);
    if (captures) this.#groups.push(named?.[1] ?? named?.[2]);
    const opening = captures ? `?<g${this.#groups.length}>` : (kind ?? '?:');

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
