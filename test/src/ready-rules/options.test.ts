// A rules module is not type-checked, so the ready rules meet every kind of value.
import { expect, test } from 'vitest';
import { testHook } from '../../../src/hooks/index.js';
import * as r from '../../../src/ready-rules/index.js';

const make = (name: string, args: unknown[]) => Reflect.get(r, name)(...args);

test.each([
  ['conventional', [{ maxTitleLength: [2, 'always', 72] }], 'maxTitleLength must be a number'],
  ['conventional', [{ maxLength: 'off' }], 'maxLength must be a number'],
  ['conventional', [{ maxLength: false }], 'maxLength must be a number'],
  ['conventional', [{ maxLength: -1 }], 'maxLength must be a number'],
  ['conventional', [{ scopes: 'api' }], 'scopes must be a list of strings'],
  ['conventional', [{ types: [2, 'always', ['fix']] }], 'types must be a list of strings'],
  ['conventional', [{ types: { fix: 'A fix' } }], 'types must be a list of strings'],
  ['conventional', [{ types: [] }], 'at least one type'],
  ['conventional', [{ requireScope: [0] }], 'requireScope must be true or false'],
  ['conventional', [{ types: ['fix'], scope: ['api'] }], "no option 'scope'"],
  ['conventional', [{ types: ['fix'], max_length: 72 }], "no option 'max_length'"],
  ['conventional', [{ allowBreakingChanges: [] }], "no option 'allowBreakingChanges'"],
  ['conventional', [{ checks: { form: 'off', spelling: 'off' } }], "no check 'spelling'"],
  ['signedOff', [{ add: 'false' }], 'add must be true or false'],
  ['signedOff', [{ add: 'nope' }], 'add must be true or false'],
  ['gitStyle', [{ maxLenght: 72 }], "no option 'maxLenght'"],
  ['gitStyle', [{ title: true }], 'title must be a regular expression'],
  ['gitStyle', [{ checks: { type: 'off' } }], "no check 'type'"],
  ['signedOff', [{ add: () => false }], 'add must be true or false'],
  ['issueFromBranch', [{ required: '0' }], 'required must be true or false'],
  ['issueFromBranch', [{ pattern: '(' }], 'pattern must be a regular expression'],
  ['issueFromBranch', [{ pattern: ['A', 'B'] }], 'pattern must be a regular expression'],
  ['requireFooter', ['Bug', true], 'pattern must be a regular expression'],
  ['withoutFooter', ['Cc', () => true], 'pattern must be a regular expression'],
])('%s%j cannot mean what was meant', (name, args, said) =>
  expect(() => make(name, args)).toThrow(said),
);

test.each([
  ['conventional', [{ maxTitleLength: '8' }], 'fix: its', 'fix: four'],
  [
    'conventional',
    [{ maxLength: 0, maxTitleLength: Number.POSITIVE_INFINITY }],
    'fix: it',
    'fix: it\n\nWhy',
  ],
  ['conventional', [{ scopes: new Set(['api']), types: null }], 'fix(api): it', 'fix(a): it'],
  ['conventional', [{ requireScope: 'true' }], 'fix(api): it', 'fix: it'],
  ['conventional', [{ types: ['fix'], allowBreakingChanges: ['fix'] }], 'fix: it', 'feat: it'],
  ['issueFromBranch', [{ required: 1, pattern: '^ma(..)' }], 'T\n\nIssue: in', 'T'],
  [
    'conventional',
    [{ maxLength: Number.NaN, maxTitleLength: null }],
    'fix: it',
    `fix: ${'x'.repeat(96)}`,
  ],
  [
    'conventional',
    [{ requireScope: 'ci'.match(/c/g), firstLetter: null }],
    'fix(a): it',
    'fix: it',
  ],
  ['gitStyle', [{ maxTitleLength: Number.NaN, title: null, checks: null }], 'T', 'x'.repeat(73)],
  ['issueFromBranch', [{ required: 'main'.match(/^ma/), pattern: null }], 'T\n\nIssue: 7', 'T'],
  ['issueFromBranch', [{ required: 'woodpecker' }], 'T\n\nIssue: 7', 'T'],
  ['withoutFooter', ['Cc', null], 'T', 'T\n\nCc: Bo'],
  ['requireFooter', ['Bug', '^\\d+$'], 'T\n\nBug: 1', 'T\n\nBug: x'],
  ['requireFooter', ['Bug', null], 'T\n\nBug: x', 'T'],
  ['withoutFooter', ['Cc', 'bot'], 'T\n\nCc: Bo', 'T\n\nCc: bot'],
])('%s%j passes %j and refuses %j', async (name, args, good, bad) => {
  const rule = make(name, args);
  expect(await testHook('pre-receive', rule, good)).toMatchObject({ accepted: true });
  expect(await testHook('pre-receive', rule, bad)).toMatchObject({ accepted: false });
});

test("a rule in the place of unless's test is refused by name", () =>
  expect(
    testHook('commit-msg', r.unless(r.withoutFooter('Cc') as never, r.conventional()), 'T\n'),
  ).rejects.toThrow('the first argument of unless must be a test'));

test.each([
  ['yes', true],
  ['1', true],
  ['main'.match(/main/), true],
  ['', false],
  ['main'.match(/other/), false],
])('with add set to %j, signing is %s', async (add, signs) => {
  const { message } = await testHook('commit-msg', make('signedOff', [{ add }]), 'T\n');
  expect(message.footer.has('Signed-off-by')).toBe(signs);
});

test.each([
  ['conventional', [{ scope: [] }], /no option 'scope'.* scopes, /],
  [
    'conventional',
    [{ checks: { 'first-leter': 'off' } }],
    /no check 'first-leter'.* first-letter, /,
  ],
  ['conventional', [{ checks: { form: 'warning' } }], /'warn' or 'off'/],
  ['conventional', [{ firstLetter: 'capital' }], /'lower' or 'upper'/],
  ['signedOff', [{ by: 'anybody' }], /'author' or 'anyone'/],
  ['signedOff', [{ ad: true }], /by, add/],
  ['issueFromBranch', [{ require: true }], /key, pattern, required/],
  ['requireFooter', ['Bug', { pattern: /\d/ }], /a key and a pattern/],
  ['tidyFooter', [{ strict: true }], /no options/],
  ['unless', [r.isBot, undefined], /argument 2/],
])('%s%j is an error at once', (name, args, said) =>
  expect(() => Reflect.get(r, name)(...args)).toThrow(said),
);
