import { expect, test } from 'vitest';
import { compareDialects } from '../../../compat/compare/index.js';
import {
  addCherryPick,
  applyTrailers,
  parseTrailers,
  trailerConfig,
} from '../../../compat/git/index.js';
import { CommitMessage, trailerSettings } from '../../../src/message/index.js';
import { repository } from '../../support/sandbox.js';

const under = (settings: Record<string, string>, text: string) =>
  CommitMessage.parse(text, { trailers: trailerSettings(Object.entries(settings)) });

test.each([
  [{ 'trailer.separators': ':=' }, 'T\n\nBug=7\n'],
  [{ 'trailer.bug.key': 'Bug' }, 'T\n\nSee the log.\nBug: 7\n'],
  [{ 'trailer.separators': ':#', 'trailer.bug.key': 'Bug #' }, 'T\n\nBug #7\n'],
  [{ 'core.commentChar': ';' }, 'T\n\n; A remark\nBug: 7\n'],
])('with %j, each view reads a message as git does', (settings, text) => {
  const message = under(settings, text);
  const byGit = repository()
    .config(settings)
    .must('git', ['interpret-trailers', '--trailer', 'Cc: Bo'], { input: text });
  expect(applyTrailers(message, { trailers: ['Cc: Bo'] }).text).toBe(byGit);
  expect(parseTrailers(message)).toEqual([{ key: 'Bug', value: '7' }]);
  expect(compareDialects(message).readings.git).toHaveLength(1);
  expect(addCherryPick(message, '1a2b').text).toBe(`${text}(cherry picked from commit 1a2b)\n`);
  expect(parseTrailers(text)).toEqual([]);
});

test("the caller's config wins", () => {
  const message = under({ 'trailer.separators': ':=' }, 'T\n\nBug=7\n');
  expect(parseTrailers(message, { config: trailerConfig([]) })).toEqual([]);
});

test.each([
  ['Refs #12', 'Refs', 'Refs #13'],
  ['BUG=12', 'Bug', 'Bug=13'],
  ['Bug = 12', 'Bug', 'Bug = 13'],
  ['Bug :12', 'Bug', 'Bug: 13'],
  ['Change-Id=12', 'Change-Id', 'Change-Id: 13'],
])('setFooter on %s', (line, key, expected) => {
  const message = under({ 'trailer.separators': ':#=' }, `T\n\n${line}\n`);
  expect(message.setFooter(key, '13').footer.text).toBe(`${expected}\n`);
});

test('any key of the model takes any separator of the repository', () => {
  const text = 'T\n\nOLD_AUTHOR=Ann\nTëst = 1\n';
  const message = under({ 'trailer.separators': ':=' }, text);
  expect(message.footer.keys()).toEqual(['old_author', 'tëst']);
  expect(compareDialects(message).differences[0].code).toBe('key-characters');
  expect(CommitMessage.parse(text).footer.keys()).toEqual([]);
});

test('each listed key finds its values', () => {
  const message = CommitMessage.parse('T\n\nİlgili: 7\n');
  const [key] = message.footer.keys();
  expect([message.footer.getAll(key), message.footer.group(key).length]).toEqual([['7'], 1]);
  expect(message.removeFooter(key).text).toBe('T\n');
  expect(message.footer.has('ilgili')).toBe(false);
});
