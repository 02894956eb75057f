import type { CommitMessage } from '../../src/message/index.js';
import type { Finding } from '../../src/rule/findings.js';
import { toWarning } from '../../src/rule/findings.js';
import { markReady } from '../../src/rule/ready-mark.js';
import type { Rule } from '../../src/rule/rule.js';
import { quote } from '../../src/support/printable.js';
import { type Header, readHeader } from './support/conventional-header.js';
import type {
  ConventionalCheck,
  ConventionalOptions,
  Settings,
} from './support/conventional-options.js';
import { readSettings } from './support/conventional-options.js';
import { demand, fault, titleLine } from './support/verdicts.js';
import { isWrittenByTool } from './support/written-by-tool.js';

type TitleFault = readonly [check: ConventionalCheck, text: string];

/** What stands between several scopes, as in `fix(api,ui)` or `fix(api/auth)`. */
const SCOPE_SEPARATOR = /[/\\]|, ?/;
const URL = /\bhttps?:\/\/\S/;
/** A line of gpg's, which commitlint takes for the output of `git log --show-signature`. */
const GPG_LINE = /^\s*gpg:/;
const FIELD_START = /^[\w-]+:\s/;
/** An address such as `<bo@example.com>`. */
const ADDRESS = /^<[^\s@>]+@[^\s@>]+>$/;

function describeForm({ types, scopes, requireScope, firstLetter }: Settings): string {
  const form = requireScope ? 'type(scope)' : 'type';
  const type = types.includes('fix') ? 'fix' : (types[0] ?? 'fix');
  const scope = requireScope ? `(${scopes[0] ?? 'api'})` : '';
  const verb = firstLetter === 'upper' ? 'Close' : 'close';
  const example = `${type}${scope}: ${verb} the file`;
  return `Write the title as "${form}: description", as in "${example}". The types are ${types.join(', ')}.`;
}

function* scopeFaults(
  { type, scope }: Header,
  { scopes, requireScope }: Settings,
): Generator<TitleFault> {
  if (requireScope && scope.trim() === '') {
    const example = `${type}(${scopes[0] ?? 'api'}): …`;
    yield ['scope', `Add a scope, as in ${quote(example)}.`];
  }
  if (scope === '' || scopes.length === 0) return;
  const unknown = scope.split(SCOPE_SEPARATOR).find((name) => !scopes.includes(name));
  if (unknown === undefined) return;
  const choices = scopes.join(', ') + (requireScope ? '' : ', or none');
  yield ['scope', `The scope ${quote(unknown)} is unknown. Use one of ${choices}.`];
}

function* headerFaults(header: Header, settings: Settings): Generator<TitleFault> {
  const { type, description } = header;
  const { types, firstLetter } = settings;
  if (!types.includes(type)) {
    yield ['type', `The type ${quote(type)} is unknown. Use one of ${types.join(', ')}.`];
  }
  yield* scopeFaults(header, settings);
  if (firstLetter === 'lower' && /^\p{Lu}/u.test(description)) {
    yield ['first-letter', 'Start the description with a lower-case letter.'];
  }
  if (firstLetter === 'upper' && /^\p{Ll}/u.test(description)) {
    yield ['first-letter', 'Start the description with a capital letter.'];
  }
}

function* titleFaults(title: string, settings: Settings): Generator<TitleFault> {
  const { types, checks, maxTitleLength } = settings;
  if (title !== title.trim()) yield ['title-blanks', 'Remove the blanks at the ends of the title.'];
  const header = readHeader(title, types);
  if (header) yield* headerFaults(header, settings);
  else yield ['form', describeForm(settings)];

  // A title that is refused for its form has to be written anew, so its period is not worth a
  // finding.
  const isRefusedForForm = header === undefined && checks.form === undefined;
  const endsInPeriod = title.endsWith('.') && !title.endsWith('...');
  if (endsInPeriod && !isRefusedForForm) {
    yield ['title-period', 'Remove the period at the end of the title.'];
  }
  if (title.length > maxTitleLength) {
    yield [
      'title-length',
      `Shorten the title from ${title.length} characters to ${maxTitleLength}.`,
    ];
  }
}

/** Whether the line is a field such as `Co-authored-by: Bo <bo@example.com>`. */
function isFieldWithAddress(line: string): boolean {
  return FIELD_START.test(line) && ADDRESS.test(line.slice(line.lastIndexOf('<')).trimEnd());
}

function canBeWrapped(line: string): boolean {
  return !URL.test(line) && !GPG_LINE.test(line) && !isFieldWithAddress(line);
}

/** Returns the lines that commitlint would see, from the title on. */
function linesToCheck(message: CommitMessage): string[] {
  const { comments, scissors } = message.options;
  const isEditorFile = comments !== undefined || scissors !== undefined;
  const { text } = isEditorFile ? message.clean() : message;
  return text.replace(/^\ufeff?[\r\n]*/, '').split(/\r?\n/);
}

/** Returns the number of the first line below the title that has this text. */
function findLine(message: CommitMessage, text: string): number | undefined {
  return message.lines.slice(1).find((line) => line.text.trimEnd() === text.trimEnd())?.line;
}

/**
 * Demands a Conventional Commit, by default as commitlint's config-conventional does.
 *
 * The title must have the form `fix(api): close the file`. Its description must not start with a
 * capital or end in a period. No line may be longer than 100 characters. A merge, a revert, a fixup
 * and a release are not checked.
 *
 * @throws A `GitFooterError` with the code `bad-rules`, if an option is unknown or has the wrong
 *   value.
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
  const settings = readSettings(options);
  const { checks, maxLength } = settings;
  return markReady<Rule>((message, context) => {
    const lines = linesToCheck(message);
    const [title = '', ...laterLines] = lines;
    const isEmptyDraft = context.hook === 'prepare-commit-msg' && lines.join('').trim() === '';
    if (isEmptyDraft || isWrittenByTool(title)) return;

    const findings: Finding[] = [];
    const record = (check: ConventionalCheck, text: string, line: number | undefined): void => {
      const finding = fault('conventional', check, text, line);
      if (checks[check] === undefined) findings.push(finding);
      else if (checks[check] === 'warn') findings.push(toWarning(finding));
    };
    for (const [check, text] of titleFaults(title, settings)) {
      record(check, text, titleLine(message));
    }
    const long = laterLines.find((line) => line.length > maxLength && canBeWrapped(line));
    if (long !== undefined) {
      const advice = `Wrap the lines at ${maxLength} characters: ${quote(long)} has ${long.length}.`;
      record('line-length', advice, findLine(message, long));
    }
    demand(findings, context);
  });
}
