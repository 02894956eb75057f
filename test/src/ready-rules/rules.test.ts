import lint from '@commitlint/lint';
import load from '@commitlint/load';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testHook } from '../../../src/hooks/index.js';
import * as r from '../../../src/ready-rules/index.js';
import { ALL, PIECES } from '../../support/rules.js';
import { SIGN_OFF } from '../../support/sandbox.js';

const BRANCH = { branch: 'feature/APP-7-cache' };
const BOT = 'Co-authored-by: Bot <bot@ai.example>';
const noBot = r.withoutFooter('co-authored-by', /@ai\./g);

test.each([
  ['signedOff adds the author', r.signedOff({ add: true }), 'T\n', {}, `T\n\n${SIGN_OFF}\n`],
  [
    'signedOff knows an address in any case',
    r.signedOff(),
    'T\n\nSigned-off-by: A <ANN@example.com>\n',
    {},
    undefined,
  ],
  ['issueFromBranch adds the id', r.issueFromBranch(), 'T\n', BRANCH, 'T\n\nIssue: APP-7\n'],
  [
    'issueFromBranch works in a rebase',
    r.issueFromBranch(),
    'T\n',
    { branch: undefined, rebasedBranch: 'A-1' },
    'T\n\nIssue: A-1\n',
  ],
  [
    "issueFromBranch takes a pattern's group",
    r.issueFromBranch({ key: 'Bug', pattern: /-(\d+)/g }),
    'T\n',
    BRANCH,
    'T\n\nBug: 7\n',
  ],
  [
    "issueFromBranch keeps the author's own issue",
    r.issueFromBranch(),
    'T\n\nIssue: APP-9\n',
    BRANCH,
    undefined,
  ],
  [
    'withoutFooter removes stranded copies too',
    noBot,
    `T\n\n* One\n\n${BOT}\n\n* Two\n\n${BOT}\nBug: 1\n`,
    {},
    'T\n\n* One\n\n* Two\n\nBug: 1\n',
  ],
  [
    'withoutFooter leaves a quotation',
    noBot,
    `T\n\nIt wrote:\n\n${BOT}\n\nBug: 1\n`,
    {},
    undefined,
  ],
  ['tidyFooter gathers', r.tidyFooter(), `T\n\n${BOT}\n\nBug: 1\n`, {}, `T\n\n${BOT}\nBug: 1\n`],
  ['tidyFooter leaves a mere repeat', r.tidyFooter(), 'T\n\nBug: 1\nBug: 1\n', {}, undefined],
])('while committing, %s', async (_, rule, text, context, edited) => {
  const { accepted, message } = await testHook('commit-msg', rule, text, context);
  expect(accepted).toBe(true);
  expect(message.text).toEqual(edited ?? text);
});

test.each([
  [
    "somebody else's sign-off",
    r.signedOff(),
    'T\n\nSigned-off-by: Bo <bo@example.com>\n',
    /Ann <ann@example.com>.*\[signedOff\]$/,
  ],
  [
    'a sign-off that could be added',
    r.signedOff({ add: true }),
    'T\n',
    /check --fix.*\[signedOff\]$/,
  ],
  [
    'a required issue that could be added',
    r.issueFromBranch({ required: true }),
    'T\n',
    /APP-7.*check --fix/,
  ],
  [
    'a required issue that the branch lacks',
    r.issueFromBranch({ required: true, pattern: /#\d/ }),
    'T\n',
    /\[issueFromBranch\]$/,
  ],
  ['a missing field', r.requireFooter('Bug'), 'fixup! T\n', /"Bug: …".*\[requireFooter\]$/],
  [
    'one wrong value among several',
    r.requireFooter('Bug', /^\d+$/g),
    'T\n\nBug: 1\nBug: 2\nBug: x\n',
    /^Give Bug .* not 'x'/,
  ],
  [
    'a stranded forbidden field',
    noBot,
    `T\n\n${BOT}\n\nBug: 1\n`,
    /check --fix.*\[withoutFooter\]$/,
  ],
  ['a stranded field', r.tidyFooter(), `T\n\n${BOT}\n\nBug: 1\n`, /check --fix.*\[tidyFooter\]$/],
  ['a fixup', r.noFixups(), 'amend! T\n', /--autosquash.*\[noFixups\]$/],
  [
    "a type that is not the team's",
    r.conventional({ types: ['add'] }),
    'fix: x\n',
    /Use one of add\. \[conventional\]$/,
  ],
  ['an unknown scope', r.conventional({ scopes: ['a', 'b'] }), 'fix(a,c): x\n', /scope 'c'/],
  [
    'a title over the limit',
    r.conventional({ maxLength: 8 }),
    'fix: four\n',
    /from 9 characters to 8/,
  ],
])('a push is refused for %s', async (_, rule, text, said) =>
  expect((await testHook('pre-receive', rule, text, BRANCH)).reasons).toEqual([
    expect.stringMatching(said),
  ]),
);

const all = [
  r.conventional(),
  r.signedOff(),
  r.issueFromBranch({ required: true }),
  r.requireFooter('Bug'),
  noBot,
  r.tidyFooter(),
  r.noFixups(),
];

test.each([
  ['a merge', "Merge branch 'main'\n", { isMerge: true }],
  ['a fixup that is being made', 'fixup! fix: x\n', {}],
])('no rule trips over %s', async (_, text, context) => {
  const { reasons, message } = await testHook('commit-msg', all, text, { ...BRANCH, ...context });
  expect(reasons).toEqual([]);
  expect(message.text).toEqual(text);
});

test('issueFromBranch refuses only if it is required', async () =>
  expect((await testHook('pre-push', r.issueFromBranch(), 'T\n', BRANCH)).accepted).toBe(true));

test('a rule that was listed without being called says so', async () => {
  for (const maker of Object.values(r).filter((one) => one !== r.reject)) {
    await expect(testHook('commit-msg', maker as never, 'T\n')).rejects.toThrow('so call it');
  }
});

test("conventional gives commitlint's verdict", async () => {
  const { rules, parserPreset } = await load({ extends: ['@commitlint/config-conventional'] });
  const long = 'word '.repeat(21).trim();
  const from = (...words: string[]) => fc.constantFrom(...words);
  const header = fc.tuple(
    from(
      'fix',
      'fix',
      'fix',
      'chore',
      'Fix',
      'feta',
      '',
      ' fix',
      'Revert',
      'fixup!',
      'Merge branch',
      'Merged',
    ),
    from('', '', '(a)', '()', '(a): B (c)', '!', '(a)!'),
    from(': ', ': ', ': ', ':', ' ', ':  '),
    from('a', 'a', 'A b', 'Éa', '"A"', '中', '1.2.3', 'v1.0.0-rc.1 [skip ci]', 'a into b', long),
    from('', '', '', '.', '...', ' '),
  );
  const body = fc.array(
    from('', 'Why.', long, `https://x ${long}`, 'Refs: #1', 'BREAKING CHANGE: x', '---', '# c'),
    {
      maxLength: 4,
    },
  );
  await fc.assert(
    fc.asyncProperty(header, body, from('\n', '\r\n'), async (parts, lines, ending) => {
      const text = [parts.join(''), ...lines, ''].join(ending);
      const { valid } = await lint(text, rules, { parserOpts: parserPreset?.parserOpts as never });
      expect((await testHook('commit-msg', r.conventional(), text)).accepted).toBe(valid);
    }),
    { numRuns: 1500 },
  );
});

test('on any message, the rules answer, and what they repair passes', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...PIECES)), async (pieces) => {
      const text = `T${pieces.join('')}`;
      const { message: given, findings } = await testHook('pre-receive', ALL, text);
      // No piece is a Bug field, and each line that a finding names is one of the message's.
      expect(findings).toContainEqual(
        expect.objectContaining({ rule: 'requireFooter', code: 'missing' }),
      );
      const lines = [undefined, ...given.lines.map(({ line }) => line)];
      for (const { line } of findings) expect(lines).toContain(line);
      for (const rule of [r.signedOff({ add: true }), r.withoutFooter('Cc')]) {
        const { message } = await testHook('commit-msg', rule, text);
        expect((await testHook('pre-receive', rule, message)).reasons).toEqual([]);
      }
    }),
  ));
