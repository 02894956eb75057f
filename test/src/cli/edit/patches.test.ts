import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareDialects, fixFooter } from '../../../../compat/compare/index.js';
import { readMessages } from '../../../../src/repo/files/message-source.js';
import { GitConfig } from '../../../../src/repo/index.js';
import { storedMessage } from '../../../support/arbitraries.js';
import { folder, repository, SIGN_OFF, withPackages } from '../../../support/sandbox.js';

// The hunk ends in two lines of one blank, and has a line that looks like a field.
const DIFF = '--- a/f\n+++ b/f\n@@ -1,4 +1,4 @@\n+z\n \n-Cc: Bo\n \n \n';
const latin1 = (text: string) => Buffer.from(text, 'latin1');

function edited(name: string, content: string | Buffer, ...args: string[]) {
  const box = folder();
  box.write(name, content);
  const result = box.cli([...args, name], { env: { GIT_EDITOR: ':' } });
  return { ...result, text: box.read(name, 'latin1') };
}

describe('a bare patch', () => {
  test.each([
    ['a footer', `T\n\n${SIGN_OFF}\n\n`, `T\n\n${SIGN_OFF}\nCc: Cy\n\n`],
    ['a diffstat', 'T\n---\n f | 2 +-\n\n', 'T\n\nCc: Cy\n---\n f | 2 +-\n\n'],
    ['an Index line', 'T\n\nIndex: a/f\n=====\n', 'T\n\nCc: Cy\n\nIndex: a/f\n=====\n'],
    [
      'prose that opens like a diff',
      'T\n\ndiff -u fails.\n\n',
      'T\n\ndiff -u fails.\n\nCc: Cy\n\n',
    ],
    ['no description', '', 'Cc: Cy\n'],
    ['only fields', 'Description: x\n more\n\n', 'Description: x\n more\nCc: Cy\n\n'],
    ['paragraphs of fields', 'A-b: 1\n\n\nB: 2\n\n', 'A-b: 1\n\n\nB: 2\nCc: Cy\n\n'],
    ['a title with a colon', 'ntp: fix the build\n', 'ntp: fix the build\n\nCc: Cy\n'],
  ])('with %s gets the field above its diff', (_, before, after) => {
    const added = edited('p.patch', before + DIFF, 'add', 'Cc', 'Cy');
    expect(added).toExit(0, { stderr: '' });
    expect(added.text).toBe(after + DIFF);
    expect(edited('p.patch', added.text, 'get', 'Cc').stdout).toBe('Cy\n');
    expect(edited('p.patch', added.text, 'remove', 'Cc').text).toBe(before + DIFF);
  });

  test.each([
    ['p.DIFF', true],
    ['debian/patches/upstream/hinge', true],
    ['patch.txt', false],
    ['my-patches/hinge', false],
  ])('is known by the name %s: %s', (name, isPatch) => {
    const { text, stderr } = edited(name, `T\n\n${DIFF}`, 'add', 'Cc', 'Cy');
    expect(text).toBe(isPatch ? `T\n\nCc: Cy\n\n${DIFF}` : `T\n\n${DIFF}\nCc: Cy\n`);
    expect(stderr.includes('give it as a file named *.patch')).toBe(!isPatch);
  });

  test('keeps the bytes of its diff, in any encoding and with any line ends', () => {
    const diff = DIFF.replace('z', '\xe9\0\r');
    expect(edited('p.patch', latin1(`T\n\n${diff}`), 'add', 'Cc', 'Zoë').text).toBe(
      `T\n\nCc: Zo\xc3\xab\n\n${diff}`,
    );
    const crlf = DIFF.replaceAll('\n', '\r\n');
    const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
    expect(latin1(edited('p.patch', utf16(crlf), 'add', 'Cc', 'Cy').text)).toEqual(
      utf16(`Cc: Cy\r\n${crlf}`),
    );
  });

  test('shows a description of fields under their own lines', () => {
    const { stdout } = edited('p.patch', `Forwarded: no\n\nBug: 7\n${DIFF}`, 'show', '--json');
    expect(JSON.parse(stdout)).toMatchObject({
      title: null,
      readings: { model: [{ line: 1 }, { line: 3 }] },
      differences: [],
      entries: [
        { key: 'Forwarded', line: 1 },
        { key: 'Bug', line: 3 },
      ],
    });
  });

  test.each([
    [['set', 'A', '9'], 'A: 9\n\nB: 2\n \nC: 3\n'],
    [['set', 'B', '9'], 'A: 1\n\nB: 9\n \nC: 3\n'],
    [['set', 'C', '9'], 'A: 1\n\nB: 2\n \nC: 9\n'],
    [['remove', 'A'], 'B: 2\n \nC: 3\n'],
    [['remove', 'B'], 'A: 1\n \nC: 3\n'],
    [['remove', 'C'], 'A: 1\n\nB: 2\n'],
  ])('keeps its paragraphs of fields apart under %j', (args, after) => {
    const result = edited('p.patch', `A: 1\n\nB: 2\n \nC: 3\n${DIFF}`, ...args);
    expect(result).toExit(0, { stderr: '' });
    expect(result.text).toBe(after + DIFF);
  });

  test('has a title if one line of several words stands above its fields', () => {
    const patch = `Makefile: fix the build\n\nBug: 7\n${DIFF}`;
    expect(edited('p.patch', patch, 'remove', 'Makefile').text).toBe(patch);
  });

  const URL = 'https://example.com/1\n';

  test.each([
    ['K: old\nB: 1\n\nProse.\n', 'K: new\nB: 1\n\nProse.\n', 'B: 1\n\nProse.\n'],
    ['K: old\n\nProse.\n', 'K: new\n\nProse.\n', 'Prose.\n'],
    ['T\nK: old\n', 'T\nK: new\n', 'T\n'],
    ['T\n\nK: old\n\nCc: Bo\n', 'T\n\nK: new\n\nCc: Bo\n', 'T\n\nCc: Bo\n'],
    ['T\n\nSee:\nK: old\nProse.\n', 'T\n\nSee:\nK: new\nProse.\n', 'T\n\nSee:\nProse.\n'],
    [`T\n\nK: old\n${URL}Cc: Bo\n`, `T\n\nK: new\n${URL}Cc: Bo\n`, `T\n\n${URL}Cc: Bo\n`],
    [`T\n\nCc: Bo\n${URL}K: old\n`, `T\n\nCc: Bo\n${URL}K: new\n`, `T\n\nCc: Bo\n${URL}`],
    ['T\r\n\r\nK: old\r\n\r\nP.\r\n', 'T\r\n\r\nK: new\r\n\r\nP.\r\n', 'T\r\n\r\nP.\r\n'],
  ])('reads and edits a key where it stands in %j', (description, set, removed) => {
    const run = (...args: string[]) => {
      const result = edited('p.patch', `${description}\n${DIFF}`, ...args);
      expect(result).toExit(0, { stderr: '' });
      return result;
    };
    expect(run('get', 'k').stdout).toBe('old\n');
    expect(run('add', 'K', 'old').text).toBe(`${description}\n${DIFF}`);
    expect(run('set', 'K', 'new').text).toBe(`${set}\n${DIFF}`);
    expect(run('remove', 'K').text).toBe(`${removed}\n${DIFF}`);
  });

  test('has one value after set, and add names the other values', () => {
    const patch = `T\n\nK: 1\n folded\n\nProse.\n\nK: 2\n\n${DIFF}`;
    expect(edited('p.patch', patch, 'set', 'K', '3').text).toBe(`T\n\nK: 3\n\nProse.\n\n${DIFF}`);
    expect(edited('p.patch', patch, 'remove', 'K', '--value=2').text).toContain('K: 1');
    expect(edited('p.patch', patch, 'add', 'K', '3').stderr).toMatch(
      /line 3 has 'K: 1 folded' too/,
    );
  });

  test.each([
    [`T\n\nK: 1\n${URL}`, `T\n\nK: 1\n${URL}Cc: Cy\n`],
    [`K: 1\n${URL}`, `K: 1\n${URL}Cc: Cy\n`],
  ])('keeps the URL of %j below its field when another field comes', (before, after) =>
    expect(edited('p.patch', before + DIFF, 'add', 'Cc', 'Cy').text).toBe(after + DIFF),
  );

  test.each([
    ['Bug fix\n\nIt was a\nbug: it leaked all\nnight.\n', /line 4 .* read as text/],
    ['T\n\n```\nBug: 7\n```\n\nProse.\n', /line 4 .* read as text/],
    ['bug: fix the leak\n\nProse.\n', /line 1 .* read as the title/],
    ['T\n\nUpstream said:\n\nOil it\nBug: 7\n\nProse.\n', /line 6 .* read as text/],
    ['T\n---\nBug: 7\n\n', /line 3 has 'Bug: 7', below the end/],
  ])('leaves a line of %j, and names it', (description, stderr) => {
    const result = edited('p.patch', description + DIFF, 'remove', 'Bug');
    expect(result).toExit(0, { stderr });
    expect(result.text).toBe(description + DIFF);
  });

  test('keeps a sentence that opens with the key', () => {
    const patch = `T\n\nNote: this is for musl, and can\nbe dropped later.\n\n${DIFF}`;
    expect(edited('p.patch', patch, 'remove', 'Note')).toMatchObject({ text: patch });
  });

  test('names the rest of a sentence whose start is gone', () =>
    expect(
      edited('p.patch', `T\n\nForwarded: no, as it\nis ours\n\n${DIFF}`, 'set', 'Forwarded', 'no'),
    ).toExit(0, {
      stderr: /line 4 still has 'is ours'/,
    }));

  test.each(['---\n', 'Index: f\n', ''])('may have From and Subject right above %j', (divider) => {
    const header = 'From: Ann\nSubject: Oil it\nForwarded: ';
    const { text } = edited('p.patch', `${header}no\n${divider}${DIFF}`, 'set', 'Forwarded', 'yes');
    expect(text).toBe(`${header}yes\n${divider}${DIFF}`);
  });

  test.each([
    ['', '+++ b/f\n@@ -1,2 +1,2 @@\n-a\n+b\n \n'],
    ['T\n\n', '@@ -1,2 +1,2 @@\n-a\n+b\n \n'],
    ['T\n\n', `+++ b/g\n@@ -1,2 +1,2 @@\n-a\n+b\n \n${DIFF}`],
    ['From: Ann\nSubject: T\n\n', '+++ b/f\n@@ -1,2 +1,2 @@\n-a\n+b\n \n'],
  ])('is refused below %j, where a hunk lacks its --- line', (above, hunk) => {
    const result = edited('p.patch', above + hunk, 'add', 'Bug', '7');
    expect(result).toExit(128, { stderr: /hunk without the ---/ });
    expect(result.text).toBe(above + hunk);
  });

  test('that has no diff yet is a message, whose other value is named', () =>
    expect(edited('p.patch', 'Description: none\n', 'set', 'Description', 'x')).toExit(0, {
      stderr: /line 1 has 'Description: none'/,
    }));

  test('may quote a hunk in its description', () => {
    const quoted = 'T\n\n@@ -1 +1 @@\n-a\n+b\n';
    const { text } = edited('p.patch', `${quoted}\n${DIFF}`, 'add', 'Bug', '7');
    expect(text).toBe(`${quoted}\nBug: 7\n\n${DIFF}`);
  });

  test('refuses a field that would be taken for the start of the diff', () => {
    const result = edited('p.patch', `T\n${DIFF}`, 'add', 'Index', 'x');
    expect(result).toExit(128, { stderr: /start of the diff/ });
    expect(result.text).toBe(`T\n${DIFF}`);
  });

  test('still applies after each edit', () => {
    const repo = repository();
    const content = fc.array(fc.constantFrom('', ' ', 'a', 'Cc: Bo', '-- ', '---', '# c'), {
      maxLength: 6,
    });
    const description = fc.oneof(
      storedMessage,
      fc.constantFrom('', 'Bug: 7\n', 'Bug: 7\nCc: Bo\n\n', 'Cc: Bo\n\nBug: 7\n\nA: b\n'),
    );
    const edits = [
      (message) => message.ensureFooter('Upstream-Status', 'Pending'),
      (message) => message.setFooter('Cc', 'Cy'),
      fixFooter,
      (message) => message.removeFooter('Cc').removeFooter('Bug'),
    ];
    const property = fc.property(content, content, description, (old, fresh, above) => {
      repo.git('add', repo.write('f', ['old', ...old, ''].join('\n')));
      repo.write('f', ['new', ...fresh, ''].join('\n'));
      const diff = repo.must('git', ['diff']);
      repo.write('p.patch', above + diff);
      for (const edit of edits) {
        const file = readMessages(repo.path('p.patch'), {
          config: new GitConfig(),
          encoding: undefined,
        });
        repo.write('p.patch', file.toBytes([edit(file.found[0].message)]));
        expect(repo.read('p.patch').endsWith(diff)).toBe(true);
        repo.git('apply', '--check', '--reverse', 'p.patch');
      }
    });
    fc.assert(property, { numRuns: 60 });
  });
});

describe('a mail', () => {
  const MBOX = 'From 1a2b Mon Sep 17 00:00:00 2001\n';
  const mail = `${MBOX}From: Ann\nSubject: T\nBug: 1\n\nBug: 2\n\nProse.\n\nBug: 3\n---\n${DIFF}\nBug: 4\n`;

  test.each([[['get', 'Bug']], [['add', 'Bug', '5']], [['set', 'Bug', '5']], [['remove', 'Bug']]])(
    'keeps the other lines of the key under %j, and names them by the lines of the file',
    (args) => {
      const { text, stderr } = edited('p.patch', mail + mail, ...args);
      const named = [...stderr.matchAll(/line (\d+) (?:still )?has '(.*?)'/g)];
      expect(
        named
          .map(([, , line]) => line.at(-1))
          .sort()
          .join(''),
      ).toBe('112244');
      for (const [, number, line] of named) expect(text.split('\n')[Number(number) - 1]).toBe(line);
    },
  );

  test.each([
    ['Thanks.\n\n--- >8 ---\nSubject: U\n\nWhy.\n', 128],
    ['Bug: 1\n-- >8 --\nU\nSigned-off-by: Ann\n', 128],
    ['Thanks.\n\n-- >8 --\nSubject: U\n\nWhy.\n', 0],
  ])('with the body %j exits with %i under mailinfo.scissors', (body, status) => {
    const repo = repository();
    const input = `From: Ann\nSubject: T\n\n${body}---\n${DIFF}`;
    expect(repo.cli(['set', 'Bug', '7'], { input })).toExit(0);
    const result = repo.config({ 'mailinfo.scissors': 'true' }).cli(['set', 'Bug', '7'], { input });
    expect(result).toExit(status, { stderr: status ? /scissors/ : '' });
    repo.run('git', ['mailinfo', 'message', 'patch'], { input: result.stdout });
    expect(repo.read('message').includes('Bug: 7')).toBe(status === 0);
  });
});

test('no edit of a message reaches into the hunk that it quotes', () => {
  const filter = (input: string, ...args: string[]) => folder().cli(args, { input }).stdout;
  const message = `T\n\n${DIFF}`;
  expect(filter(message, 'remove', '--', '-Cc')).toBe(message);
  expect(filter(filter(message, 'add', 'Cc', 'Cy'), 'remove', 'Cc')).toBe(message);
  expect(filter(`T\n\n${SIGN_OFF}\n\n${DIFF}`, 'fix')).toBe(`${message}\n${SIGN_OFF}\n`);
});

test.each([
  ['diff --git a/g b/g\n--- a/g\n+++ b/g\n@@ -1 +1 @@\n-a\n+b', [5, 6]],
  ['Index: g', [5]],
  ['diff -u is enough.', [5]],
  ['Index cards and a diff - of sorts.', []],
])(
  'with the lines %j, show names what git am cuts, and its advice saves the field',
  (lines, cuts) => {
    const isKept = (text: string) => {
      const box = folder();
      box.must('git', ['mailinfo', 'message', 'patch'], {
        input: `From: a@example.com\nSubject: ${text}`,
      });
      return box.read('message').includes(SIGN_OFF);
    };
    const text = `T\n\nSee this.\n\n${lines}\n\n${SIGN_OFF}\n`;
    const found = compareDialects(text).differences;
    expect(found.some(({ code }) => code === 'cut-by-git-am')).toBe(!isKept(text));
    for (const { mend } of found) expect(mend.match(/\d+/g).map(Number)).toEqual(cuts);

    const mended = text
      .split('\n')
      .map((line, index) => (cuts.includes(index + 1) ? ` ${line}` : line))
      .join('\n');
    expect([isKept(mended), compareDialects(mended).differences]).toEqual([true, []]);
  },
);

test('the output of git log is named, and the advised output is read', () => {
  const repo = repository();
  repo.commit('T\n\nBug: 7\n');
  const input = repo.must('git', ['log', '--decorate']);
  for (const args of [['show'], ['get', 'Bug'], ['add', 'Cc', 'Bo']]) {
    expect(repo.cli(args, { input })).toExit(128, {
      stdout: '',
      stderr: /output of git log.*--commit/,
    });
  }
  const advised = /git log -1 \S+/.exec(repo.cli(['show'], { input }).stderr)[0];
  expect(repo.cli(['get', 'Bug'], { input: repo.must('sh', ['-c', advised]) }).stdout).toBe('7\n');
  expect(repo.cli(['get', 'Cc'], { input: `${input}\nCc: Bo\n` }).stdout).toBe('Bo\n');
});

test("a pasted commit is a message only above the author's own words", () => {
  const repo = repository();
  for (const name of ['My notes.txt', 'README']) {
    repo.git('add', repo.write(name, 'a\n\nb c\n'));
    repo.commit('T\n\nWhy it is so.\n');
  }
  repo.git('notes', 'add', '-m', 'A note.');
  const formats = ['-p', '--stat', '--name-only', '--name-status', '--raw', '--patch-with-stat'];
  for (const format of ['--no-patch', ...formats]) {
    const log = repo.must('git', ['log', format]);
    expect(repo.cli(['get', 'Cc'], { input: log }), format).toExit(128);
    const input = `${log}\nBackported by hand.\n`;
    expect(repo.cli(['add', 'Cc', 'Bo'], { input }).stdout, format).toBe(`${input}\nCc: Bo\n`);
  }
});

test('a repository that git distrusts gets a warning', () => {
  const repo = repository();
  const call = { input: 'T\n\nBug: 7\n', env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } };
  for (const args of [['get', 'Bug'], ['show'], ['fix']]) {
    expect(repo.cli(args, call)).toExit(0, { stderr: /^warning: .*safe\.directory/ });
  }
  expect(folder().cli(['get', 'Bug'], call)).toExit(0, { stderr: '' });
});

test('a rule gets the real branch where the file HEAD is a stub', () => {
  const top = folder();
  const env = { GIT_REFERENCE_BACKEND: `files://${top.at('refs').dir}` };
  top.must('git', ['init', '-q', '-b', 'APP-7-x', 'work'], { env });
  const repo = withPackages(top.at('work'));
  const rule =
    "import { issueFromBranch } from 'git-footer/rules'; export default [issueFromBranch()];";
  repo.cli(['install', '--rules', repo.write('rules.mjs', rule)]);
  expect(repo.tryCommit(['-m', 'T'])).toExit(0);
  expect(repo.stored()).toBe('T\n\nIssue: APP-7\n');
});

test('a character with two spellings is valid, and each line keeps its own', () => {
  const text = 'a\xa1\xc1\n\nb\x8f\xa2\xb7\n';
  const options = ['--encoding', 'EUC-JP'];
  expect(edited('m', latin1(text), 'add', ...options, 'Note', '表').text).toBe(
    `${text}\nNote: \xc9\xbd\n`,
  );
  expect(edited('m', latin1(text), 'show', ...options)).toExit(0);
  expect(edited('m', latin1('a\xa1\n'), 'add', ...options, 'Note', '表')).toExit(128, {
    stderr: /not valid EUC-JP/,
  });
});

test('140,000 hints do not overflow the stack', () => {
  const repo = repository();
  repo.commit(`T\n\n${'Cc: Bo\n'.repeat(140_000)}\nProse.\n`);
  expect(repo.cli(['remove', 'Cc', '--commit', 'HEAD'])).toExit(0, { stderr: /and 139990 more/ });
});
