import { ConfigError, GitFooterError } from '../../../src/support/errors.js';
import { quote } from '../../../src/support/printable.js';
import { type Translation, translate, wordBoundary } from './translator.js';

/** A regex whose matches have Perl's groups and start at `\K`, with the translation's helpers hidden. */
function compile({ source, ignoresCase, groups, keeps }: Translation, flags: string): RegExp {
  class PerlRegExp extends RegExp {
    /** Where the last match ended, if `\K` made it empty. */
    #emptyAt: number | undefined;

    /** After an empty match, `replace` and `matchAll` skip a character. Perl goes on from the very place. */
    #search(text: string): RegExpExecArray | null {
      const from = this.#emptyAt;
      this.#emptyAt = undefined;
      const next = from === undefined ? 0 : from + ((text.codePointAt(from) ?? 0) > 0xffff ? 2 : 1);
      if (from === undefined || (this.lastIndex !== from && this.lastIndex !== next)) return super.exec(text);
      this.lastIndex = from;
      const found = super.exec(text);
      if (found === null || this.lastIndex > from) return found;
      this.lastIndex = next;
      return super.exec(text);
    }

    override exec(text: string): RegExpExecArray | null {
      const found = this.#search(text);
      if (found === null) return null;
      const kept = Array.from({ length: keeps }, (_, index) => found.indices?.groups?.[`k${index + 1}`]?.[0] ?? 0);
      const index = Math.max(found.index, ...kept);
      const values = groups.map((_, at) => found.groups?.[`g${at + 1}`]);
      const named = groups.flatMap((name, at) => (name === undefined ? [] : [[name, values[at]]]));
      const whole = found[0].slice(index - found.index);
      if (this.global && keeps > 0 && whole === '') this.#emptyAt = this.lastIndex;
      return Object.assign([whole, ...values], {
        index,
        input: text,
        groups: named.length > 0 ? Object.fromEntries(named) : undefined,
      }) as RegExpExecArray;
    }
  }
  return new PerlRegExp(source, `u${ignoresCase ? 'i' : ''}${keeps > 0 ? 'd' : ''}${flags}`);
}

function whyNot(pattern: string, error: unknown): string {
  const { message } = error as Error;
  // The engine's own message quotes the translated regex, which the user never wrote.
  const reason = message.startsWith('Invalid regular expression') ? 'it is not a valid regex' : message;
  return `cannot translate the Perl regex ${quote(pattern)}: ${reason}`;
}

/**
 * Translates a Perl regex into one that matches the same text, with the same groups. What cannot be
 * translated, such as recursion or code, is a `GitFooterError` that names it.
 *
 * @param pattern - The regex, without its slashes.
 * @param flags - Any of Perl's `i`, `m`, `s`, `x`, `n`, `a` and `g`.
 * @example
 * ```ts
 * import { perlRegex } from 'git-footer/githooks';
 *
 * perlRegex('feature/\\K[A-Z]++-\\d+').exec('feature/APP-7-cache')?.[0]; // => 'APP-7'
 * perlRegex('^\\p{Latin}+\\z', 'i').test('Größe'); // => true
 * ```
 */
export function perlRegex(pattern: string, flags = ''): RegExp {
  try {
    if (!/^[imsxnaug]*$/.test(flags)) throw new SyntaxError(`the flags ${quote(flags)} are not supported`);
    return compile(translate(pattern, flags), flags.includes('g') ? 'g' : '');
  } catch (error) {
    throw new GitFooterError('invalid-regex', whyNot(pattern, error));
  }
}

/** A setting's regex. With `leadingWord`, it matches only from the start of the text to the end of a word. */
export function settingRegex(setting: string, pattern: string, flags = '', leadingWord = false): RegExp {
  try {
    const translation = translate(pattern, flags);
    return compile(
      leadingWord ? { ...translation, source: `^(?:${translation.source})${wordBoundary(false)}` } : translation,
      '',
    );
  } catch (error) {
    throw new ConfigError(setting, whyNot(pattern, error));
  }
}
