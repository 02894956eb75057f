import { checkChoice, checkLevels, readOptions } from './checked-arguments.js';
import { refuseValue, toLimit, toNames, toSwitch } from './option-values.js';

/** Options of {@link conventional}. */
export interface ConventionalOptions {
  /**
   * The allowed types. The default is
   * `build chore ci docs feat fix perf refactor revert style test`.
   */
  readonly types?: readonly string[] | undefined;
  /** The allowed scopes. By default, any scope is allowed. */
  readonly scopes?: readonly string[] | undefined;
  /** Demands a scope. */
  readonly requireScope?: boolean | undefined;
  /**
   * The case of the description's first letter, if that letter has a case. The default is `lower`.
   */
  readonly firstLetter?: 'lower' | 'upper' | undefined;
  /**
   * The most characters in a line. The default is 100. A line below the title may be longer if it
   * holds a URL, or is a field that ends in an address, such as `Co-authored-by`.
   */
  readonly maxLength?: number | undefined;
  /** The most characters in the title. The default is `maxLength`. */
  readonly maxTitleLength?: number | undefined;
  /**
   * The level of each check. The default is `warn` for `blank-line`, the check for a second line that
   * is not empty, and `error` for the others.
   */
  readonly checks?:
    | Readonly<
        Partial<Record<ConventionalCheck | 'blank-line', 'error' | 'warn' | 'off' | undefined>>
      >
    | undefined;
}

/** The checks of {@link conventional} that refuse by default. A finding has the check's name as its `code`. */
export type ConventionalCheck =
  | 'form'
  | 'type'
  | 'scope'
  | 'first-letter'
  | 'title-period'
  | 'title-blanks'
  | 'title-length'
  | 'line-length';

/** The options, checked and with their defaults. */
export type Settings = {
  readonly [Name in keyof ConventionalOptions]-?: NonNullable<ConventionalOptions[Name]>;
};

const RULE = 'conventional';
const OPTIONS = [
  'types',
  'scopes',
  'requireScope',
  'firstLetter',
  'maxLength',
  'maxTitleLength',
  'checks',
] as const;
const CHECKS = [
  'form',
  'type',
  'scope',
  'first-letter',
  'title-period',
  'title-blanks',
  'title-length',
  'line-length',
  'blank-line',
];
const TYPES = [
  'build',
  'chore',
  'ci',
  'docs',
  'feat',
  'fix',
  'perf',
  'refactor',
  'revert',
  'style',
  'test',
];

export function readSettings(given: ConventionalOptions): Settings {
  const options = readOptions(RULE, given, OPTIONS);
  const { checks = {}, firstLetter = 'lower' } = options;
  checkChoice(RULE, 'firstLetter', firstLetter, ['lower', 'upper']);
  checkLevels(RULE, checks, CHECKS);

  const types = toNames(RULE, 'types', options.types) ?? TYPES;
  const refusesEveryType = types.length === 0 && (checks.type ?? 'error') === 'error';
  if (refusesEveryType) refuseValue(RULE, 'types', 'a list of at least one type', options.types);
  const scopes = toNames(RULE, 'scopes', options.scopes) ?? [];
  const maxLength = toLimit(RULE, 'maxLength', options.maxLength, 100);
  return {
    // An accent may be typed as one character or as two.
    types: types.map((type) => type.normalize()),
    scopes: scopes.map((scope) => scope.normalize()),
    requireScope: toSwitch(RULE, 'requireScope', options.requireScope),
    firstLetter,
    maxLength,
    maxTitleLength: toLimit(RULE, 'maxTitleLength', options.maxTitleLength, maxLength),
    checks,
  };
}
