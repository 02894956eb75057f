import type { Finding } from '../../src/rule/findings.js';
import type { Rule } from '../../src/rule/rule.js';
import { quote } from '../../src/support/printable.js';
import { checkChoice, checkOptions } from './checked-arguments.js';
import { demand, fault } from './verdicts.js';
import { isWrittenByTool } from './written-by-tool.js';

/** Options of {@link conventional}. */
export interface ConventionalOptions {
  /** The types that a header may have. The default is `build chore ci docs feat fix perf refactor revert style test`. */
  readonly types?: readonly string[] | undefined;
  /** The scopes that a header may have. The default is any. */
  readonly scopes?: readonly string[] | undefined;
  /** Demands a scope. */
  readonly requireScope?: boolean | undefined;
  /** How the description starts, if it starts with a letter that has a case. The default is `lower`. */
  readonly firstLetter?: 'lower' | 'upper' | undefined;
  /** The most characters in a line. A later line that holds a URL may be longer. The default is 100. */
  readonly maxLength?: number | undefined;
  /** The most characters in the title. The default is `maxLength`. */
  readonly maxTitleLength?: number | undefined;
  /** The checks that only warn, or are off. */
  readonly checks?: Readonly<Partial<Record<ConventionalCheck, 'warn' | 'off' | undefined>>> | undefined;
}

/** The checks of {@link conventional}. Each finding has one of these as its `code`. */
export type ConventionalCheck =
  'form' | 'type' | 'scope' | 'first-letter' | 'title-period' | 'title-blanks' | 'title-length' | 'line-length';

type Fault = readonly [check: ConventionalCheck, text: string];

const OPTIONS = ['types', 'scopes', 'requireScope', 'firstLetter', 'maxLength', 'maxTitleLength', 'checks'];
const CHECKS: readonly ConventionalCheck[] = [
  'form',
  'type',
  'scope',
  'first-letter',
  'title-period',
  'title-blanks',
  'title-length',
  'line-length',
];
// Normalizing a long run of accents takes quadratic time, so only the start of a title is.
const LONGEST_TYPE = 256;
const TYPES = ['build', 'chore', 'ci', 'docs', 'feat', 'fix', 'perf', 'refactor', 'revert', 'style', 'test'];

/** A title's parts as commitlint reads them: unlike in `readConventional`, the scope runs to the last `): `. */
function readHeader(
  title: string,
  types: readonly string[],
): { type: string; scope: string; description: string } | undefined {
  if (/[\r\u2028\u2029]/.test(title)) return undefined;
  const listed = types.find((type) => title.startsWith(type) && /[(!:]/.test(title.charAt(type.length)));
  const type = listed ?? title.slice(0, Math.max(title.search(/[^\p{L}\p{M}\p{N}_-]/u), 0));
  const rest = title.slice(type.length);
  const hasScope = rest.startsWith('(');
  // A description has at least one character, so the last one cannot be part of the separator.
  const scopeEnd = hasScope ? Math.max(...['): ', ')!: '].map((end) => rest.slice(0, -1).lastIndexOf(end))) : -1;
  const [, description] = /^!?: (.+)/s.exec(rest.slice(scopeEnd + 1)) ?? [];
  return type && description ? { type, scope: hasScope ? rest.slice(1, scopeEnd) : '', description } : undefined;
}

function* headerFaults(title: string, options: ConventionalOptions): Generator<Fault> {
  // An accent may be typed as one character or as two.
  const [types, scopes] = [options.types ?? TYPES, options.scopes ?? []].map((names) =>
    [...names].map((name) => name.normalize()),
  ) as [string[], string[]];
  const { requireScope = false, firstLetter = 'lower' } = options;
  const header = readHeader(title.slice(0, LONGEST_TYPE).normalize() + title.slice(LONGEST_TYPE), types);
  if (title !== title.trim()) yield ['title-blanks', 'Remove the blanks at the ends of the title.'];
  if (header === undefined) {
    const [form, scope] = requireScope ? ['type(scope)', `(${scopes[0] ?? 'api'})`] : ['type', ''];
    const example = `${types.includes('fix') ? 'fix' : types[0]}${scope}: ${firstLetter === 'upper' ? 'Close' : 'close'} the file`;
    yield ['form', `Write the title as "${form}: description", as in "${example}". The types are ${types.join(', ')}.`];
    return;
  }
  const { type, scope, description } = header;
  if (!types.includes(type)) yield ['type', `The type ${quote(type)} is unknown. Use one of ${types.join(', ')}.`];
  if (requireScope && scope.trim() === '')
    yield ['scope', `Add a scope, as in ${quote(`${type}(${scopes[0] ?? 'api'}): …`)}.`];
  const unknown =
    scope && scopes.length > 0 ? scope.split(/[/\\]|, ?/).find((one) => !scopes.includes(one)) : undefined;
  if (unknown !== undefined)
    yield [
      'scope',
      `The scope ${quote(unknown)} is unknown. Use one of ${scopes.join(', ')}${requireScope ? '' : ', or none'}.`,
    ];
  if ((firstLetter === 'lower' ? /^\p{Lu}/u : /^\p{Ll}/u).test(description))
    yield [
      'first-letter',
      `Start the description with ${firstLetter === 'lower' ? 'a lower-case' : 'a capital'} letter.`,
    ];
  if (title.endsWith('.') && !title.endsWith('...'))
    yield ['title-period', 'Remove the period at the end of the title.'];
}

function* lengthFaults(title: string, later: readonly string[], options: ConventionalOptions): Generator<Fault> {
  const { maxLength = 100, maxTitleLength = maxLength } = options;
  if (title.length > maxTitleLength)
    yield ['title-length', `Shorten the title from ${title.length} characters to ${maxTitleLength}.`];
  // A line of gpg's is taken for the output of `git log --show-signature`.
  const long = later.find((line) => line.length > maxLength && !/\bhttps?:\/\/\S|^\s*gpg:/.test(line));
  if (long !== undefined)
    yield ['line-length', `Wrap the lines at ${maxLength} characters: ${quote(long)} has ${long.length}.`];
}

/**
 * Demands what commitlint's config-conventional demands: a title such as `fix(api): close the file`, whose
 * description neither starts with a capital nor ends in a period, and no long lines. The titles of merges,
 * reverts, fixups and releases pass without a look.
 *
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { conventional } from 'git-footer/rules';
 *
 * const rule = conventional({ scopes: ['api', 'ui'] });
 * (await testHook('commit-msg', rule, 'fix(api): close the file\n')).accepted; // => true
 * (await testHook('commit-msg', rule, 'feta: a typo\n')).accepted; // => false
 * ```
 */
export function conventional(options: ConventionalOptions = {}): Rule {
  checkOptions('conventional', options, OPTIONS);
  const { checks = {} } = options;
  checkChoice('conventional', 'firstLetter', options.firstLetter, ['lower', 'upper']);
  checkOptions('conventional', checks, CHECKS, 'check');
  for (const [check, level] of Object.entries(checks)) checkChoice('conventional', check, level, ['warn', 'off']);
  return (message, context) => {
    const isEditorFile = message.options.comments !== undefined || message.options.scissors !== undefined;
    const text = (isEditorFile ? message.clean() : message).text.replace(/^\ufeff/, '');
    const [title = '', ...later] = text.replace(/^[\r\n]+/, '').split(/\r?\n/);
    // A draft has yet to be written.
    if (isWrittenByTool(title) || (context.hook === 'prepare-commit-msg' && text.trim() === '')) return;
    const findings = [...headerFaults(title, options), ...lengthFaults(title, later, options)]
      .filter(([check]) => checks[check] !== 'off')
      .map(
        ([check, said]): Finding => ({
          ...fault('conventional', check, said),
          level: checks[check] ? 'warning' : 'error',
        }),
      );
    demand(findings, context);
  };
}
