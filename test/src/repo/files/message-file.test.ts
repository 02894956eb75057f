import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  GitConfig,
  readConfig,
  readMessageFile,
  writeMessageFile,
} from '../../../../src/repo/index.js';
import { CUT, folder, repository, spyOnGit } from '../../../support/sandbox.js';

const settings = (entries = {}) => ({ config: new GitConfig(Object.entries(entries) as never) });
const failure = (code, message) =>
  expect.objectContaining({ code, message: expect.stringContaining(message) });

describe('readConfig', () => {
  test('sees includes and git -c in one call', () => {
    const repo = repository().config({
      'include.path': '../extra',
      'a.Sub.list': ['1', 'two\nlines'],
    });
    repo.write('extra', '[a]\n\tflag\n\tsize = 2k\n');
    const { env, calls } = spyOnGit(repo);
    const config = readConfig({
      cwd: repo.dir,
      env: { ...env, GIT_CONFIG_PARAMETERS: "'a.given=x'" },
    });
    expect(config.getAll('A.Sub.LIST')).toEqual(['1', 'two\nlines']);
    expect(config.get('a.sub.list')).toBeUndefined();
    expect(config.getBoolean('a.flag')).toBe(true);
    expect(config.getInteger('a.size')).toBe(2048);
    expect(config.get('a.given')).toBe('x');
    expect(() => config.getBoolean('a.given')).toThrow("a.given: 'x' is not true or false");
    expect(calls()).toHaveLength(1);
  });

  test('names a broken file', () => {
    const repo = repository();
    repo.write('.git/config', '[oops');
    expect(() => readConfig({ cwd: repo.dir })).toThrow(
      failure('git-failed', 'in file .git/config'),
    );
  });
});

// Whatever prefix `git commit` chose, git looks for trailers with its default.
const auto = (comments) => ({ comments, trailers: { comments: '#' } });

test.each([
  ['an editor strips comments', {}, true, 'T', { comments: '#' }],
  ['without an editor they are text', {}, false, 'T', { scissors: '#' }],
  [
    'cleanup=strip strips without an editor',
    { 'commit.cleanup': 'strip' },
    false,
    'T',
    { comments: '#' },
  ],
  [
    'cleanup=whitespace keeps them',
    { 'commit.cleanup': 'whitespace' },
    true,
    'T',
    { scissors: '#' },
  ],
  ['cleanup=verbatim keeps them', { 'commit.cleanup': 'verbatim' }, true, 'T', { scissors: '#' }],
  [
    'commentString wins if it is set last',
    { 'core.commentChar': ';', 'core.commentString': '//' },
    true,
    'T',
    { comments: '//' },
  ],
  [
    'commentChar wins if it is set last',
    { 'core.commentString': '//', 'core.commentChar': ';' },
    true,
    'T',
    { comments: ';' },
  ],
  [
    'auto is read from the hints',
    { 'core.commentChar': 'auto' },
    true,
    '#1\n\n; Bitte\n;\n; Zweig\n@typed below',
    auto(';'),
  ],
  [
    'auto is read from the scissors line',
    { 'core.commentChar': 'auto' },
    true,
    `#1\n;2\n@ ${CUT}\n #\n`,
    auto('@'),
  ],
  [
    'an older git ignores commentString',
    { 'core.commentString': '//' },
    true,
    `T\n# ${CUT}\ndiff\n`,
    { comments: '#' },
  ],
  [
    'auto passes over a typed line',
    { 'core.commentChar': 'auto' },
    true,
    '; typed\n\n# hint\n',
    { comments: '#' },
  ],
  [
    'auto without hints takes the first free prefix',
    { 'core.commentChar': 'auto', 'commit.cleanup': 'strip' },
    false,
    'T\n\n# text\n',
    auto(';'),
  ],
])('%s', (_, entries, editor, text, options) => {
  const path = folder().write('message', text);
  expect(
    readMessageFile(path, { ...settings(entries), env: { GIT_EDITOR: editor ? 'vi' : ':' } })
      .options,
  ).toEqual(options);
});

describe('an edit keeps the other bytes', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  test.each([
    [
      'UTF-8 with stray bytes',
      undefined,
      (text) => Buffer.concat([Buffer.from('f0ff20eda080c3', 'hex'), Buffer.from(text)]),
    ],
    [
      'a byte-order mark and CRLF',
      'ISO-8859-1',
      (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    ],
    ['UTF-16 LE', undefined, utf16],
    ['UTF-16 BE', undefined, (text) => utf16(text).swap16()],
    ['Windows-1252 with a hole', 'cp1252', (text) => Buffer.from(`\x81${text}`, 'latin1')],
  ])('%s', (_, encoding, save) => {
    const options = settings(encoding && { 'i18n.commitEncoding': encoding });
    const path = folder().write('message', save('T\n\nCc: Zoë\n'));
    const message = readMessageFile(path, options);
    expect(message.footer.get('cc')).toBe('Zoë');
    expect(writeMessageFile(path, message.addFooter('Cc', 'Noël'), options)).toBe(true);
    expect(readFileSync(path)).toEqual(save('T\n\nCc: Zoë\nCc: Noël\n'));
  });

  test('but never mixes two encodings in the message', () => {
    const options = { ...settings(undefined), editor: true };
    const addZoe = (saved: string) => {
      const path = folder().write('message', Buffer.from(saved, 'latin1'));
      return writeMessageFile(path, readMessageFile(path, options).addFooter('Cc', 'Zoë'), options);
    };
    expect(() => addZoe('T\n\nCc: René\n')).toThrow('would mix two encodings');
    expect(addZoe('T\n\n# On branch René\n')).toBe(true);
  });

  test('Shift_JIS with a character that has two codes', () => {
    const options = settings({ 'i18n.commitEncoding': 'Shift_JIS' });
    const path = folder().write('message', Buffer.from('955c879081e00a', 'hex'));
    writeMessageFile(path, readMessageFile(path, options).addFooter('A', '表'), options);
    expect(readFileSync(path, 'hex')).toBe('955c879081e00a0a413a20955c0a');
  });
});

test('a character that the encoding lacks is an error, and the file stays', () => {
  const path = folder().write('message', 'T\n');
  const write = (text, entries) => () => writeMessageFile(path, text, settings(entries));
  expect(write('T\n\n€?\n', { 'i18n.commitEncoding': 'latin1' })).toThrow(
    failure('unencodable', "'€' (U+20AC), which is on line 3"),
  );
  expect(write('T\ud800', {})).toThrow(failure('unencodable', 'U+D800'));
  expect(write('Tä', { 'i18n.commitEncoding': 'klingon' })).toThrow(
    failure('unknown-encoding', 'klingon'),
  );
  expect(readFileSync(path, 'utf8')).toBe('T\n');
});

test('a write keeps the mode and a link, and an unchanged message is not written', () => {
  const box = folder();
  const path = box.write('message', 'T\n');
  const link = box.path('link');
  chmodSync(path, 0o664);
  symlinkSync('message', link);
  const { ino } = statSync(path);
  expect(writeMessageFile(link, readMessageFile(link, settings()), settings())).toBe(false);
  expect(statSync(path).ino).toEqual(ino);
  writeMessageFile('link', 'New\n', { ...settings(), cwd: box.dir });
  expect(box.read('message')).toBe('New\n');
  expect(statSync(path).mode & 0o777).toBe(0o664);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(readdirSync(box.dir).sort()).toEqual(['link', 'message']);
});

test('what cannot be read is named', () => {
  const box = folder();
  const read = (path, entries?) => () => readMessageFile(path, settings(entries));
  expect(read(box.path('absent'))).toThrow(failure('unreadable-file', "absent': No such file"));
  expect(read(box.dir)).toThrow(failure('unreadable-file', 'Is a directory'));
  expect(read(box.write('nul', 'T\n\0'))).toThrow(failure('not-text', 'line 2'));
  expect(read(box.write('ok', 'T'), { 'commit.cleanup': 'some' })).toThrow(
    failure('invalid-config', 'commit.cleanup'),
  );
});

test('only the diff under the scissors may be binary or over the limit', () => {
  const box = folder();
  const plain = box.write('plain', 'T\n');
  const verbose = box.write('verbose', `T\n# ${CUT}\n`);
  for (const path of [plain, verbose]) truncateSync(path, 65 * 2 ** 20);
  expect(() => readMessageFile(plain, settings())).toThrow(failure('too-large', '64 MiB'));
  expect(readMessageFile(verbose, settings()).title).toBe('T');
});

test.each([
  ['EUC-JP', '①'],
  ['Shift_JIS', '髙'],
])('under %s, %s is refused, because git could not convert it', (encoding, character) => {
  const repo = repository().config({ 'i18n.commitEncoding': encoding });
  const path = repo.write('message', '');
  const write = (text) => writeMessageFile(path, text, { cwd: repo.dir });
  write('表\n');
  expect(() => write(`表\n\nCc: 橋${character}\n`)).toThrow(
    failure('unencodable', `'${character}'`),
  );
  write('表\n\nCc: 橋\n');
  repo.commit(readFileSync(path));
  expect(repo.git('log', '--encoding=UTF-8', '--format=%B')).toBe('表\n\nCc: 橋');
});

test.each(['eucJP-ms', 'ISO-8859-1//TRANSLIT', 'ISO-2022-JP'])(
  'an ASCII message works under %s',
  (encoding) => {
    const options = { ...settings({ 'i18n.commitEncoding': encoding }), editor: true };
    const path = folder().write('message', Buffer.from('T\n\n# \xa4\xa2\n', 'latin1'));
    writeMessageFile(path, readMessageFile(path, options).addFooter('A', '1'), options);
    expect(readFileSync(path, 'latin1')).toBe('T\n\nA: 1\n\n# \xa4\xa2\n');
  },
);

test.each([
  ['eucJP-ms', '\xa4\xa2'],
  ['ISO-2022-JP', '\x1b$B$"\x1b(B'],
])('more than ASCII under %s is refused', (encoding, title) => {
  const path = folder().write('message', Buffer.from(`${title}\n`, 'latin1'));
  expect(() => readMessageFile(path, settings({ 'i18n.commitEncoding': encoding }))).toThrow(
    failure('unknown-encoding', encoding),
  );
});
