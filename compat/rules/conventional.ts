import type { Rule } from '../../src/hooks/index.js';
import { quote } from '../../src/support/printable.js';
import { checkCalled, demand, fault } from './verdicts.js';

/** Options of {@link conventional}. */
export interface ConventionalOptions {
  /** The types that a header may have. The default is `build chore ci docs feat fix perf refactor revert style test`. */
  readonly types?: readonly string[] | undefined;
  /** The scopes that a header may have. It may still have none. The default is any. */
  readonly scopes?: readonly string[] | undefined;
  /** The most characters in a line, the header too. A later line that holds a URL may be longer. The default is 100. */
  readonly maxLength?: number | undefined;
}

const TYPES = ['build', 'chore', 'ci', 'docs', 'feat', 'fix', 'perf', 'refactor', 'revert', 'style', 'test'];

// Unlike `readConventional`, commitlint lets the scope run to the last `): ` of the line.
const HEADER = /^(\w*)(?:\((.*)\))?!?: (.+)$/;

/** Titles that git or a forge has written. */
const WRITTEN_BY_TOOL = [
  /^(?:[Rr]evert|[Rr]eapply) /,
  /^(?:fixup|squash|amend)!/,
  /^(?:Merge remote-tracking branch|Automatic merge|Auto-merged .* into |Merged .*in(?:to)? |Merged PR .*: )/,
];
/** commitlint takes these for a merge on any line of the message. */
const MERGE_LINE = /^Merge (?:pull request|branch |tag |.* into )/m;

const NUMBER = '(?:0|[1-9]\\d*)';
const PRE_RELEASE = `(?:${NUMBER}|\\d*[A-Za-z-][\\dA-Za-z-]*)`;
const VERSION = new RegExp(
  `^v?${NUMBER}(?:\\.${NUMBER}){2}(?:-${PRE_RELEASE}(?:\\.${PRE_RELEASE})*)?(?:\\+[\\dA-Za-z-]+(?:\\.[\\dA-Za-z-]+)*)?$`,
);

/** Whether the title is only a version number, as a release tool writes it. */
function isRelease(title: string): boolean {
  const bare = title.replace(/^chore(?:\([^)]+\))?:/, '').replace(/[[(](?:skip[ -]ci|ci[ -]skip)[\])]/gi, '');
  return VERSION.test(bare.trim());
}

function isExempt(text: string): boolean {
  return (
    WRITTEN_BY_TOOL.some((start) => start.test(text)) ||
    MERGE_LINE.test(text) ||
    isRelease(text.split('\n', 1)[0] ?? '')
  );
}

function* headerFaults(
  header: string,
  types: readonly string[],
  scopes: readonly string[] | undefined,
): Generator<[code: string, text: string]> {
  const [, type, scope, description] = HEADER.exec(header) ?? [];
  if (header !== header.trim()) yield ['title-blanks', 'Remove the blanks at the ends of the title.'];
  if (!type || description === undefined) {
    yield [
      'form',
      `Write the title as "type: description", as in "${types.includes('fix') ? 'fix' : types[0]}: close the file". The types are ${types.join(', ')}.`,
    ];
    return;
  }
  if (!types.includes(type)) yield ['type', `The type ${quote(type)} is unknown. Use one of ${types.join(', ')}.`];
  const unknown = scope ? scope.split(/[/\\]|, ?/).find((one) => scopes?.length && !scopes.includes(one)) : undefined;
  if (unknown !== undefined)
    yield ['scope', `The scope ${quote(unknown)} is unknown. Use one of ${scopes?.join(', ')}, or none.`];
  if (/^\p{Lu}/u.test(description)) yield ['first-letter', 'Start the description with a lower-case letter.'];
  if (header.endsWith('.') && !header.endsWith('...'))
    yield ['title-period', 'Remove the period at the end of the title.'];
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
  checkCalled('conventional', options);
  const { types = TYPES, scopes, maxLength = 100 } = options;
  return (message, context) => {
    const isEditorFile = message.options.comments !== undefined || message.options.scissors !== undefined;
    const text = (isEditorFile ? message.clean() : message).text.replace(/^\ufeff/, '');
    // An empty message is for git to abort.
    if (text.trim() === '' || isExempt(text)) return;
    const [header = '', ...later] = text.replace(/^[\r\n]+/, '').split(/\r?\n/);
    const faults = [...headerFaults(header, types, scopes)];
    if (header.length > maxLength)
      faults.push(['title-length', `Shorten the title from ${header.length} characters to ${maxLength}.`]);
    // A line of gpg's is taken for the output of `git log --show-signature`.
    const long = later.find((line) => line.length > maxLength && !/\bhttps?:\/\/\S|^\s*gpg:/.test(line));
    if (long !== undefined)
      faults.push(['line-length', `Wrap the lines at ${maxLength} characters: ${quote(long)} has ${long.length}.`]);
    demand(
      faults.map(([code, text]) => fault('conventional', code, text)),
      context,
    );
  };
}
