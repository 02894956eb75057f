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
    ['- (a) wraps\n  here\n- (b)', '2 stray-line', 'a b'],
    ['- (a)\n   - (b)', '2 bad-indent', 'a a/b'],
    ['- (a)\n\t\t- (b)', '2 bad-indent', 'a a/b'],
    ['- a\n- (b)', '1 bad-declaration', 'b'],
    ['- ()', '1 bad-declaration', ''],
    ['- (a)! marked', '1 bad-declaration', 'a'],
    ['- (a "b")', '1 bad-name', 'a'],
    ['- (a:<two words>)', '1 bad-type', 'a'],
    ['- (a x)\n- (b x)', '2 duplicate-name', 'a b'],
    ['- (a)\n- (a)\n  - (b)', '2 duplicate-name', 'a a/b'],
  ])('keeps what it can of %j', (text, problem, names) => {
    const { labels, problems } = parseLabelFile(text);
    expect(problems.map(({ line, code }) => `${line} ${code}`)).toEqual([problem]);
    expect(labels.map(({ name, parent }) => (parent ? `${parent}/${name}` : name)).join(' ')).toBe(names);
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
    ['(Minor,docs other doc) T', '-|doc|other'],
    ['\ufeff(doc) T\r\n\r\n/min\r\n', 'doc|-'],
    ['\n(doc) T', ''],
    ['(why:"a, (b): c" closes closes:#1) T', 'why=a, (b): c|fixes|fixes=#1'],
    ['(fixes:12 see:xyz cc:Ann on:maybe data:abc) T', 'fixes|see|cc|on|data'],
    ['(see:0123abc cc:"Ann <>" on:Off data:aGk= odd:x) T', 'see=0123abc|cc=Ann <>|on=Off|data=aGk=|odd=x'],
    ['(doc:x other:y) T', 'doc|other|!payload-not-allowed|!payload-not-allowed'],
    ['(doc T\n)\n\n/min', '-|!unclosed-labels'],
    ["T\n\n/ #doc #12 closes #1 '#2' cc @ann @bo why \"it's\"", "doc|12|fixes=#1|fixes=#2|cc=@ann|cc=@bo|why=it's"],
    ["T\n\n/'x' a:b", '!payload-without-label|!bad-name'],
    ['T\n\n/doc\n\nBug: 1\n', 'doc'],
    ['T\n\n/doc\nSigned-off-by: Ann\n', 'doc'],
    ['T\n\n/doc\n\nMore.\n', ''],
  ])('%j', (text, expected) => expect(read(text)).toBe(expected));

  test('notes, dislocated payloads, and the opt-out', () => {
    const options = { note: '# c\n\n why : a b \ncloses:"#1"\n', payloads: { perf: 'was "3"\nnow 1\n' } };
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
    expect(['typo', 'docs', 'noop', 'x', 'style', 'X'].map(has)).toEqual([true, true, true, true, false, false]);
  });

  test("the caller's types come first", () => {
    expect(read('(fixes:APP-1 fixes:#1) T', { types: { issue_id: (id) => id.startsWith('APP-') } })).toBe(
      'fixes=APP-1|fixes',
    );
  });

  test("a hook's file is read as git will store it", () => {
    expect(read(CommitMessage.parse('\n# hint\n(doc) T\n\n/min\n\n# hint\n', { comments: '#' }))).toBe('doc|-');
  });
});

describe('withLabels', () => {
  test.each([
    ['T\r\nmore \r\n', ['docs', 'closes:#1'], '(docs closes:#1) T\r\nmore \r\n'],
    ['(old)  T', [{ name: 'why', payload: 'a (b)' }], '(why:"a (b)")  T'],
    ['(old) T', [], 'T'],
    ['(old) (not labels) T', [], '() (not labels) T'],
    ['', ['doc'], '(doc)\n'],
    [CommitMessage.parse('\n# c\n\nT\n', { comments: '#' }), ['doc'], '# c\n(doc) T\n'],
  ])('%j with %j', (text, labels, expected) => expect(withLabels(text, labels, FILE).toString()).toBe(expected));

  test.each([
    'a b',
    'a)',
    'doc:x',
    'fixes:12',
    'why:',
    { name: 'why', payload: 'a"b' },
    { name: 'why', payload: 'a\nb' },
  ])('refuses %j', (label) => {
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
