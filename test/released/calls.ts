// Every pure function and ready rule of the library, each with the arguments to try on it.
import fc from 'fast-check';
import {
  anyText,
  key,
  parseOptions,
  storedMessage,
  trailerEntries,
  value,
} from '../support/arbitraries.js';

/** An argument that each release has to make with its own functions, such as a message. */
export class Made {
  constructor(
    readonly shown: unknown,
    readonly make: (api) => unknown,
  ) {}
}

/** A function of the library. `run` gets all exports of one release, and then the arguments. */
interface Call {
  readonly args: fc.Arbitrary<unknown>[];
  run(api, ...args): unknown;
}

const ID = `I${'ab'.repeat(20)}`;
const LABELS = '- (why:<text> because)\n  - (fixes:<issue_id>)\n- (doc)\n';
const ANN = { name: 'Ann', email: 'ann@example.com' };

const oneOf = fc.constantFrom;
const some = (members) => fc.record(members, { requiredKeys: [] });
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const text = fc.oneof({ weight: 3, arbitrary: storedMessage }, anyText);
const message = fc.tuple(text, parseOptions, trailerEntries).map(([content, options, entries]) => {
  const parse = (api) =>
    api.CommitMessage.parse(content, { ...options, trailers: api.trailerSettings(entries) });
  return new Made({ message: content, options, entries }, parse);
});
const messageOrText = fc.oneof(message, text);
const partOfMessage = (name: string, pick) =>
  message.map(({ shown, make }) => new Made({ [name]: shown }, (api) => pick(make(api))));

const anyKey = fc.oneof(key, oneOf('Change-Id', 'Reviewed-by', 'Bug', 'Key', 'İlgili', 'i̇lgili'));
const anyValue = fc.oneof(value, oneOf(ID, 'Bo <bo@example.com>', '4', 'v'));
const values = fc.oneof(anyValue, fc.array(anyValue, { maxLength: 2 }));
const pattern = oneOf(undefined, /Bo/, /^\d+$/g, '7', 'Bo', 'B.', 'C++');
const place = optional(some({ before: anyKey, after: anyKey }));
const bodyOptions = optional(some({ allowFields: fc.boolean() }));
const footer = fc.oneof(
  fc.array(fc.tuple(anyKey, values), { maxLength: 3 }),
  partOfMessage('footer', (other) => other.footer),
  partOfMessage('entries', (other) => other.footer.entries),
  partOfMessage('fields', (other) => other.footer.fields()),
);
const parts = fc.oneof(
  some({ title: value, body: fc.oneof(value, text), footer }),
  partOfMessage('json', (other) => JSON.parse(JSON.stringify(other))),
  partOfMessage('spread', (other) => ({ ...other, title: 'New' })),
);
const recipe = oneOf(
  (draft) => Object.assign(draft, { title: 'New' }),
  (draft) => Object.assign(draft, { body: `${draft.body ?? ''}\n\nMore.` }),
  (draft) => Object.assign(draft, { body: `More.\n\n${draft.body ?? ''}` }),
  (draft) => draft.footer.push({ kind: 'field', key: 'Probe', value: 'x' }),
  (draft) => draft.footer.push({ kind: 'comment', text: '[bo: x]' }),
  (draft) => Object.assign(draft, { body: `${draft.body}\n${draft.body}` }),
  (draft) => draft.footer.reverse(),
  (draft) => Object.assign(draft.footer[0] ?? {}, { value: 'new' }),
);

const trailerConfig = trailerEntries.map(
  (entries) => new Made({ trailerConfig: entries }, (api) => api.trailerConfig(entries)),
);
const gitOptions = { config: trailerConfig, gitVersion: oneOf('2.39', '2.56') };
const interpretOptions = some({
  ...gitOptions,
  trailers: fc.array(oneOf('Issue=7', 'Fix: 2', 'bug', 'https://x'), { maxLength: 2 }),
  trimEmpty: fc.boolean(),
  onlyTrailers: fc.boolean(),
  unfold: fc.boolean(),
  divider: fc.boolean(),
});
const reviewUrl = oneOf(undefined, 'https://review.example.com');
const labelFile = optional(
  fc.constant(new Made('a label file', (api) => api.parseLabelFile(LABELS))),
);

const settings = fc.subarray([
  ['gerrit.createChangeId', 'always'],
  ['gerrit.reviewUrl', 'https://review.example.com'],
  ['githooks.checklog.body-max-width', '10'],
  ['githooks.checklog.signed-off-by', 'true'],
  ['githooks.preparelog.issue-branch-regex', '[A-Z]+-\\d+'],
  ['githooks.preparelog.issue-place', 'trailer issue'],
]);
const branch = oneOf('main', 'APP-7-cache', undefined);
const pluginContext = fc.record({
  config: settings.map((entries) => new Made(entries, (api) => new api.GitConfig(entries))),
  branch,
});

const exported = (name: string, ...args): [string, Call] => [
  name,
  { args, run: (api, ...given) => api[name](...given) },
];
const maker = (owner: string, name: string, ...args): [string, Call] => [
  `${owner}.${name}`,
  { args, run: (api, ...given) => api[owner][name](...given) },
];
const method = (name: string, ...args): [string, Call] => [
  `CommitMessage.${name}`,
  { args: [message, ...args], run: (_, self, ...given) => self[name](...given) },
];
const footerMethod = (name: string, ...args): [string, Call] => [
  `Footer.${name}`,
  { args: [message, ...args], run: (_, self, ...given) => self.footer[name](...given) },
];

const ruleContext = oneOf(
  ['commit-msg', {}],
  ['commit-msg', { isMerge: true }],
  ['prepare-commit-msg', {}],
  ['pre-push', {}],
  ['check', { fixing: true }],
  ['check', { titleOnly: true }],
).chain(([hook, facts]) =>
  fc.tuple(settings, branch).map(([config, name]) => ({ hook, ...facts, config, branch: name })),
);
const rule = (name: string, ...args): [string, Call] => [
  name,
  {
    args: [message, ruleContext, ...args],
    run: (api, self, context, ...given) =>
      api.testHook(
        typeof context?.hook === 'string' ? context.hook : 'check',
        api[name](...given),
        self,
        context,
      ),
  },
];
const innerRule = oneOf(
  new Made('signedOff', (api) => api.signedOff({ add: true })),
  new Made('requireFooter', (api) => api.requireFooter('Probe')),
);

/** Calls every method of a GitMessage, after one edit. */
function usePerl(api, source, options, [name, ...given]) {
  const perl = new api.GitMessage(source, options);
  perl[name](...given);
  return {
    parts: [perl.title(), perl.body(), perl.footer()],
    values: perl.get_footer_keys().map((name) => [name, perl.get_footer_values(name)]),
    text: perl.as_string(),
    message: perl.toCommitMessage(),
  };
}

export const CALLS = new Map<string, Call>([
  maker('CommitMessage', 'parse', text, parseOptions),
  maker('CommitMessage', 'from', parts, fc.oneof(parseOptions, bodyOptions)),
  method('withTitle', value),
  method('withBody', optional(fc.oneof(value, text)), bodyOptions),
  method('withFooter', footer),
  method('addFooter', anyKey, values, place),
  method('ensureFooter', anyKey, anyValue, place),
  method('ensureCoAuthor', fc.oneof(anyValue, fc.constant(ANN))),
  method('setFooter', anyKey, values),
  method('removeFooter', anyKey, pattern),
  method('sortFooter'),
  method('edit', recipe, bodyOptions),
  method('clean'),
  method('equals', message),
  method('toString'),
  method('toJSON'),
  maker(
    'Footer',
    'parse',
    fc.oneof(
      text,
      partOfMessage('text', (other) => other.footer.text),
    ),
  ),
  ...['get', 'getAll', 'has', 'group'].map((name) => footerMethod(name, anyKey)),
  ...['keys', 'fields', 'toString', 'toJSON'].map((name) => footerMethod(name)),
  exported('parseIdentity', anyValue),
  exported('trailerSettings', trailerEntries),

  exported('trailerConfig', trailerEntries),
  exported('parseTrailers', messageOrText, optional(interpretOptions)),
  exported('interpretTrailers', messageOrText, optional(interpretOptions)),
  exported('applyTrailers', messageOrText, optional(interpretOptions)),
  exported('stripspace', messageOrText, optional(some({ stripComments: fc.boolean() }))),
  exported('addCherryPick', messageOrText, oneOf('1a2b3c4'), optional(some(gitOptions))),
  exported('cherryPicks', messageOrText),

  exported('gerritFooters', messageOrText),
  exported('changeIds', messageOrText, optional(some({ reviewUrl }))),
  exported('checkChangeId', messageOrText, optional(some({ reviewUrl }))),
  exported('addChangeId', messageOrText, fc.record({ id: oneOf(ID), reviewUrl })),

  exported('readConventional', messageOrText),
  exported('withHeader', messageOrText, some({ type: oneOf('fix'), description: value })),
  exported('withBreakingChange', messageOrText, value),

  exported('compareDialects', messageOrText, optional(some(gitOptions))),
  exported('fixFooter', messageOrText, optional(some(gitOptions))),
  exported('findEverywhere', messageOrText, anyKey),
  exported('removeEverywhere', messageOrText, anyKey, pattern),

  exported('parseLabelFile', fc.oneof(text, oneOf(LABELS))),
  exported('findLabel', labelFile, oneOf('because', 'DOC', 'none')),
  exported('readLabels', messageOrText, labelFile, optional(some({ note: value }))),
  exported('withLabels', messageOrText, fc.subarray(['doc', 'why:x', 'a b']), labelFile),

  exported('checkLog', messageOrText, pluginContext),
  exported('gerritChangeId', messageOrText, pluginContext),
  exported('prepareLog', messageOrText, pluginContext),
  exported(
    'perlRegex',
    fc.string({ unit: oneOf(...'\\()[]?*+^$|.aAzé', '(?i)', '(?:'), maxLength: 8 }),
    oneOf(undefined, 'i', 'mx', 's'),
  ),
  [
    'GitMessage',
    {
      args: [
        messageOrText,
        optional(some({ quirks: fc.boolean() })),
        fc.oneof(
          fc.tuple(oneOf('title', 'body'), oneOf(undefined, 'New\n', 'New')),
          fc.tuple(oneOf('add_footer_values', 'add_footer_value'), anyKey, anyValue),
          fc.tuple(oneOf('delete_footer_key', 'get_footer_value'), anyKey),
        ),
      ],
      run: usePerl,
    },
  ],

  rule('changeId'),
  rule(
    'conventional',
    optional(
      some({
        types: oneOf(['fix'], ['feat', 'fix']),
        scopes: oneOf(['a'], ['b']),
        requireScope: fc.boolean(),
        firstLetter: oneOf('lower', 'upper'),
        maxLength: oneOf(10, 50),
        maxTitleLength: oneOf(5, 72),
        checks: some({ form: oneOf('warn', 'off'), 'line-length': oneOf('warn', 'off') }),
      }),
    ),
  ),
  rule(
    'gitStyle',
    optional(
      some({
        maxLength: oneOf(10, 50),
        maxTitleLength: oneOf(5, 72),
        title: oneOf(/^[A-Z]/, /: /g),
        checks: some({ 'blank-line': oneOf('warn', 'off'), 'line-length': oneOf('warn', 'off') }),
      }),
    ),
  ),
  rule('issueFromBranch', optional(some({ key: anyKey, pattern, required: fc.boolean() }))),
  rule('noFixups'),
  rule('requireFooter', anyKey, pattern),
  rule('signedOff', optional(some({ by: oneOf('author', 'anyone'), add: fc.boolean() }))),
  rule('tidyFooter'),
  rule('withoutFooter', anyKey, pattern),
  rule('asWarning', innerRule),
  rule(
    'unless',
    oneOf(
      () => false,
      () => true,
    ),
    innerRule,
  ),
  exported('isBot', message, fc.record({ author: oneOf(ANN, { ...ANN, name: 'x[bot]' }) })),
]);
