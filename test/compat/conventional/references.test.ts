import { CommitParser } from 'conventional-commits-parser';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readReferences } from '../../../compat/conventional/index.js';
import { testHook } from '../../../src/hooks/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import { requireFooter, requireReference } from '../../../src/ready-rules/index.js';

const found = (text, options?) =>
  readReferences(text, options)
    .map(({ closes, repository = '', id }) => `${closes ? 'closes ' : ''}${repository}#${id}`)
    .join(', ');

test.each([
  ['fix: it (#12)\n\nSee acme/door.js#3, #4/#5.', '#12, acme/door.js#3, #4, #5'],
  ['(https://example.com/acme/door/issues/4).', 'acme/door#4'],
  ['Fixes <https://example.com/acme/door/pull/4>', 'acme/door#4'],
  ['Fixes https://example.com/acme/door/-/issues/4', 'closes acme/door#4'],
  ['https://example.com/door/issues/4 https://example.com/a/b/pull/4/files', ''],
  [
    'Closes #5, #6. FIXED: #7; resolve\t#8; prefix #9; fixing #10',
    'closes #5, #6, closes #7, closes #8, #9, #10',
  ],
  ['Fixes\n#5 and fixes `x` #6', '#5, #6'],
  ['C#1 é#2 #3ab #4_ #5é &#39; https://example.com/a#6 example.com/a#7 a/b/c#8', ''],
  ['`#1` ``a ` #2`` `b\n#3` #4 ` #5', '#4, #5'],
  ['T `\n\n#1 `\n\n```\n#2\n\n~~~\n#3\n```\n#4', '#1, #4'],
])('%j names %j', (text, expected) => expect(found(text)).toBe(expected));

test("a reference has its text and its line, and an editor's comments hold none", () => {
  const message = CommitMessage.parse('T\r\n#1\r\n\r\nSee\r\n# a\r\nit, a/b#2\r\n', {
    comments: '#',
  });
  expect(readReferences(message)).toEqual([
    { text: 'a/b#2', id: '2', repository: 'a/b', closes: false, line: 6 },
  ]);
});

test('a list of prefixes replaces the default, and each is plain text', () => {
  const text = '#1 APP-2 SNAPP-3 app-4 A.5 AB6 https://example.com/a/b/pull/7';
  expect(found(text, { prefixes: ['APP-', 'A.'] })).toBe('#2, #5');
  expect(found(text, { prefixes: ['APP-', '#'] })).toBe('#1, #2, a/b#7');
  expect(found(text, { prefixes: [] })).toBe('');
  for (const prefixes of ['#', [''], [/#/]])
    expect(() => found(text, { prefixes })).toThrow(/prefixes/);
});

test('without a URL, the numbers are those of conventional-commits-parser', () => {
  const word = fc.constantFrom(
    'it',
    'Closes',
    '#1',
    '(#23)',
    'acme/door#4',
    '#5,',
    '\nSee',
    '\n\nRefs',
  );
  const parser = new CommitParser();
  const numbers = (ids) => [...new Set(ids)].sort();
  fc.assert(
    fc.property(fc.array(word), (words) => {
      const text = `fix: it\n\nSee ${words.join(' ')}\n`.replace(/Closes(?! \(?[#a])/g, 'it');
      const theirs = parser.parse(text).references.map(({ issue }) => issue);
      const ours = readReferences(text).map(({ id }) => id);
      // The parser misses the references before a closing word in the same line.
      if (text.includes('Closes')) expect(ours).toEqual(expect.arrayContaining(theirs));
      else expect(numbers(ours)).toEqual(numbers(theirs));
    }),
  );
});

test.each([
  ['fix: it (#12)', {}, true],
  ['fix: it\n\nCloses #5', {}, true],
  ['Revert "fix: it"', {}, true],
  ['fix: it', { titleOnly: true }, true],
  ['fix: it', {}, false],
  ['fix: `#12`', {}, false],
])('whether requireReference passes %j with %j is %s', async (text, facts, accepted) =>
  expect(await testHook('check', requireReference(), text, facts)).toMatchObject({ accepted }),
);

test("requireReference's advice passes, and a list that would refuse all is an error", async () => {
  const rule = requireReference({ prefixes: ['APP-'] });
  const [reason] = (await testHook('check', rule, 'T #1')).reasons;
  const [, advised] = /"(.*)"/.exec(reason);
  expect((await testHook('check', rule, `T\n\n${advised}`)).accepted).toBe(true);
  for (const prefixes of [[], [''], 'APP-']) {
    expect(() => requireReference({ prefixes } as never)).toThrow(/prefixes must be/);
  }
});

test('requireFooter names a line that lacks only its colon', async () => {
  const check = async (message) =>
    (await testHook('check', requireFooter('Closes'), message)).findings;
  expect(await check('T\n\ncloses #5\n')).toMatchObject([
    { code: 'missing', line: 3, text: expect.stringMatching(/line 3.*trailer\.separators/) },
  ]);
  expect((await check('Closes #5\n\nIt closes #5\n'))[0].text).toMatch(/^Add a line/);
  const trailers = { separators: ':#' };
  expect(await check(CommitMessage.parse('T\n\nCloses #5\n', { trailers }))).toBeUndefined();
});
