import { expect, test } from 'vitest';
import { CUT, example, folder, repository } from '../../../support/sandbox.js';

const json = (box, args, input?) =>
  JSON.parse(box.cli(['show', '--json', ...args], { input }).stdout);

test('prints the parts, and why a line is not read', () => {
  expect(folder().cli(['show'], { input: example('message.txt') }).stdout).toBe(`Title
  Keep the cache warm across restarts

Body
  A cold cache made the first requests slow.

  Co-authored-by: Bo <bo@example.com>

Footer
  Issue: APP-7
  Signed-off-by: Ann <ann@example.com>

Differences
  line 5: Co-authored-by: Bo <bo@example.com>
    Nobody reads this as a footer.
    The empty line 6 cuts it off from the last paragraph, and only that can be the footer.
    Fix: Remove line 6, or move this line into the last paragraph.

git-footer fix would repair this.
`);
});

test.each([
  ['a byte-order mark and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`, {}],
  ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), {}],
  ['UTF-16 BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(), {}],
  ['no final newline', (text) => text.trimEnd(), {}],
  ['Latin-1', (text) => Buffer.from(text, 'latin1'), { 'i18n.commitEncoding': 'latin1' }],
])('gives the same answer for files saved with %s', (_, save, settings) => {
  const answer = (repo, convert) => {
    repo.write('.gitlabels', convert('- (größe size)\n'));
    return json(repo, [repo.write('message', convert('(size) Ça va\n\nOne\ntwo\n\nCc: Zoë\n'))]);
  };
  const clean = answer(repository(), String);
  expect(clean).toMatchObject({
    title: '(size) Ça va',
    body: 'One\ntwo',
    footer: [{ key: 'Cc', value: 'Zoë' }],
    labels: [{ name: 'größe' }],
  });
  expect(answer(repository().config(settings), save)).toEqual(clean);
});

test("tells an editor's file from a stored message", () => {
  const box = folder();
  expect(json(box, [], '#12 fix it\n').title).toBe('#12 fix it');
  expect(json(box, [], 'T\n\nA: 1\n\n# hint\n').footer).toHaveLength(1);
  expect(json(box, ['--no-comments'], 'T\n\n# hint\n').body).toBe('# hint');
  expect(json(box, [], Buffer.from(`T\n# ${CUT}\n\xff\0`, 'latin1')).title).toBe('T');
  expect(json(box, ['--encoding=koi8-r'], Buffer.from('e4c1', 'hex')).title).toBe('Да');
});

test('--commit reads the stored bytes and the notes', () => {
  const repo = repository();
  repo.commit('T\n \nA: 1\n');
  repo.git('notes', '--ref=labels', 'add', '-m', 'doc');
  expect(json(repo, ['--commit', ':/T'])).toMatchObject({
    labels: [{ name: 'doc' }],
    differences: [{ code: 'whitespace-line' }],
  });
  for (const revision of ['nope', '--all', 'HEAD..HEAD', 'HEAD^{tree}']) {
    expect(repo.cli(['show', `--commit=${revision}`])).toExit(128);
  }
});

test('a message cannot drive the terminal', () => {
  const input = 'T\x1b[2J\x9b\n\nB\x07\n\nK k: \u202e\n';
  for (const args of [[], ['--json']]) {
    expect(folder().cli(['show', ...args], { input }).stdout).toMatch(/^[ -~\n]+$/);
  }
  expect(json(folder(), [], input).title).toBe('T\x1b[2J\x9b');
});

test('a huge message is shown without the comparison, and a huge footer is refused', () => {
  const show = (body) => folder().cli(['show'], { input: `T\n\n${body}` });
  expect(show('a\n'.repeat(250_000))).toExit(0, {
    stderr: expect.stringContaining('not compared'),
  });
  expect(show('a:\n'.repeat(1_000_001))).toExit(128, {
    stderr: expect.stringContaining('limit of 1000000'),
  });
});
