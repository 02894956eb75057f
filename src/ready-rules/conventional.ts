import type { Rule } from '../rule/rule.js';
import { quote } from '../support/printable.js';
import { type Header, nearestCauses, readHeader } from './support/conventional-header.js';
import type { ConventionalOptions, Settings } from './support/conventional-options.js';
import { readSettings } from './support/conventional-options.js';
import {
  isFieldWithAddress,
  type LaterLine,
  styleRule,
  type TitleFault,
} from './support/style-rule.js';

/** What stands between several scopes, as in `fix(api,ui)` or `fix(api/auth)`. */
const SCOPE_SEPARATOR = /[/\\]|, ?/;
const URL = /\bhttps?:\/\/\S/;
/** A line of gpg's, which commitlint takes for the output of `git log --show-signature`. */
const GPG_LINE = /^\s*gpg:/;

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
  // A listed scope may hold a separator, as `@acme/door` does.
  if (scope === '' || scopes.length === 0 || scopes.includes(scope)) return;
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

function formFaults(title: string, settings: Settings): TitleFault[] {
  const header = readHeader(title, settings.types);
  if (header) return [...headerFaults(header, settings)];
  const advice = [...nearestCauses(title, settings.types), describeForm(settings)];
  return [['form', advice.join(' ')]];
}

function canBeWrapped({ text }: LaterLine): boolean {
  return !URL.test(text) && !GPG_LINE.test(text) && !isFieldWithAddress(text);
}

/**
 * Demands a Conventional Commit, by default as commitlint's config-conventional does.
 *
 * The title must have the form `fix(api): close the file`. Its description must not start with a
 * capital or end in a period. No line may be longer than 100 characters. A second line that is not
 * empty gets a warning. A merge, a revert, a fixup and a release are not checked.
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
  const { checks, maxLength, maxTitleLength } = settings;
  return styleRule({
    rule: 'conventional',
    maxTitleLength,
    maxLength,
    checks: { ...checks, 'blank-line': checks['blank-line'] ?? 'warn' },
    passesAnyMerge: false,
    // commitlint counts an emoji as two characters.
    lengthOf: (text) => text.length,
    formFaults: (title) => formFaults(title, settings),
    formRewritesTitle: true,
    wrappable: (lines) => lines.filter(canBeWrapped),
  });
}
