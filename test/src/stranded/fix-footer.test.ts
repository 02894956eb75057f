import { expect, test } from 'vitest';
import { fixFooter } from '../../../compat/compare/index.js';
import { trailerConfig } from '../../../compat/git/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import { repository } from '../../support/sandbox.js';

const ANN = 'Signed-off-by: Ann <ann@example.com>\n';
const BO = 'Co-authored-by: Bo <bo@example.com>\n';
const [ONE, TWO] = ['a', 'b'].map((digit) => `Change-Id: I${digit.repeat(40)}\n`);

test.each([
  ['a field that an empty line cuts off', `T\n\n${BO}\n${ANN}`, `T\n\n${BO}${ANN}`],
  ['a field glued to the title', `T\n${ANN}`, `T\n\n${ANN}`],
  ['a field glued to the title, above a body', `T\n${ANN}\nWhy.\n`, `T\n\nWhy.\n\n${ANN}`],
  [
    'a field glued to prose',
    'T\n\nAs agreed.\nFixes: #1, #2',
    'T\n\nAs agreed.\n\nFixes: #1, #2\n',
  ],
  [
    'a field with its annotation',
    `T\n\n${ANN}[ann: a remark]\n\nWhy.\n`,
    `T\n\nWhy.\n\n${ANN}[ann: a remark]\n`,
  ],
  [
    'the fields of a squashed message',
    `T (#9)\n\n* One\n\n${ANN}\n* Two\n\n${ANN}\n---------\n\n${BO}`,
    `T (#9)\n\n* One\n\n* Two\n\n---------\n\n${ANN}${BO}`,
  ],
  ['an exact repeat into one', `T\n\n${BO}${ANN}${BO}`, `T\n\n${BO}${ANN}`],
  ['a stranded Change-Id', `T\n\n${ONE}\n${ANN}`, `T\n\n${ONE}${ANN}`],
  [
    'a field beside a Change-Id below prose',
    `T\n\n${BO}\nTEST=ci\n${ONE}`,
    `T\n\nTEST=ci\n\n${BO}${ONE}`,
  ],
  ['above a tail', `T\n\n${BO}\n${ANN}\n# Conflicts:\n`, `T\n\n${BO}${ANN}\n# Conflicts:\n`],
  ['with CRLF', 'T\r\n\r\nBug: 1\r\n\r\nCc: Bo\r\n', 'T\r\n\r\nBug: 1\r\nCc: Bo\r\n'],
])('gathers %s', (_, text, expected) => expect(fixFooter(text).toString()).toBe(expected));

test.each([
  ['an indented field', `T\n\n    ${BO}\n${ANN}`],
  ['a quoted field', `T\n\n> ${BO}\n${ANN}`],
  ['a fenced field', `T\n\n\`\`\`\n\n${BO}\n\`\`\`\n\n${ANN}`],
  ['a field that a colon introduces', `T\n\nWrite it like this:\n\n${BO}\nThat is all.\n`],
  [
    'the copy of a reverted message',
    `Revert\n\nOriginal commit message:\n\nOld\n\nWhy.\n\n${BO}\n${ANN}`,
  ],
  ['prose after a known key', `T\n\nIssue: the cache is cold\n\n${ANN}`],
  ['a key in mid-sentence', `T\n\nThe check of\nSigned-off-by: lines is wrong\n\n${ANN}`],
  ['a wrapped value', `T\n\nFixes: 0123abc ("A title that\nwas wrapped")\n\n${ANN}`],
  ['an unknown key', `T\n\nTicket: 7\n\n${ANN}`],
  ['a second Change-Id', `T\n\n${ONE}\nTwo\n\n${TWO}`],
  ['two stranded Change-Ids', `T\n\n${ONE}\nTwo\n\n${TWO}\nMore.\n`],
  ['sign-offs that record who passed a patch on', `T\n\n${ANN}Signed-off-by: Bo\n${ANN}`],
])('leaves alone %s', (_, text) => {
  const message = CommitMessage.parse(text);
  expect(fixFooter(message)).toBe(message);
});

test("a configured key is known, and an editor's comments stay", () => {
  const message = CommitMessage.parse(`T\n\n# One\nTicket: any text\n\n${ANN}\n# Two\n`, {
    comments: '#',
  });
  const config = trailerConfig([['trailer.t.key', 'Ticket: ']]);
  expect(fixFooter(message, { config }).toString()).toBe(
    `T\n# One\n\nTicket: any text\n${ANN}\n# Two\n`,
  );
});

test('show says when fix would help, and fix does it to a filter and to commits', () => {
  const repo = repository().config({ 'trailer.t.key': 'Ticket' });
  const input = `T\n\nTicket: 7\n${BO}\n${ANN}`;
  const fixed = `T\n\nTicket: 7\n${BO}${ANN}`;
  repo.commit(input);
  expect(repo.cli(['show', '--commit=HEAD']).stdout).toContain('git-footer fix would repair this.');
  expect(repo.cli(['fix'], { input }).stdout).toBe(fixed);
  repo.cli(['fix', '--commits=HEAD']);
  expect(repo.stored()).toEqual(fixed);
  expect(repo.cli(['show', '--commit=HEAD']).stdout.includes('fix')).toBe(false);
  expect(repo.cli(['show'], { input: 'T\n\nSigned off by: Ann\n' }).stdout).not.toContain(
    'git-footer fix',
  );
});

test.each([
  ['a tool', 'Assisted-by: Helper:model-4.1 (with a linter)'],
  ['a generator', 'Generated-by: make docs'],
  ['a configured key that ends like a person', 'Sponsored-by: the city of Oslo'],
  ['a configured key that ends in another alphabet', 'Clé: 7'],
])('gathers the field of %s', (_, field) => {
  const message = CommitMessage.parse(`T\n\n${field}\n\n${ANN}`, {
    trailers: { keys: ['Sponsored-by', 'Clé'] },
  });
  expect(fixFooter(message).text).toBe(`T\n\n${field}\n${ANN}`);
});

test.each([
  [
    'below prose',
    `T\n\nTEST=ci\nBug: 12\nDepends-On: my change\nTest: I ran it\n${ONE}`,
    'T\n\nTEST=ci\n',
  ],
  ['that an empty line cuts off', `T\n\nTask-number: APP-7\n${BO}\n${ANN}`, 'T\n'],
  ['that Gerrit reads above prose', `T\n\nDepends-On: I1\nWhy.\n${ONE}`, 'T\n\nWhy.\n'],
  ['that a new footer would hide from Gerrit', `T\n\n${BO}\nWhy.\nDepends-On: I1\n`, 'T\n\nWhy.\n'],
])('moves a whole block of fields %s', (_, text, rest) => {
  const fields = text.match(/^[\w-]+: .*\n/gm).join('');
  expect(fixFooter(text).text).toBe(`${rest}\n${fields}`);
});

test.each([
  [
    'of another pull request',
    `T\n\nPR-URL: https://example.com/1\n${BO}\nPR-URL: https://example.com/2\n${ANN}`,
  ],
  ['with a second Change-Id', `T\n\n${ONE}${BO}\nTwo\n\n${TWO}`],
  ['with a line that may be prose', `T\n\nfix: a typo\n${BO}\n${ANN}`],
  [
    'that ends in a wrapped value',
    `T\n\n${BO}Fixes: 0123abc ("A title that\nwas wrapped")\n\n${ANN}`,
  ],
  [
    'when Gerrit would lose a field that cannot move',
    `T\n\n${BO}\nDepends-On: the change that\nwas wrapped\n`,
  ],
])('leaves a whole block of fields %s', (_, text) => expect(fixFooter(text).text).toBe(text));

test('a heading stays with its URL', () => {
  const top = 'T\n\nWhy.\nSee:\nhttps://example.com/1\n';
  expect(fixFooter(top + ONE).text).toBe(`${top}\n${ONE}`);
});
