import { ConfigError, GitFooterError } from '../../../src/support/errors.js';
import { quote } from '../../../src/support/printable.js';
import { type Translation, translate, wordBoundary } from './translator.js';

/**
 * Returns a regex whose matches look like Perl's: they have Perl's groups, they start at `\K`, and
 * they hide the helper groups of the translation.
 */
function compile({ source, ignoresCase, groups, keeps }: Translation, flags: string): RegExp {
  class PerlRegExp extends RegExp {
    /** Where the last match ended, if `\K` made it empty. */
    #emptyAt: number | undefined;

    /**
     * Finds the next match. After an empty match, `replace` and `matchAll` skip a character, but
     * Perl goes on from the same place.
     */
    #search(text: string): RegExpExecArray | null {
      const from = this.#emptyAt;
      this.#emptyAt = undefined;
      if (from === undefined) return super.exec(text);
      const isPair = (text.codePointAt(from) ?? 0) > 0xffff;
      const next = from + (isPair ? 2 : 1);
      const continuesLastSearch = this.lastIndex === from || this.lastIndex === next;
      if (!continuesLastSearch) return super.exec(text);
      this.lastIndex = from;
      const found = super.exec(text);
      if (found === null || this.lastIndex > from) return found;
      this.lastIndex = next;
      return super.exec(text);
    }

    override exec(text: string): RegExpExecArray | null {
      const found = this.#search(text);
      if (found === null) return null;
      const kept = Array.from(
        { length: keeps },
        (_, index) => found.indices?.groups?.[`k${index + 1}`]?.[0] ?? 0,
      );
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
  const caseFlag = ignoresCase ? 'i' : '';
  // The flag `d` records where each group matched, which is how the place of a `\K` is found.
  const indicesFlag = keeps > 0 ? 'd' : '';
  return new PerlRegExp(source, `u${caseFlag}${indicesFlag}${flags}`);
}

function whyNot(pattern: string, error: unknown): string {
  const { message } = error as Error;
  // The engine's own message quotes the translated regex, which the user never wrote.
  const reason = message.startsWith('Invalid regular expression')
    ? 'it is not a valid regex'
    : message;
  return `cannot translate the Perl regex ${quote(pattern)}: ${reason}`;
}

/**
 * Translates a Perl regex into a `RegExp` that matches the same text, with the same groups.
 *
 * As text, the result is a Perl group such as `(?^i:wip)`. So the result can stand inside another
 * Perl pattern, and keeps its own flags there, as a `qr` does.
 *
 * @param pattern - The regex, without its slashes.
 * @param flags - Any of Perl's `i`, `m`, `s`, `x`, `n`, `a` and `g`.
 * @throws A `GitFooterError` with the code `invalid-regex`, which names what cannot be translated,
 *   such as recursion or code.
 * @example
 * ```ts
 * import { perlRegex } from 'git-footer/githooks';
 *
 * perlRegex('feature/\\K[A-Z]++-\\d+').exec('feature/APP-7-cache')?.[0]; // => 'APP-7'
 * perlRegex('^\\p{Latin}+\\z', 'i').test('Größe'); // => true
 *
 * const wip = perlRegex('wip|draft', 'i');
 * perlRegex(`^${wip}: [a-z]`).test('WIP: oil it'); // => true
 * ```
 */
export function perlRegex(pattern: string, flags = ''): RegExp {
  try {
    if (!/^[imsxnaug]*$/.test(flags)) {
      throw new SyntaxError(`the flags ${quote(flags)} are not supported`);
    }
    const translation = translate(pattern, flags);
    const regex = compile(translation, flags.includes('g') ? 'g' : '');
    const asGroup = `(?^${flags.replaceAll('g', '')}:${pattern}${translation.closer})`;
    return Object.defineProperty(regex, 'toString', { value: () => asGroup });
  } catch (error) {
    throw new GitFooterError('invalid-regex', whyNot(pattern, error));
  }
}

/**
 * Translates a setting's regex. With `leadingWord`, a match must start at the start of the text,
 * and end at the end of a word.
 */
export function settingRegex(
  setting: string,
  pattern: string,
  flags = '',
  leadingWord = false,
): RegExp {
  try {
    const translation = translate(pattern, flags);
    if (!leadingWord) return compile(translation, '');
    const source = `^(?:${translation.source})${wordBoundary(false)}`;
    return compile({ ...translation, source }, '');
  } catch (error) {
    throw new ConfigError(setting, whyNot(pattern, error));
  }
}
