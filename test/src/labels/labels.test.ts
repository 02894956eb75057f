import { describe, expect, test } from 'vitest';
import { LabelError, parseLabelFile, readLabels, withLabels } from '../../../src/labels/index.js';
import { CommitMessage } from '../../../src/message/index.js';

const FILE = parseLabelFile(`# Kinds
- (- min Minor) Small
- (noop)
  - (doc docs) Words
    - (typo)
  - (style)
- (fixes:<issue_id> closes)
- (see:<rev_hash>)
- (cc:<person>)
- (on:<boolean>)
- (data:<base64>)
- (why:<text>)
- (odd:<constructor>)
- (perf:~text speed)
`);

describe('parseLabelFile', () => {
  test('reads aliases, nesting and payloads', () => {
    expect(FILE.problems).toEqual([]);
    expect(FILE.labels[2]).toEqual({
      name: 'doc',
      display: 'docs',
      aliases: ['doc', 'docs'],
      description: 'Words',
      parent: 'noop',
      line: 4,
    });
    expect(FILE.labels.slice(3, 6).map(({ parent }) => parent)).toEqual(['doc', 'noop', undefined]);
    expect(FILE.labels.at(-1)?.payload).toEqual({ type: 'text', dislocated: true });
  });

  test.each([
    ['a wrapped description', '- (a) wraps\n  here\n- (b)', '2 stray-line', 'a b'],
    ['an indent of three spaces', '- (a)\n   - (b)', '2 bad-indent', 'a a/b'],
    ['an indent of two tabs', '- (a)\n\t\t- (b)', '2 bad-indent', 'a a/b'],
    ['a name without parentheses', '- a\n- (b)', '1 bad-declaration', 'b'],
    ['empty parentheses', '- ()', '1 bad-declaration', ''],
    ['a mark after the parenthesis', '- (a)! marked', '1 bad-declaration', 'a'],
    ['a quoted name', '- (a "b")', '1 bad-name', 'a'],
    ['a type of two words', '- (a:<two words>)', '1 bad-type', 'a'],
    ['an alias declared twice', '- (a x)\n- (b x)', '2 duplicate-name', 'a b'],
    ['a name declared twice', '- (a)\n- (a)\n  - (b)', '2 duplicate-name', 'a a/b'],
  ])('keeps what it can of %s', (_, text, problem, names) => {
    const { labels, problems } = parseLabelFile(text);
    expect(problems.map(({ line, code }) => `${line} ${code}`)).toEqual([problem]);
    expect(labels.map(({ name, parent }) => (parent ? `${parent}/${name}` : name)).join(' ')).toBe(
      names,
    );
  });
});

describe('readLabels', () => {
  const read = (text, options?) => {
    const { labels, problems } = readLabels(text, FILE, options);
    return [
      ...labels.map(({ name, payload }) => (payload ? `${name}=${payload}` : name)),
      ...problems.map(({ code }) => `!${code}`),
    ].join('|');
  };

  test.each([
    ['aliases, in any case and each once', '(Minor,docs other doc) T', '-|doc|other'],
    ['a file with a byte-order mark and CRLF', '\ufeff(doc) T\r\n\r\n/min\r\n', 'doc|-'],
    ['no labels below a blank first line', '\n(doc) T', ''],
    [
      'quoted and missing payloads',
      '(why:"a, (b): c" closes closes:#1) T',
      'why=a, (b): c|fixes|fixes=#1',
    ],
    [
      'labels whose payload has the wrong type',
      '(fixes:12 see:xyz cc:Ann on:maybe data:abc) T',
      'fixes|see|cc|on|data',
    ],
    [
      'a payload of each type',
      '(see:0123abc cc:"Ann <>" on:Off data:aGk= odd:x) T',
      'see=0123abc|cc=Ann <>|on=Off|data=aGk=|odd=x',
    ],
    [
      'labels that take no payload',
      '(doc:x other:y) T',
      'doc|other|!payload-not-allowed|!payload-not-allowed',
    ],
    ['a slashtag below an unclosed parenthesis', '(doc T\n)\n\n/min', '-|!unclosed-labels'],
    [
      'each kind of word in a slashtag line',
      "T\n\n/ #doc #12 closes #1 '#2' cc @ann @bo why \"it's\"",
      "doc|12|fixes=#1|fixes=#2|cc=@ann|cc=@bo|why=it's",
    ],
    ['a slashtag line with bad words', "T\n\n/'x' a:b", '!payload-without-label|!bad-name'],
    ['a slashtag line above the footer', 'T\n\n/doc\n\nBug: 1\n', 'doc'],
    ['a slashtag line that touches the footer', 'T\n\n/doc\nSigned-off-by: Ann\n', 'doc'],
    ['no slashtag line in mid-body', 'T\n\n/doc\n\nMore.\n', ''],
  ])('reads %s', (_, text, expected) => expect(read(text)).toBe(expected));

  test('notes, dislocated payloads, and the opt-out', () => {
    const options = {
      note: '# c\n\n why : a b \ncloses:"#1"\n',
      payloads: { perf: 'was "3"\nnow 1\n' },
    };
    expect(read('(speed) T', options)).toBe('perf=was "3"\nnow 1|why=a b|fixes=#1');
    expect(
      readLabels('(perf -) T\n\n/doc', FILE, options)
        .labels.map(({ source }) => source)
        .join(),
    ).toBe('dislocated,title,slashtag,note,note');
    expect(read('( , ) T\n\n/doc', options)).toBe('');
  });

  test('has follows aliases and ancestors', () => {
    const { has } = readLabels('(typo x) T', FILE);
    expect(['typo', 'docs', 'noop', 'x', 'style', 'X'].filter(has)).toEqual([
      'typo',
      'docs',
      'noop',
      'x',
    ]);
  });

  test("the caller's types come first", () => {
    expect(
      read('(fixes:APP-1 fixes:#1) T', { types: { issue_id: (id) => id.startsWith('APP-') } }),
    ).toBe('fixes=APP-1|fixes');
  });

  test("a hook's file is read as git will store it", () => {
    expect(
      read(CommitMessage.parse('\n# hint\n(doc) T\n\n/min\n\n# hint\n', { comments: '#' })),
    ).toBe('doc|-');
  });
});

describe('withLabels', () => {
  test.each([
    [
      'keeps the other lines of a title',
      'T\r\nmore \r\n',
      ['docs', 'closes:#1'],
      '(docs closes:#1) T\r\nmore \r\n',
    ],
    [
      'quotes a payload where needed',
      '(old)  T',
      [{ name: 'why', payload: 'a (b)' }],
      '(why:"a (b)")  T',
    ],
    ['removes all labels', '(old) T', [], 'T'],
    [
      'shields a title that opens with a parenthesis',
      '(old) (not labels) T',
      [],
      '() (not labels) T',
    ],
    ['labels an empty message', '', ['doc'], '(doc)\n'],
    [
      'finds the title below comments',
      CommitMessage.parse('\n# c\n\nT\n', { comments: '#' }),
      ['doc'],
      '# c\n(doc) T\n',
    ],
  ])('%s', (_, text, labels, expected) =>
    expect(withLabels(text, labels, FILE).toString()).toBe(expected),
  );

  test.each([
    ['a name with a space', 'a b'],
    ['a name with a parenthesis', 'a)'],
    ['a payload that is not allowed', 'doc:x'],
    ['a payload of the wrong type', 'fixes:12'],
    ['an empty payload', 'why:'],
    ['a quote in a payload', { name: 'why', payload: 'a"b' }],
    ['a line break in a payload', { name: 'why', payload: 'a\nb' }],
  ])('refuses %s', (_, label) => {
    expect(() => withLabels('T', [label], FILE)).toThrow(LabelError);
  });
});

test.each([
  '/usr/bin/env is missing',
  '/tmp is full',
  '/* a comment */',
  '// a comment',
  '/a.c:12: undefined',
  '/foo was wrong.',
  '/',
])('%s is no slashtag line', (line) =>
  expect(readLabels(`T\n\n${line}\n`)).toMatchObject({ labels: [], problems: [] }),
);

test('withLabels takes a string for one label', () =>
  expect(withLabels('T\n', 'docs').text).toBe('(docs) T\n'));
