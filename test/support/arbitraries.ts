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

/** The paragraphs that real histories hold, and on which the writers have gone wrong. */
const PROSE = ['It squeaked.', 'See the log for more.', 'TEST=ci', 'https://example.com/7'];
const CLOSING = [
  ...['Bug: 7', 'Bug #4', 'Key=v', 'OLD_AUTHOR=Ann', 'İlgili: 7', 'Test: make one\n  make two'],
  ...['Signed-off-by: Ann <ann@example.com>', 'Signed-off-by: Bo <bo@example.com>'],
  ...['Reviewed-by: Bo <bo@example.com>', 'Approved-by: Cy <cy@example.com>'],
  ...['Co-authored-by: Cy <cy@example.com>', '[bo: rebased]', 'https://example.com/8'],
  ...[`Change-Id: I${'1'.repeat(40)}`, `Change-Id: I${'1'.repeat(40)}`],
  ...[
    `Link: https://review.example.com/id/I${'2'.repeat(40)}`,
    '(cherry picked from commit 0123abc)',
  ],
];
const ENDINGS = ['', '', '', '', '\n', '\n# Conflicts:\n#\tf\n', '\nConflicts:\n\tf\n'];

const paragraph = fc
  .tuple(
    fc.array(fc.constantFrom(...PROSE), { maxLength: 1 }),
    fc.array(fc.constantFrom(...CLOSING), { maxLength: 4 }),
    fc.constantFrom([], [], [], ['More prose.']),
  )
  .map((lines) => lines.flat().join('\n'));

/** A message with a title, as a history holds it or as `git log --format=%B` prints it. */
export const storedMessage = fc
  .tuple(
    fc.constantFrom('Title', 'Title', 'feat(a): x', 'fix:y.', 'fixup! Title', 'fix: x\nmore'),
    fc.array(paragraph, { maxLength: 3 }),
    fc.constantFrom(...ENDINGS),
  )
  .map(([title, rest, ending]) => `${[title, ...rest.filter(Boolean)].join('\n\n')}\n${ending}`);

/** The settings of a repository that change how a footer is read. */
export const trailerEntries = fc.constantFrom(
  [],
  [],
  [],
  [['trailer.separators', ':#']],
  [
    ['trailer.separators', ':='],
    ['trailer.bug.key', 'Issue'],
  ],
  [['core.commentChar', ';']],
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
