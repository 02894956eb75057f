import type { CommitMessage } from '../message/index.js';
import type { Rule } from '../rule/rule.js';
import { isKnownField, typedField } from '../stranded/meant-as-field.js';
import { countCharacters } from '../support/count-characters.js';
import { checkLevels, readOptions } from './support/checked-arguments.js';
import { toLimit, toPattern } from './support/option-values.js';
import {
  isFieldWithAddress,
  type LaterLine,
  styleRule,
  type TitleFault,
} from './support/style-rule.js';

/** The checks of {@link gitStyle}. A finding has the check's name as its `code`. */
export type GitStyleCheck =
  'form' | 'title-period' | 'title-blanks' | 'title-length' | 'blank-line' | 'line-length';

/** Options of {@link gitStyle}. */
export interface GitStyleOptions {
  /** The most characters in the title. The default is 72. */
  readonly maxTitleLength?: number | undefined;
  /**
   * The most characters in a later line. The default is 80. A line may be longer if it is indented,
   * is quoted with `>`, holds a URL, or is a field.
   */
  readonly maxLength?: number | undefined;
  /** A regex that the title must match. By default, any title is allowed. */
  readonly title?: RegExp | undefined;
  /** The level of each check. The default is `error`. */
  readonly checks?:
    | Readonly<Partial<Record<GitStyleCheck, 'error' | 'warn' | 'off' | undefined>>>
    | undefined;
}

const RULE = 'gitStyle';
const CHECKS: readonly GitStyleCheck[] = [
  'form',
  'title-period',
  'title-blanks',
  'title-length',
  'blank-line',
  'line-length',
];

const INDENTED_OR_QUOTED = /^[ \t>]/;
const URL = /\w:\/\/\S/;
/** The line of `git cherry-pick -x`, and a path in a list of conflicts. */
const WRITTEN_BY_GIT = /^(?:\(cherry picked from commit |#\t)/;

function wrappable(longLines: readonly LaterLine[], message: CommitMessage): LaterLine[] {
  if (longLines.length === 0) return [];
  const footerFields = message.footer.entries.filter(({ kind }) => kind === 'field');
  const fieldLines = new Set<number | undefined>(footerFields.map(({ line }) => line));
  const isField = ({ text, line }: LaterLine): boolean => {
    if (fieldLines.has(line) || isFieldWithAddress(text)) return true;
    const field = typedField(text);
    return field !== undefined && isKnownField(field, message.options.trailers?.keys);
  };
  const isKeptWhole = ({ text }: LaterLine): boolean =>
    [INDENTED_OR_QUOTED, URL, WRITTEN_BY_GIT].some((pattern) => pattern.test(text));
  return longLines.filter((line) => !isKeptWhole(line) && !isField(line));
}

function formFaults(title: string, form: RegExp | undefined): TitleFault[] {
  const matches = form === undefined || title.search(form) !== -1;
  return matches ? [] : [['form', `Write a title that matches ${form}.`]];
}

/**
 * Demands git's own conventions, for a project that does not use Conventional Commits.
 *
 * The title is the first line. It may have 72 characters, and must not end in a period. The second
 * line must be empty. A later line may have 80 characters. A merge, a revert, a fixup and a release
 * are not checked.
 *
 * @throws A `GitFooterError` with the code `bad-rules`, if an option is unknown or has the wrong
 *   value.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { gitStyle } from 'git-footer/rules';
 *
 * const rule = gitStyle({ title: /^\w+: / });
 * (await testHook('commit-msg', rule, 'cache: close the file\n')).accepted; // => true
 * (await testHook('commit-msg', rule, 'cache: close the file.\n')).accepted; // => false
 * ```
 */
export function gitStyle(options: GitStyleOptions = {}): Rule {
  const given = readOptions(RULE, options, ['maxTitleLength', 'maxLength', 'title', 'checks']);
  const { checks = {} } = given;
  checkLevels(RULE, checks, CHECKS);
  const form = given.title === undefined ? undefined : toPattern(RULE, 'title', given.title);
  return styleRule({
    rule: RULE,
    maxTitleLength: toLimit(RULE, 'maxTitleLength', given.maxTitleLength, 72),
    maxLength: toLimit(RULE, 'maxLength', given.maxLength, 80),
    checks,
    passesAnyMerge: true,
    lengthOf: countCharacters,
    formFaults: (title) => formFaults(title, form),
    formRewritesTitle: false,
    wrappable,
  });
}
