import { describe, expect, test } from 'vitest';
import { CommitMessage, MessageError } from '../../../../src/message/index.js';
import { CUT } from '../../../support/sandbox.js';

const apply = (text, [method, ...args]) =>
  CommitMessage.parse(text, { comments: '#' })[method](...args);

test.each([
  ['adds a footer below an unended title', 'T', ['addFooter', 'A', '1'], 'T\n\nA: 1\n'],
  ['leaves room for a title in an empty message', '', ['addFooter', 'A', '1'], '\n\nA: 1\n'],
  ['keeps a byte-order mark first', '\ufeff', ['addFooter', 'A', '1'], '\ufeff\n\nA: 1\n'],
  ["adds above git's hints", '\n# hint\n', ['addFooter', 'A', '1'], '\n\nA: 1\n\n# hint\n'],
  [
    "folds a value in the text's line ending",
    'T\r\n\r\nZ :1',
    ['addFooter', 'A', ['1', 'x\ny']],
    'T\r\n\r\nZ :1\r\nA: 1\r\nA: x\r\n y\r\n',
  ],
  [
    'adds above the scissors line',
    `T\n\n# c\n# ${CUT}\nB: 2\n`,
    ['addFooter', 'A', ''],
    `T\n\nA:\n\n# c\n# ${CUT}\nB: 2\n`,
  ],
  [
    'adds before the first field of a key',
    'T\n\nB: 1\nC: 2\nC: 3\n',
    ['addFooter', 'A', '1', { before: 'c' }],
    'T\n\nB: 1\nA: 1\nC: 2\nC: 3\n',
  ],
  [
    'adds after the last field of a key and its annotation',
    'T\n\nB: 1\nB: 2\n[x: y]\nC: 3\n',
    ['addFooter', 'A', '1', { after: 'b' }],
    'T\n\nB: 1\nB: 2\n[x: y]\nA: 1\nC: 3\n',
  ],
  [
    'adds last if the key is absent',
    'T\n\nB: 1\n',
    ['addFooter', 'A', '1', { before: 'none' }],
    'T\n\nB: 1\nA: 1\n',
  ],
  [
    'adds to a footer with prose',
    'T\n\nprose\nSigned-off-by: Ann\n',
    ['addFooter', 'A', '1'],
    'T\n\nprose\nSigned-off-by: Ann\nA: 1\n',
  ],
  [
    'ensures a value that differs in case',
    'T\n\nA: x\n',
    ['ensureFooter', 'A', 'X'],
    'T\n\nA: x\nA: X\n',
  ],
  [
    "sets at the first field's place",
    'T\n\nB: 0\n# c\na: 1\n[x: y]\nC: 2\nA: 3\n',
    ['setFooter', 'A', ['8', '9']],
    'T\n\nB: 0\n# c\nA: 8\nA: 9\nC: 2\n',
  ],
  [
    "sets and keeps an unchanged field's bytes",
    'T\n\nA:1\n[x: y]\nA: 2\n',
    ['setFooter', 'A', ['1', '3']],
    'T\n\nA:1\n[x: y]\nA: 3\n',
  ],
  ['sets no values', 'T\n\nA: 1\nB: 2\n', ['setFooter', 'a', []], 'T\n\nB: 2\n'],
  [
    'removes a field with its annotation, but no comment',
    'T\n\nA: 1\n# c\n more\n[x: y]\nB: 2\n',
    ['removeFooter', 'a'],
    'T\n\n# c\nB: 2\n',
  ],
  [
    'removes the footer with its blank lines',
    'T\n\nBody\n\n\nA: 1\n\n# c\n',
    ['removeFooter', 'A'],
    'T\n\nBody\n\n# c\n',
  ],
  [
    'sorts with annotations and the sign-off last',
    'T\n\nSigned-off-by: Z\nb:2\n[x: y]\nA :1',
    ['sortFooter'],
    'T\n\nA :1\nb:2\n[x: y]\nSigned-off-by: Z\n',
  ],
  [
    'replaces a title around a comment',
    'One\n# c\ntwo\n\n\nBody \n',
    ['withTitle', 'New '],
    'New\n# c\n\n\nBody \n',
  ],
  ['fills the room left for a title', '\n\nA: 1\n', ['withTitle', 'T'], 'T\n\nA: 1\n'],
  ["puts a title above git's hints", '# hint\n', ['withTitle', 'T'], 'T\n# hint\n'],
  [
    "tidies a body into the text's line ending",
    'T\r\n\r\nA: 1\r\n',
    ['withBody', 'One\n\n\nTwo\n'],
    'T\r\n\r\nOne\r\n\r\nTwo\r\n\r\nA: 1\r\n',
  ],
  [
    'removes a body, but not its comment',
    'T\n\nOld\n# c\nold\n\nA: 1\n',
    ['withBody', undefined],
    'T\n# c\n\nA: 1\n',
  ],
  [
    'takes a body of fields above a footer',
    'T\n\nA: 1\n',
    ['withBody', 'B: 2'],
    'T\n\nB: 2\n\nA: 1\n',
  ],
])('%s', (_, text, edit, expected) => expect(apply(text, edit as never).toString()).toBe(expected));

test.each([
  ['withTitle', 'T'],
  ['withBody', 'Body\n'],
  ['addFooter', 'A', []],
  ['ensureFooter', 'a', ' x\ny '],
  ['setFooter', 'A', 'x y'],
  ['removeFooter', 'A', 'other'],
  ['sortFooter'],
  [
    'edit',
    (draft) => Object.assign(draft, { footer: draft.footer.map((entry) => ({ ...entry })) }),
  ],
])('%s that changes nothing gives the same object', (method, ...args) => {
  const message = CommitMessage.parse('T \n\nBody \n\nA :x\n  y');
  expect(message[method](...args)).toBe(message);
});

test.each([
  ['a key with a space', 'T', ['addFooter', 'Two words', 'x'], 'invalid-key'],
  ['an empty key', 'T', ['addFooter', '', 'x'], 'invalid-key'],
  ['an empty line in a value', 'T', ['addFooter', 'A', 'x\n \ny'], 'invalid-value'],
  ['a NUL in a value', 'T', ['addFooter', 'A', 'x\0'], 'invalid-value'],
  ['a value that is no string', 'T', ['addFooter', 'A', 7], 'invalid-value'],
  ['an empty Conflicts field', 'T', ['addFooter', 'Conflicts', ''], 'invalid-value'],
  ['a field inside a title', 'T', ['withTitle', 'a\nAcked-by: Nobody'], 'invalid-title'],
  [
    'one more field than the title had',
    'T\nAcked-by: Bo',
    ['withTitle', 'T\nAcked-by: Bo\nAcked-by: Nobody'],
    'invalid-title',
  ],
  ['an empty line in a title', 'T', ['withTitle', 'a\n \nb'], 'invalid-title'],
  ['a title that opens with an empty line', 'T', ['withTitle', '\na'], 'invalid-title'],
  ['a lone CR in a title', 'T', ['withTitle', 'a\rb'], 'invalid-title'],
  ['a byte-order mark as the title', 'T\n\n\ufeff', ['withTitle', '\ufeff'], 'invalid-title'],
  ['a blank title', 'T', ['withTitle', ' '], 'invalid-title'],
  ['a title that git would drop', 'T', ['withTitle', '#12'], 'invalid-title'],
  ['a body line that git would drop', 'T', ['withBody', 'a\n# b'], 'invalid-body'],
  [
    'a body that forges a sign-off',
    'T',
    ['withBody', 'Why.\n\nSigned-off-by: Nobody'],
    'invalid-body',
  ],
  [
    'to make fields the title by removing the body',
    '\n\nA: 1\n\nBody',
    ['withBody', undefined],
    'invalid-title',
  ],
  ['a body without a title', '', ['withBody', 'No title'], 'invalid-body'],
])('refuses %s', (_, text, edit, code) => {
  expect(() => apply(text, edit as never)).toThrow(
    expect.objectContaining({ constructor: MessageError, code }),
  );
});

test('a line that would end the message is refused', () => {
  expect(() => CommitMessage.parse('T', { divider: true }).withBody('a\n---\nb')).toThrow(
    'would end the message',
  );
  expect(() => CommitMessage.parse('T', { scissors: '#' }).withBody(`a\n# ${CUT}`)).toThrow(
    'would end the message',
  );
});

describe('edit', () => {
  const message = CommitMessage.parse('T \n\nB \n\nA :1\n[x: y]  \nC:2\n   more\nD:3\n');

  test('keeps the bytes of what the recipe leaves alone, wherever it moves', () => {
    const edited = message.edit(({ footer }) => {
      Object.assign(footer[3], { value: '4' });
      footer.unshift(...footer.splice(2, 1));
      footer.push({ kind: 'comment', text: '[bo: new]' });
    });
    expect(edited.toString()).toBe('T \n\nB \n\nC:2\n   more\nA :1\n[x: y]  \nD: 4\n[bo: new]\n');
  });

  test('changes all parts at once', () => {
    const edited = message.edit((draft) =>
      Object.assign(draft, { title: undefined, body: undefined }),
    );
    expect(edited.title).toBeUndefined();
    expect(edited.footer.keys()).toEqual(['a', 'c', 'd']);
    expect(
      message
        .edit((draft) => Object.assign(draft, { title: 'N', body: 'M', footer: [] }))
        .toString(),
    ).toBe('N\n\nM\n');
  });

  test.each([
    ['a text entry that is a field', { kind: 'text', text: 'Signed-off-by: Nobody' }],
    ['an annotation with a field in it', { kind: 'comment', text: '[a: b]\nE: 5' }],
    ['an entry without a kind', { key: 'E' }],
  ])('refuses %s', (_, entry) =>
    expect(() => message.edit((draft) => draft.footer.push(entry as never))).toThrow(MessageError),
  );
});

test('removeFooter keeps no state in a regex with the g flag', () => {
  const message = CommitMessage.parse('T\n\nBug: 7\nCc: bot 1\nCc: bot 2\nCc: bot 3\nCc: Bo\n');
  const regex = Object.assign(/bot/g, { lastIndex: 2 });
  expect(message.removeFooter('Cc', regex).footer.text).toBe('Bug: 7\nCc: Bo\n');
  expect(regex.lastIndex).toBe(2);
});

test('from builds a message', () => {
  const footer = [['Cc', ['Ann', 'Bo']], { key: 'Bug', value: '1' }] as const;
  expect(CommitMessage.from({ title: 'T', body: 'Note: x', footer }).toString()).toBe(
    'T\n\nNote: x\n\nCc: Ann\nCc: Bo\nBug: 1\n',
  );
  expect(CommitMessage.from({}).toString()).toBe('');
});

test('a co-author is added once, by address in any letter case', () => {
  const message = CommitMessage.parse('T\n\nco-authored-by: Bo <BO@example.com> (docs)\n');
  expect(message.ensureCoAuthor({ name: 'Bo Li', email: 'bo@example.com' })).toBe(message);
  expect(
    message.ensureCoAuthor('Cy <cy@example.com>').footer.getAll('Co-authored-by'),
  ).toHaveLength(2);
  expect(() => message.ensureCoAuthor('Cy')).toThrow('is not a person');
});

test.each([
  ['by a regex, whatever its flags', 'T\n\nCc: a@ai\nCc: b@ai\nCc: Bo\n', /@AI/gi, 'T\n\nCc: Bo\n'],
  [
    'from each paragraph that becomes the footer',
    'T\n\nA: 1\nCc: x\n\nCc: y\n\nCc: z\n',
    undefined,
    'T\n\nA: 1\n',
  ],
  ['past a tail, which stays', 'T\n\nCc: x\n\n#1\n\nCc: x\n', 'x', 'T\n\n#1\n'],
  [
    'from no paragraph above one that stays',
    'T\n\nCc: x\n\nCc: y\n\nCc: x\n',
    'x',
    'T\n\nCc: x\n\nCc: y\n',
  ],
  ['but never from the title', 'Cc: x\n\nCc: x\n', undefined, 'Cc: x\n'],
])('removeFooter removes %s', (_, text, value, expected) =>
  expect(CommitMessage.parse(text).removeFooter('Cc', value).text).toBe(expected),
);
