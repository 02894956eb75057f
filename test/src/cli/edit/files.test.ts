import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND, folder, repository } from '../../../support/sandbox.js';

const DIFF = 'diff --git a/limit b/limit\n--- a/limit\n+++ b/limit\n@@ -1 +1 @@\n-5\n+9\n';
const REVIEW = 'Reviewed-by: Bo <bo@example.com>';
const mail = (body: string) =>
  `From: Bo <bo@example.com>\nSubject: Re: [PATCH] Add open\n\n${body}`;

test('a message may end in a quoted diff', () => {
  const input = `Raise the limit\n\nIt was changed so:\n\n${DIFF}`;
  expect(folder().cli(['add', 'Cc', 'Bo'], { input })).toExit(0, { stdout: `${input}\nCc: Bo\n` });
  expect(folder().cli(['get', 'Cc'], { input })).toExit(1, { stderr: '' });
});

test.each([
  'Title\n\n---\n',
  `commit ${'a'.repeat(40)}\nAuthor: Ann\n\n    Title\n\n`,
  'abcdef1 Title\n',
  '',
])('a diff below %j is a patch without headers', (start) =>
  expect(folder().cli(['add', 'Cc', 'Bo'], { input: start + DIFF }).stderr).toContain(
    'ends in a diff',
  ),
);

test.each(['--', '-- ', '--\nBo\n\n-- '])('a field stays above the signature %j', (mark) => {
  const input = mail(`Looks good.\n\n${REVIEW}\n\n${mark}\nBo, at home\n`);
  expect(folder().cli(['fix'], { input }).stdout).toBe(input);
});

test('a bare -- above the footer is no signature', () =>
  expect(
    folder().cli(['get', 'Reviewed-by'], { input: mail(`One.\n\n--\n\nTwo.\n\n${REVIEW}\n`) }),
  ).toExit(0));

function withFiles() {
  const box = folder();
  for (const name of ['a', 'b', 'c']) box.write(name, 'T\n');
  return box;
}

test('several files are all changed', () => {
  const box = withFiles();
  expect(box.cli(['add', 'Cc', 'Bo', '--dry-run', 'a', 'b']).stdout).toBe(
    'a\n+\n+Cc: Bo\nb\n+\n+Cc: Bo\n',
  );
  box.cli(['add', 'Cc', 'Bo', 'a', 'b', 'a']);
  expect(box.read('a') + box.read('b')).toBe('T\n\nCc: Bo\n'.repeat(2));
});

test('if one cannot be edited, none is changed', () => {
  const box = withFiles();
  box.write('b', 'T\0\n');
  expect(box.cli(['set', 'Cc', 'Bo', 'a', 'b'])).toExit(128, {
    stderr: expect.stringContaining("No file was changed, because of 'b'"),
  });
  expect(box.read('a')).toBe('T\n');
});

test('if one cannot be written, those that were not changed are named', () => {
  const box = withFiles();
  box.write('b', `T\n\n${'x'.repeat(5000)}\n`);
  const { stderr } = box.run('sh', [
    '-c',
    'ulimit -f 2; exec "$@"',
    'sh',
    process.execPath,
    COMMAND,
    'add',
    'Cc',
    'Bo',
    'a',
    'b',
    'c',
  ]);
  expect(stderr).toContain("These were not changed: 'b', 'c'");
  expect(box.read('a')).toContain('Cc: Bo');
});

test.each([
  ['a rule', 'hook --rules r.mjs commit-msg'],
  ['the command', 'add Cc Zoë'],
])('in a hook, %s adds a name beside a stray byte, which git converts', (_, call) => {
  const repo = repository();
  repo.write('r.mjs', "export default (message) => message.ensureFooter('Cc', 'Zoë');");
  repo.write(
    '.git/hooks/commit-msg',
    `#!/bin/sh\n'${process.execPath}' '${COMMAND}' ${call} "$1"\n`,
    0o755,
  );
  const input = Buffer.from('Café\n', 'latin1');
  repo.tryCommit(['-F-'], { input });
  expect(repo.stored()).toBe('Café\n\nCc: Zoë\n');
  expect(repo.run('sh', ['.git/hooks/commit-msg', repo.write('other', input)]).stderr).toMatch(
    /not valid UTF-8/,
  );
});

test.each([
  ['SIGINT', ['add', 'Cc', 'Bo']],
  ['SIGTERM', ['interpret-trailers', '--in-place', '--trailer=Cc: Bo']],
])('%s during a write leaves whole files, and no temporary file', (signal, args) => {
  const box = folder();
  const interrupt = box.write(
    '../interrupt.cjs',
    `const fs = require('node:fs'), { renameSync } = fs;
    fs.renameSync = (...args) => { process.kill(process.pid, '${signal}'); renameSync(...args); };`,
  );
  for (const name of ['a', 'b']) box.write(name, 'T\n');
  const script = '"$@"; kill -l $?';
  const call = [process.execPath, '--require', interrupt, COMMAND, ...args, 'a', 'b'];
  expect(`SIG${box.must('sh', ['-c', script, 'sh', ...call])}`).toBe(`${signal}\n`);
  expect(readdirSync(box.dir).map((name) => box.read(name))).toEqual(['T\n\nCc: Bo\n', 'T\n']);
});
