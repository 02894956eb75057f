import { describe, expect, test } from 'vitest';
import { CommitMessage, trailerSettings } from '../../../../src/message/index.js';

const ID = `Change-Id: I${'ab'.repeat(20)}\n`;
const SIGNED = 'Signed-off-by: Ann\n';
const CONFLICTS = '# Conflicts:\n#\tf\n';
const apply = (text, [method, ...args], options?) =>
  CommitMessage.parse(text, options)
    [method](...args)
    .toString();

describe('the tail', () => {
  test.each([
    [
      "git's list of conflicts is a tail",
      `T\n\n${SIGNED}\n${CONFLICTS}`,
      undefined,
      ['signed-off-by'],
      '# Conflicts:\n#\tf',
    ],
    [
      'a line like #12 is a tail',
      `T\n\n${SIGNED}\n#12 is the issue\n`,
      undefined,
      ['signed-off-by'],
      '#12 is the issue',
    ],
    [
      'an old Conflicts list is a tail',
      'T\n\nA: 1\nConflicts:\n\n\tf\n',
      undefined,
      ['a'],
      'Conflicts:\n\n\tf',
    ],
    [
      'a tail with CRLF',
      'T\r\n\r\nA: 1\r\n\r\nConflicts:\r\n\tf\r\n',
      undefined,
      ['a'],
      'Conflicts:\n\tf',
    ],
    [
      'a # line without a footer is body',
      'T\n\nWhy.\n\n#12 is the issue\n',
      'Why.\n\n#12 is the issue',
      [],
      undefined,
    ],
    [
      'Conflicts without a footer is body',
      'T\n\nConflicts:\n\tf\n',
      'Conflicts:\n\tf',
      [],
      undefined,
    ],
    [
      'a field below Conflicts is the footer',
      `T\n\nConflicts:\n\tf\n${ID}`,
      undefined,
      ['change-id'],
      undefined,
    ],
    ['indented code is no tail', 'T\n\nA: 1\n\n\tcode\n', 'A: 1\n\n\tcode', [], undefined],
    [
      'a heading does not spoil the footer',
      'T\n\n## Refs\nCloses: #1\n',
      undefined,
      ['closes'],
      undefined,
    ],
  ])('%s', (_, text, body, keys, tail) => {
    const message = CommitMessage.parse(text);
    expect(message.body).toEqual(body);
    expect(message.footer.keys()).toEqual(keys);
    expect(message.tail).toEqual(tail);
  });

  test("it has the repository's prefix", () => {
    const keys = (text) => CommitMessage.parse(text, { scissors: ';' }).footer.keys();
    expect(keys('T\n\nA: 1\n\n; c\n')).toEqual(['a']);
    expect(keys('T\n\nA: 1\n\n# c\n')).toEqual([]);
  });
});

test.each([
  [
    'a new field goes above the tail',
    `T\n\n${SIGNED}\n${CONFLICTS}`,
    ['addFooter', 'B', '2'],
    `T\n\n${SIGNED}B: 2\n\n${CONFLICTS}`,
  ],
  [
    'a new footer goes below conflicts that are body',
    `T\n\n${CONFLICTS}`,
    ['addFooter', 'B', '2'],
    `T\n\n${CONFLICTS}\nB: 2\n`,
  ],
  [
    'a tail that touches the footer takes its place',
    'T\n\nA: 1\n#c\n',
    ['removeFooter', 'A'],
    'T\n\n#c\n',
  ],
  ['a tail outlives its footer', 'T\n\nA: 1\n\n#c\n', ['removeFooter', 'A'], 'T\n\n#c\n'],
  [
    'closing fields are parted from prose',
    `T\n\nTEST=ci\nBug: 1\n${ID}`,
    ['addFooter', 'B', '2'],
    `T\n\nTEST=ci\n\nBug: 1\n${ID}B: 2\n`,
  ],
  [
    'a Change-Id above prose moves to the new footer',
    `T\n\n${ID}TEST=ci\n`,
    ['addFooter', 'B', '2'],
    `T\n\nTEST=ci\n\n${ID}B: 2\n`,
  ],
  [
    'a Change-Id glued to the title joins the footer',
    `T\n${ID}`,
    ['addFooter', 'B', '2'],
    `T\n\n${ID}B: 2\n`,
  ],
  [
    'a Change-Id that is the title stays there',
    `\ufeff${ID}`,
    ['addFooter', 'B', '2'],
    `\ufeff${ID}\nB: 2\n`,
  ],
  ['a new title keeps a glued Change-Id', `T\n${ID}`, ['withTitle', 'New'], `New\n\n${ID}`],
  [
    'a new body keeps the Change-Id',
    `T\n\nTEST=ci\n${ID}`,
    ['withBody', 'New'],
    `T\n\nNew\n\n${ID}`,
  ],
  [
    'a new title leaves the last paragraph alone',
    `T\n\nTEST=ci\n${ID}`,
    ['withTitle', 'New'],
    `New\n\nTEST=ci\n${ID}`,
  ],
  [
    'setFooter finds a Change-Id below prose',
    `T\n\nTEST=ci\n${ID}`,
    ['setFooter', 'Change-Id', 'I1'],
    'T\n\nTEST=ci\n\nChange-Id: I1\n',
  ],
  [
    "a sign-off gets git's spelling",
    `T\n\nWhy.\n${SIGNED}Cc: C\n`,
    ['setFooter', 'signed-off-by', 'Bo'],
    'T\n\nWhy.\nSigned-off-by: Bo\nCc: C\n',
  ],
  [
    'prose is parted off when the sign-off goes',
    `T\n\nWhy.\n${SIGNED}Cc: C\n`,
    ['removeFooter', 'signed-off-by'],
    'T\n\nWhy.\n\nCc: C\n',
  ],
  [
    'an annotation is parted off when the sign-off goes',
    `T\n\n[a: b]\n${SIGNED}Cc: C\n`,
    ['removeFooter', 'signed-off-by'],
    'T\n\n[a: b]\n\nCc: C\n',
  ],
  [
    'a removal may undo a footer with prose below it',
    `T\n\n${SIGNED}Cc: C\nWhy.\n`,
    ['removeFooter', 'signed-off-by'],
    'T\n\nCc: C\nWhy.\n',
  ],
  [
    'an empty sign-off is parted from prose',
    `T\n\n${SIGNED}Why.\n`,
    ['setFooter', 'Signed-off-by', ''],
    'T\n\nWhy.\n\nSigned-off-by:\n',
  ],
  [
    'a new value does not close an open annotation',
    `T\n\n${SIGNED}[bo: open\n`,
    ['addFooter', 'A', '[x]'],
    `T\n\n[bo: open\n\n${SIGNED}A: [x]\n`,
  ],
  [
    'the line of a cherry-pick stays in the footer',
    `T\n\nmy_key: 1\n(cherry picked from commit 1)\n[bo: open\n`,
    ['addFooter', 'A', '[x]'],
    'T\n\n[bo: open\n\nmy_key: 1\n(cherry picked from commit 1)\nA: [x]\n',
  ],
  [
    'a title keeps a field that it had',
    'Add x\nnote: more\n',
    ['withTitle', '[7] Add x\nnote: more'],
    '[7] Add x\nnote: more\n',
  ],
  [
    "a title of two lines gets the text's line ending",
    'T\r\n',
    ['withTitle', 'One\ntwo'],
    'One\r\ntwo\r\n',
  ],
  [
    'allowFields lets a body end in fields',
    'T\n',
    ['withBody', 'Refs: 12', { allowFields: true }],
    'T\n\nRefs: 12\n',
  ],
])('%s', (_, text, edit, expected) => expect(apply(text, edit as never)).toBe(expected));

test("in a hook's file, an id is kept in sight whether or not git strips the tail", () => {
  expect(
    apply(`T\n\nTEST=ci\n${ID}\n${CONFLICTS}`, ['addFooter', 'B', '2'], { scissors: '#' }),
  ).toBe(`T\n\nTEST=ci\n\n${ID}B: 2\n\n${CONFLICTS}`);
});

test('a renamed key keeps its folded value', () => {
  const renamed = CommitMessage.parse('T\n\nOld : a\n   b\n').edit((draft) => {
    draft.title = 'One\ntwo';
    Object.assign(draft.footer[0], { key: 'New' });
  });
  expect(renamed.toString()).toBe('One\ntwo\n\nNew : a\n   b\n');
});

test('a body that ends in fields needs the option, in edit and from too', () => {
  const recipe = (draft) => Object.assign(draft, { body: 'Refs: 12' });
  const parts = { title: 'T', body: 'Refs: 12' };
  expect(() => CommitMessage.parse('T\n').edit(recipe)).toThrow('allowFields');
  expect(() => CommitMessage.from(parts)).toThrow('allowFields');
  expect(CommitMessage.parse('T\n').edit(recipe, { allowFields: true }).footer.get('Refs')).toBe(
    '12',
  );
  expect(CommitMessage.from(parts, { allowFields: true }).footer.get('Refs')).toBe('12');
});

describe('JSON', () => {
  const text = `T\n\nWhy.\n${SIGNED}[ann: a remark]\nCc: C\n\n#12\n`;
  const json = JSON.parse(JSON.stringify(CommitMessage.parse(text)));

  test('keeps prose, comments and the tail', () =>
    expect(CommitMessage.from(json).toString()).toBe(text));

  test('keeps a byte-order mark that stands below a comment', () =>
    expect(
      CommitMessage.from(CommitMessage.parse('#\n\ufeffT', { comments: '#' }).toJSON()).title,
    ).toBe('\ufeffT'));

  test('a part that was changed wins over the original', () => {
    const changed = { ...json, title: 'New', footer: [{ key: 'A', value: '1' }, json.footer[0]] };
    expect(CommitMessage.from(changed).toString()).toBe(
      `New\n\nWhy.\nA: 1\n${SIGNED}[ann: a remark]\n\n#12\n`,
    );
  });

  test('a field in a title is refused unless the original had it', () =>
    expect(() => CommitMessage.from({ title: 'T\nAcked-by: Nobody' })).toThrow('Acked-by'));
});

test.each([
  [
    'a second separator',
    [['trailer.separators', ':#']],
    'Reviewed-by: Bo\nRefs #12\n',
    'A: 1\n',
    ['reviewed-by', 'refs', 'a'],
  ],
  ['another separator', [['trailer.separators', '=']], 'Bug=1\n', 'A= 1\n', ['bug', 'a']],
  [
    'a configured key',
    [['trailer.rev.key', 'Reviewed-by']],
    'As agreed.\nReviewed-by: Bo\n',
    'A: 1\n',
    ['reviewed-by', 'a'],
  ],
])('with %s, a new field joins the trailers that git reads', (_, entries, block, added, keys) => {
  const trailers = trailerSettings(entries as never);
  const edited = CommitMessage.parse(`T\n\n${block}`, { trailers }).addFooter('A', '1');
  expect(edited.toString()).toBe(`T\n\n${block}${added}`);
  expect(edited.clean().footer.keys()).toEqual(keys);
});
