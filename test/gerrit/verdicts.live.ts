// The Gerrit view and the change-id hook, against the server's own answers.
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeIds, checkChangeId, gerritFooters } from '../../compat/gerrit/index.js';
import { CommitMessage } from '../../src/message/index.js';
import { COMMAND, type Sandbox, SIGN_OFF } from '../support/sandbox.js';
import { changeOf, pushForReview, useGerrit } from './server.js';

const gerrit = useGerrit();

// `@id` becomes an id of the message's own, and `@url` the server's address.
const PLAIN = [
  'Why.',
  SIGN_OFF,
  'Bug: 1',
  'bug:2',
  'Bug:  3 ',
  'Empty:',
  ': no key',
  'my_key: v',
  'Key : v',
  'Zoë: é',
  'Cc: Zoë',
  ' folded',
  '\tfolded',
  '---',
  '# hash',
  '[a: b]',
  'https://example.com/x',
  '(cherry picked from commit 1)',
  '',
  '',
  '',
  ' ',
  '\t',
  `Link: https://other.example.com/id/I${'a'.repeat(40)}`,
];
const IDS = [
  'Change-Id: @id',
  'Change-Id: @id',
  'Change-Id: @id',
  'change-id:@id',
  'Change-Id: @id ',
  'Change-Id:\t@id',
  'Change-Id: @id\u00a0',
  'Change-Id : @id',
  ' Change-Id: @id',
  'Change-Id:\n @id',
  'Change-Id: @id0',
  'Change-Id: @id x',
  `Change-Id: I${'0'.repeat(40)}`,
  `Change-Id: I${'A'.repeat(40)}`,
  'Change-Id:',
  'Link: @urlid/@id',
  'link:@urlid/@id ',
  'Link: @urlc/id/@id',
];

function awkwardMessages(count: number, ids: string[]) {
  const lines = (maxLength: number) => fc.array(fc.constantFrom(...PLAIN), { maxLength });
  const some = (most: number) =>
    ids.length === 0
      ? fc.constant([])
      : fc.array(fc.constantFrom(...ids), { minLength: most - 1, maxLength: most });
  const parts = fc.tuple(
    fc.constantFrom(
      'Fix it',
      'Fix it',
      'Fix it',
      'Fix it',
      'fix: it',
      '\nFix it',
      '#12 it',
      ...ids.slice(0, 1),
    ),
    fc.constantFrom([''], [''], [''], []),
    lines(3),
    fc.oneof({ weight: 5, arbitrary: some(2).map((found) => found.slice(0, 1)) }, some(2), some(1)),
    lines(2),
  );
  const endings = fc.constantFrom(
    ['\n', '\n'],
    ['\n', '\n'],
    ['\n', '\n'],
    ['\n', ''],
    ['\n', '\n\n'],
    ['\r\n', '\r\n'],
  );
  return fc.sample(fc.tuple(parts, endings), count).map(([pieces, [between, last]], index) => {
    const id = `I${createHash('sha1').update(String(index)).digest('hex')}`;
    return (pieces.flat().join(between) + last)
      .replaceAll('@id', id)
      .replaceAll('@url', gerrit.url());
  });
}

/** A commit of exactly this text, with a date of its own so that no two are alike. */
function commitOf(clone: Sandbox, text: string, index: number) {
  const env = { GIT_AUTHOR_DATE: `${1_700_000_000 + index} +0000` };
  return clone
    .must('git', ['commit-tree', '-p', 'origin/main', 'HEAD^{tree}'], { input: text, env })
    .trim();
}

test('on 400 awkward messages, the verdict, the id and the footers are those of the server', async () => {
  const clone = await gerrit.project('verdicts');
  const options = { reviewUrl: gerrit.url() };
  let accepted = 0;
  for (const [index, text] of awkwardMessages(400, IDS).entries()) {
    const push = pushForReview(clone, commitOf(clone, text, index));
    const about = `${JSON.stringify(text)} ${/\(.*\)$/m.exec(push.stderr.split('rejected')[1] ?? '') ?? ''}`;
    expect.soft(checkChangeId(text, options).length === 0, about).toBe(push.status === 0);
    if (push.status !== 0) continue;
    accepted++;
    expect
      .soft(changeIds(text, options), about)
      .toEqual([(await gerrit.request('GET', `changes/${changeOf(push)}`)).change_id]);
    const { footers } = await gerrit.request('GET', `changes/${changeOf(push)}/message`);
    // The server gives them as a map, in which the last value of a key stands.
    expect
      .soft(Object.fromEntries(gerritFooters(text).map(({ key, value }) => [key, value])), about)
      .toEqual(footers);
  }
  expect(accepted).toBeGreaterThan(80);
  expect(accepted).toBeLessThan(320);
}, 900_000);

test.each(['Change-Id', 'Link'])(
  'with a %s, each message that the hook has handled is accepted, and an amend updates its change',
  async (key) => {
    const clone = await gerrit.project(`hook-${key}`);
    if (key === 'Link') clone.config({ 'gerrit.reviewUrl': gerrit.url() });
    clone.write(
      '.git/hooks/commit-msg',
      `#!/bin/sh\nexec '${process.execPath}' '${COMMAND}' change-id "$1"\n`,
      0o755,
    );
    for (const [index, input] of awkwardMessages(50, []).entries()) {
      const cleanup = ['whitespace', 'verbatim', 'strip'][index % 3];
      const commit = (...args: string[]) =>
        clone.must(
          'git',
          ['-c', `commit.cleanup=${cleanup}`, 'commit', '-q', '--allow-empty', ...args],
          {
            input: input.replace('it', `it ${index}`).replace('#12', 'No. 12'),
          },
        );
      clone.git('reset', '-q', 'origin/main');
      commit('-F-');
      const first = pushForReview(clone);
      expect.soft(first, JSON.stringify(clone.stored())).toExit(0);
      if (first.status !== 0) continue;
      clone.git('add', clone.write('file', String(index)));
      commit('--amend', '--no-edit');
      expect(changeOf(pushForReview(clone)), JSON.stringify(clone.stored())).toBe(changeOf(first));
    }
  },
  900_000,
);

test.each([
  'Bug: 1\nChange-Id: @id',
  'Some prose.\nChange-Id: @id\nSigned-off-by: Bo <bo@example.com>',
  'Bug: 1\n folded\nChange-Id: @id\n[a: b]',
])('the footers that a submit adds to %j read back', async (footer) => {
  const id = createHash('sha1').update(footer).digest('hex');
  const clone = await gerrit.project(`submit-${id}`, { submit_type: 'CHERRY_PICK' });
  clone.git('add', clone.write('file', 'text'));
  clone.commit(`Fix it\n\nWhy.\n\n${footer.replace('@id', `I${id}`)}\n`);
  const change = changeOf(pushForReview(clone));
  await gerrit.request('POST', `changes/${change}/revisions/current/review`, {
    labels: { 'Code-Review': 2 },
  });
  await gerrit.request('POST', `changes/${change}/submit`, {});
  clone.git('fetch', '-q');
  const { footer: read } = CommitMessage.parse(clone.stored('origin/main'));
  expect(read.get('Reviewed-on')).toBe(`${gerrit.url()}c/submit-${id}/+/${change}`);
  expect(read.get('Reviewed-by')).toBe('Administrator <ann@example.com>');
  expect(read.get('Change-Id')).toBe(`I${id}`);
});
