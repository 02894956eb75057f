import { expect, test } from 'vitest';
import { change } from '../../../support/commits.js';
import { folder, repository, SIGN_OFF } from '../../../support/sandbox.js';

const HEADERS =
  'From: Ann <ann@example.com>\nDate: Tue, 14 Nov 2023 22:13:20 +0000\nSubject: [PATCH v2] =?UTF-8?q?Gr=C3=B6=C3=9Fe?=\n it\n';
const DIFF =
  '---\n\ndiff --git a/f b/f\n--- a/f\n+++ b/f\n@@ -1 +1 @@\n-old\n+new\n-- \n2.39.5\n\n';
const BODY = `\nCo-authored-by: Bo\n\n${SIGN_OFF}\n${DIFF}`;
const MAIL = HEADERS + BODY;
const FIXED = `Größe it\n\nCo-authored-by: Bo\n${SIGN_OFF}\nCc: Zoë\n`;
const same = (bytes: Buffer) => bytes;

test.each([
  ["an archive's mbox", `From mboxrd@z Thu Jan  1 00:00:00 1970\n${MAIL}`, same],
  [
    "a mail client's mbox",
    `From - Tue Nov 14 22:13:20 2023\nX-Mozilla-Status: 0001\n${MAIL}`,
    same,
  ],
  ['an .eml file with CRLF', MAIL.replaceAll('\n', '\r\n'), same],
  [
    'long headers',
    `From x Thu Jan  1 00:00:00 1970\n${'Received: from a\n\tby b\n'.repeat(900)}${MAIL}`,
    same,
  ],
  [
    'a folded charset',
    `${HEADERS}Content-Type: text/plain;\n\tcharset="iso-8859-1"\n${BODY}`,
    same,
  ],
  [
    'headers in the body',
    `From: Bo <bo@x>\nSubject: Forwarded\n\n${HEADERS.replace(/\[.*\n/, 'Größe')}${BODY}`,
    same,
  ],
  ['a leading blank line', `\nFrom x Thu Jan  1 00:00:00 1970\n${MAIL}`, same],
  ['a byte-order mark', `\ufeff${MAIL}`, (bytes: Buffer) => bytes.subarray(3)],
  [
    'UTF-16',
    Buffer.from(`\ufeff${MAIL}`, 'utf16le'),
    (bytes: Buffer) => Buffer.from(bytes.toString('utf16le', 2)),
  ],
])('git am gets the edited message and the same diff from %s', (_, saved, forGit) => {
  const repo = repository();
  change(repo, 'old');
  const edited = repo.cli(['add', 'Cc', 'Zoë'], {
    input: repo.cli(['fix'], { input: saved }).bytes,
  }).bytes;
  const { title, footer } = JSON.parse(repo.cli(['show', '--json'], { input: edited }).stdout);
  expect(title).toBe('Größe it');
  expect(footer.at(-1)).toEqual({ key: 'Cc', value: 'Zoë' });
  repo.must('git', ['am', '-q'], { input: forGit(edited) });
  expect(repo.stored()).toEqual(FIXED);
  expect(repo.read('f')).toBe('new\n');
});

const attached = `Content-Type: multipart/mixed; boundary=b\n\n--b\n\nSee the patch.\n--b\n\n${MAIL}--b--\n`;

test.each([
  ['a base64 body', `${HEADERS}Content-Transfer-Encoding:\n base64\n\nVA==\n`, 'base64'],
  ['wrapped lines', `${HEADERS}Content-Type: text/plain; format=flowed\n${BODY}`, 'format=flowed'],
  [
    'a signed mail',
    `${HEADERS}Content-Type: multipart/signed; boundary=b\n\n--b\n${BODY}`,
    'multipart/signed',
  ],
  ['a patch that is attached to a mail', HEADERS + attached, 'attachment'],
  ['a broken header', `${HEADERS}oops\n${BODY}`, "'oops' among its headers"],
  ['a diff without headers', `T\n${BODY}`, 'no mail headers'],
])('%s is refused by name, by readers and edits alike', (_, text, said) => {
  const box = folder();
  box.write('patch', text);
  for (const args of [['fix'], ['get', 'Cc']]) {
    expect(box.cli([...args, 'patch'])).toExit(128, { stderr: expect.stringContaining(said) });
  }
  expect(box.read('patch')).toBe(text);
});

test.each([
  ['the author', 'From'],
  ['the start of the diff', 'Index'],
])('a field that git am would take for %s is refused', (_, key) => {
  const result = folder().cli(['add', key, 'x'], { input: `${HEADERS}\n${DIFF}` });
  expect(result).toExit(128);
  expect(result.stderr).toContain('git would take the new text');
});
