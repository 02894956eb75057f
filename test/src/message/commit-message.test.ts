import { describe, expect, test } from 'vitest';
import { CommitMessage, Footer } from '../../../src/message/index.js';
import { refusal } from '../../support/commits.js';
import { CUT } from '../../support/sandbox.js';

const { parse } = CommitMessage;

describe('a new body keeps the bytes of the lines that stay', () => {
  const body = 'One  \n \n\n    top\n\n\n    bottom\t\n';
  const message = parse(`T\n\n${body}\nBug: 7\n`);

  test.each([
    ['a paragraph on top', (old) => `New.\n\n${old}`, `New.\n\n${body}`],
    ['a paragraph at the end', (old) => `${old}\n\nNew.`, `${body}\nNew.\n`],
    ['a changed line', (old) => old.replace('top', 'mid'), body.replace('top', 'mid')],
    ['a removed paragraph', (old) => old.replace('One\n\n', ''), '    top\n\n\n    bottom\t\n'],
  ])('%s', (_, change, expected) => {
    const wanted = `T\n\n${expected}\nBug: 7\n`;
    expect(message.withBody(change(message.body)).text).toBe(wanted);
    expect(message.edit((draft) => Object.assign(draft, { body: change(draft.body) })).text).toBe(
      wanted,
    );
  });

  test('comment lines, line endings and a missing final newline', () => {
    const commented = parse('T\r\n\r\nOne \r\n# c\r\nTwo', { comments: '#' });
    expect(commented.withBody('One\nTwo\nThree').text).toBe('T\r\n\r\nOne \r\n# c\r\nTwo\r\nThree');
  });

  test('a title of several lines', () =>
    expect(parse('One\ntwo \n').withTitle('1\ntwo').text).toBe('1\ntwo \n'));
});

describe('lines', () => {
  const listed = (message) =>
    message.lines.map(({ line, part, text }) => `${line} ${part} ${text}`);

  test.each([
    ['an empty message', ' \n\n', {}, []],
    [
      'a mark, CRLF and blank ends',
      '\ufeff\r\nT \r\n\r\n\r\nB\r\n\r\n',
      {},
      ['2 title T ', '3 gap ', '4 gap ', '5 body B'],
    ],
    ['no title', '\n\nBug: 7', {}, ['3 footer Bug: 7']],
    [
      'a tail',
      'T\n\nBug: 7\n\n# a\n\n# b\n',
      {},
      ['1 title T', '2 gap ', '3 footer Bug: 7', '4 gap ', '5 tail # a', '6 tail ', '7 tail # b'],
    ],
    [
      "an editor's file",
      `T\n# c\n\nA\n\nB\n\n# ${CUT}\n+x\n`,
      { comments: '#' },
      ['1 title T', '3 gap ', '4 body A', '5 body ', '6 body B'],
    ],
    ['a patch', 'T\n---\n a.c | 1 +\n', { divider: true }, ['1 title T']],
  ])('of %s', (_, text, options, expected) =>
    expect(listed(parse(text, options))).toEqual(expected),
  );

  test('cannot be mutated', () => {
    const { lines } = parse('T\n');
    expect(Object.isFrozen(lines)).toBe(true);
    expect(Object.isFrozen(lines[0])).toBe(true);
  });
});

describe('withFooter', () => {
  const footer = 'Signed-off-by: Ann\n[bo: shortened]\n(cherry picked from commit 1a2b)\n';

  test('leaves a body that ends in fields alone', () => {
    const top = 'T\n\nCc: up\n\n';
    expect(parse(`${top}Cc: me\n`).withFooter([['Bug', ['7', '8']]]).text).toBe(
      `${top}Bug: 7\nBug: 8\n`,
    );
    expect(parse(`${top}Cc: me\n`).withFooter([]).text).toBe('T\n\nCc: up\n');
  });

  test("takes another message's entries or footer, as from does", () => {
    const other = parse(`Old\n\n${footer}`).footer;
    expect(parse('T\n\nAcked-by :Ann\n').withFooter(other.entries).text).toBe(`T\n\n${footer}`);
    expect(parse('T\n').withFooter(other).text).toBe(`T\n\n${footer}`);
    expect(CommitMessage.from({ title: 'T', footer: other.entries }).text).toBe(`T\n\n${footer}`);
  });

  test('keeps the bytes of the very entries that stay', () => {
    const message = parse('T\n\nCc :a\nCc:  a\nBug:1\n');
    expect(message.withFooter(message.footer.entries.slice(1)).text).toBe('T\n\nCc:  a\nBug:1\n');
    expect(message.withFooter([{ key: 'Bug', value: '1' }]).text).toBe('T\n\nBug:1\n');
  });

  test('keeps a Change-Id that stands below prose', () => {
    const id = `Change-Id: I${'a'.repeat(40)}\n`;
    expect(parse(`T\n\nWhy.\n${id}`).withFooter([['Bug', '7']]).text).toBe(
      `T\n\nWhy.\n\n${id}Bug: 7\n`,
    );
  });

  test('lets no text become a field', () => {
    expect(
      parse('T\n')
        .withFooter([['Note', 'x\nAcked-by: Bo']])
        .footer.keys(),
    ).toEqual(['note']);
    for (const entry of [
      { kind: 'text', text: 'Acked-by: Bo' },
      { kind: 'comment', text: '[a: b]\nAcked-by: Bo' },
    ] as const) {
      expect(() => parse('T\n').withFooter([['Bug', '7'], entry])).toThrow(
        refusal('invalid-value'),
      );
    }
  });

  test('the error for a lone cherry-pick line names addCherryPick', () => {
    const line = { kind: 'text', text: '(cherry picked from commit 1a2b)' } as const;
    expect(() => parse('T\n').edit((draft) => draft.footer.push(line))).toThrow(/addCherryPick/);
  });
});

describe('Footer.parse', () => {
  test('reads fields, and String gives their text', () => {
    const footer = Footer.parse('\ufeff\r\nBug: 7\r\n[bo: rare]\r\n\r\n');
    expect(footer.entries.map(({ line }) => line)).toEqual([2, 3]);
    expect(`${footer}`).toBe('Bug: 7\r\n[bo: rare]\r\n');
    expect(Footer.parse(' \n').entries).toEqual([]);
  });

  test.each([
    ['Bug: 7\nThanks!\n', /line 2, 'Thanks!', is not a field/],
    ['Title\n\nBug: 7\n', /line 1, 'Title'/],
    ['Bug: 7\n\nCc: Bo\n', /line 3, 'Cc: Bo', starts a second paragraph, since line 2 is empty/],
    ['Bug: 7\n# A hint\n', /line 2, '# A hint'/],
    ['https://example.com\n', /line 1/],
  ])('refuses %j', (text, said) => {
    expect(() => Footer.parse(text)).toThrow(said);
    expect(() => Footer.parse(text)).toThrow(refusal('invalid-value'));
  });
});

describe('an argument of the wrong type', () => {
  const message = parse('T\n\nBug: 7\n') as never as Record<
    string,
    (...args: unknown[]) => CommitMessage
  >;
  const footer = parse('T\n').footer as never as Record<string, (key: unknown) => unknown>;
  const keys = ['Issue', 'Bug'];

  test.each<[string, () => unknown, RegExp]>([
    ...['get', 'getAll', 'has', 'group'].map((name) => [
      name,
      () => footer[name](keys),
      /one string, not a list/,
    ]),
    ...['addFooter', 'ensureFooter', 'setFooter', 'removeFooter'].map((name) => [
      name,
      () => message[name](keys, '7'),
      /not a list/,
    ]),
    ['after', () => message.addFooter('A', '1', { after: keys }), /option after/],
    ['before', () => message.ensureFooter('Bug', '7', { before: keys }), /option before/],
    ['a second value', () => message.addFooter('Cc', 'Bo', 'Cy'), /the place/],
    ['values to remove', () => message.removeFooter('Bug', ['7']), /string or a RegExp/],
    ['people', () => message.ensureCoAuthor(['Bo <bo@example.com>']), /a person/],
    ['half a person', () => message.ensureCoAuthor({ email: 'bo@example.com' }), /a person/],
    [
      'an async recipe',
      () => message.edit(async (draft) => Object.assign(await draft, { body: 'B' })),
      /async/,
    ],
    ['a generator', () => message.edit(function* () {}), /generator/],
    ['a returned draft', () => message.edit((draft) => ({ ...draft, title: 'New' })), /in place/],
    [
      'no list in a draft',
      () => message.edit((draft) => Object.assign(draft, { footer: undefined })),
      /list of entries/,
    ],
    ['a text as footer', () => message.withFooter('Bug: 7'), /Footer\.parse/],
    ['one pair as footer', () => message.withFooter(['Bug', '7']), /each item/],
    ['a long pair', () => message.withFooter([['Cc', 'Bo', 'Cy']]), /several values/],
    ['an object as footer', () => message.withFooter({ Bug: '7' }), /not an object/],
    ['a text as parts', () => CommitMessage.from('T' as never), /parts of a message/],
    ['a prefix as options', () => parse('T', '#' as never), /options must be an object/],
  ] as never)('is a TypeError: %s', (_, call, said) => {
    expect(call).toThrow(TypeError);
    expect(call).toThrow(said);
  });

  test('the nearest right calls still work', () => {
    expect(['T'].map(parse as never)).toEqual([parse('T')]);
    expect(message.addFooter('A', '1', { before: false }).footer.keys()).toEqual(['bug', 'a']);
    expect(message.edit((draft) => draft.footer.find(Boolean))).toBe(message);
  });
});
