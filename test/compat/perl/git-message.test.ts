import { describe, expect, test } from 'vitest';
import { GitMessage } from '../../../compat/perl/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import { CUT } from '../../support/sandbox.js';

test.each([
  ['a message with all parts', 'T\n\nB\n\nK: v\n', ['T\n', 'B\n', 'K: v\n']],
  ['a line without its newline', 'T', [undefined, 'T', undefined]],
  ['a first block of two lines', 'Two\nlines\n\nK:v', [undefined, 'Two\nlines\n', 'K: v\n']],
  ['a lone block of fields', 'A: 1\nB: 2\n', [undefined, undefined, 'A: 1\nB: 2\n']],
  ['only at truly empty lines', 'T\n \nK: v\n', [undefined, 'T\n \nK: v\n', undefined]],
  ['a folded value into the body', 'T\n\nK: v\n w\n', ['T\n', 'K: v\n w\n', undefined]],
  ['a blank before the colon into the body', 'T\n\nK : v\n', ['T\n', 'K : v\n', undefined]],
  [
    'and sorts a footer',
    'T\n\nSigned-off-by: Z\nü: 1 \nb: 2\nB: 3\n',
    ['T\n', undefined, 'b: 2\nB: 3\nü: 1 \nSigned-off-by: Z\n'],
  ],
])('divides %s', (_, text, parts) => {
  for (const quirks of [false, true]) {
    const msg = new GitMessage(text, { quirks });
    const [title, body, footer] = parts;
    expect(msg.title()).toBe(title);
    expect(msg.body()).toBe(body);
    expect(msg.footer()).toBe(footer);
  }
});

test.each([
  ['the doubled empty line', 'T\n\nA\n\nB\n', 'T\n\nA\n\n\nB\n'],
  [
    'the empty line after an annotation',
    'T\n\nA: 1\n[x: a\n b]\nB: 2\n',
    'T\n\nA: 1\n[x: a\n b]\n\nB: 2\n',
  ],
  [
    'the one-line annotation that never closes',
    'T\n\nA: 1\n[x: a]\nB: 2\n',
    'T\n\nA: 1\n[x: a]\nB: 2\n\n',
  ],
  ['the URL taken for a field', 'T\n\nhttps://example.com\n', 'T\n\nhttps: //example.com\n'],
])('mends %s, unless quirks are asked for', (_, text, perl) => {
  expect(new GitMessage(text).as_string()).toEqual(text);
  expect(new GitMessage(text, { quirks: true }).as_string()).toEqual(perl);
});

test('prose that Perl takes into a comment of one line does not hide a sign-off', () => {
  const withIssue = (footer: string) => {
    const msg = new GitMessage(`T\n\n${footer}`);
    msg.add_footer_values('Issue', '7');
    return msg.as_string();
  };
  const signed = 'Signed-off-by: Ann\n[bo: rebased]\n[cy, tidied]\nSigned-off-by: Cy\n';
  expect(withIssue(signed)).toBe(`T\n\nIssue: 7\n${signed}`);
  // Perl's comment has closed above the prose of the first, and git reads nothing in the second.
  for (const body of [`${signed}Thanks.\n`, 'Bug: 1\n[bo: rebased]\nThanks.\n']) {
    expect(withIssue(body)).toBe(`T\n\n${body}\nIssue: 7\n`);
  }
});

describe('a URL line', () => {
  const URL = 'https://example.com/7';

  test('is no field, and the fields beside it stay fields', () => {
    const msg = new GitMessage(`T\n\n${URL}\nSigned-off-by: Ann\nSee:\n${URL}  \n`);
    expect(msg.get_footer_keys()).toEqual(['signed-off-by', 'see']);
    msg.add_footer_values('Issue', '7');
    expect(msg.as_string()).toBe(`T\n\n${URL}\nIssue: 7\nSee: \n${URL}  \nSigned-off-by: Ann\n`);
  });

  test('is body where no field stands beside it', () => {
    const msg = new GitMessage(`T\n\n${URL}\n[note: a]\n`);
    msg.add_footer_values('Issue', '7');
    expect(msg.as_string()).toBe(`T\n\n${URL}\n[note: a]\n\nIssue: 7\n`);
  });

  test('stays when the field above it is deleted', () => {
    const msg = new GitMessage(`T\n\nBug: 1\n${URL}\nSigned-off-by: Ann\n`);
    msg.delete_footer_key('bug');
    expect(msg.get_footer_keys()).toEqual(['signed-off-by']);
    expect(msg.as_string()).toBe(`T\n\n${URL}\nSigned-off-by: Ann\n`);
  });

  test('moves into the body where git 2.56 would not read the fields', () => {
    const added = new GitMessage(`T\n\nBug: 1\n${URL}\n`);
    added.add_footer_values('Issue', '7');
    expect([added.body(), added.footer()]).toEqual([`${URL}\n`, 'Bug: 1\nIssue: 7\n']);
    const unsigned = new GitMessage(`T\n\nBug: 1\n${URL}\nSigned-off-by: Ann\n`);
    unsigned.delete_footer_key('Signed-off-by');
    expect(unsigned.as_string()).toBe(`T\n\n${URL}\n\nBug: 1\n`);
  });
});

test('footer methods', () => {
  const msg = new GitMessage('T\n\n[x: first]\nIssue: 1\nCc: Bo\n');
  msg.add_footer_values('ISSUE', 'foo\n', '3');
  msg.add_footer_value('Note', 'a\nSigned-off-by: Nobody');
  msg.delete_footer_key('CC');
  expect(msg.get_footer_keys()).toEqual(['', 'issue', 'note']);
  expect(msg.get_footer_values('issue')).toEqual(['1', 'foo', '3']);
  expect(msg.get_footer_value('Issue')).toBe('1');
  expect(msg.toCommitMessage().footer.keys()).toEqual(['issue', 'note']);
});

test('errors', () => {
  const msg = new GitMessage('T\n');
  for (const title of ['No newline', 'Two\nlines\n', '\n']) {
    expect(() => msg.title(title)).toThrow('A title must be a single line');
  }
  expect(() => msg.body('No newline')).toThrow('A body must end in a newline');
  expect(() => msg.add_footer_values('a b', 'x')).toThrow("Malformed footer key: 'a b'");
  expect(msg.as_string()).toBe('T\n');
});

test("an editor's file keeps its comments and its diff", () => {
  const tail = `\n# hint\n# ${CUT}\ndiff\n`;
  const message = CommitMessage.parse(`# top\nT\n\nZ:1\n${tail}`, { comments: '#' });
  const msg = new GitMessage(message);
  expect(msg.toCommitMessage()).toBe(message);
  msg.add_footer_values('A', '2');
  expect(msg.toCommitMessage().toString()).toBe(`T\n\nA: 2\nZ: 1\n# top\n${tail}`);
});

test('toCommitMessage keeps a deletion that is the only edit', () => {
  const msg = new GitMessage('T\n\nBug: 1\nCc: Bo\n');
  msg.delete_footer_key('bug');
  expect(msg.toCommitMessage().text).toBe('T\n\nCc: Bo\n');
});
