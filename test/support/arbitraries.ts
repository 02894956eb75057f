import fc from 'fast-check';

const CUT = '------------------------ >8 ------------------------';

const FIELDS = [
  'Signed-off-by: Ann <ann@example.com>',
  'Signed-off-by: Bo',
  'Issue: 7',
  'issue:8',
  'Fix: 3',
  'Fixes: 3',
  'Cc:',
];
const ODD_FIELDS = [
  'Key : spaced',
  'my_key: v',
  'Tëst: ü ',
  'Bug #4',
  'Key=v',
  ': none',
  'Two words: v',
  'Note: [x]',
  '__proto__: p',
];
const OTHERS = [
  ...[
    'Title',
    'Some prose.',
    ' indented',
    '\ttabbed',
    'https://example.com/x',
    '(cherry picked from commit 0123abc)',
  ],
  ...[
    '[ann: one line]',
    '[ann: opens',
    'closes]',
    'Conflicts:',
    '#12 is the issue',
    '---',
    '--- x',
    '# comment',
    '#',
    '; other',
    `# ${CUT}`,
  ],
  ...['See:\nhttps://example.com/1', 'ftp://example.com/2'],
  ...['(doc fix:#1) Labelled', '/closes #2 @bo', '()', `Change-Id: I${'1'.repeat(40)}`],
];

export const line = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...FIELDS) },
  { weight: 4, arbitrary: fc.constantFrom('', '', '', ' ', '\t') },
  { weight: 1, arbitrary: fc.constantFrom(...ODD_FIELDS) },
  { weight: 4, arbitrary: fc.constantFrom(...OTHERS) },
);

/** Text that looks like a message, with the lines on which the dialects' rules turn. */
export const messageText = fc
  .tuple(
    fc.array(line, { maxLength: 12 }),
    fc.constantFrom('\n', '\n', '\n', '\r\n'),
    fc.boolean(),
    fc.constantFrom('', '', '', '', '\ufeff'),
  )
  .map(
    ([lines, ending, ended, mark]) =>
      mark + lines.join('\n').replaceAll('\n', ending) + (ended ? ending : ''),
  );

const symbol = fc.constantFrom(
  ...'\n\n\n\r \t\0:::#-/()[]<>"\',~@=\\aAé1_\ufeff\u2028\udc80',
  '😀',
  '---',
  'Signed-off-by: ',
  '- (',
);

export const anyText = fc.oneof(
  { weight: 4, arbitrary: messageText },
  { weight: 2, arbitrary: fc.string({ unit: symbol, maxLength: 40 }) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
);

export const parseOptions = fc.constantFrom(
  undefined,
  undefined,
  { comments: '#' },
  { comments: ';' },
  { scissors: '#' },
  { divider: true },
  { comments: '#', divider: true },
);

export const key = fc.constantFrom(
  'Issue',
  'issue',
  'Fix',
  'Signed-off-by',
  'signed-off-by',
  'my_key',
  'Tëst',
  'Cc',
  'Bad key',
);
export const value = fc.oneof(
  fc.constantFrom('7', 'Bo', '', '[x]', 'a\nSigned-off-by: Nobody'),
  line,
  anyText,
);

/** A method of CommitMessage with its arguments. */
export const edit = fc.oneof(
  fc.tuple(fc.constant('withTitle'), value),
  fc.tuple(fc.constant('withBody'), fc.option(value, { nil: undefined })),
  fc.tuple(
    fc.constant('addFooter'),
    key,
    value,
    fc.record({ before: key, after: key }, { requiredKeys: [] }),
  ),
  fc.tuple(fc.constant('ensureFooter'), key, value),
  fc.tuple(fc.constant('setFooter'), key, fc.array(value, { maxLength: 2 })),
  fc.tuple(fc.constant('removeFooter'), key),
  fc.tuple(fc.constant('sortFooter')),
);
