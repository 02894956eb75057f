import { expect, test } from 'vitest';
import { testHook } from '../../../src/hooks/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import * as r from '../../../src/ready-rules/index.js';
import { SIGN_OFF } from '../../support/sandbox.js';

const LONG = 'word '.repeat(21);

test.each([
  ['first-letter', r.conventional(), 'fix: It', 1],
  ['line-length', r.conventional(), `fix: it\n\nWhy.\n${LONG}`, 4],
  ['fixup', r.noFixups(), 'fixup! T', 1],
  ['value', r.requireFooter('Bug', /\d/), 'T\n\nBug: 1\nbug: x', 4],
  ['misplaced', r.requireFooter('Bug'), 'T\n\nBug: 7\n\nThanks.', 3],
  ['misplaced', r.signedOff(), `T\n\nWhy.\n\n${SIGN_OFF}\n\nBug: 1`, 5],
  ['present', r.withoutFooter('Cc', /bot/), 'T\n\nCc: Bo\nCc: bot', 4],
  ['present', r.withoutFooter('Cc'), 'T\n\nCc: Bo\n\nCc: Cy', 3],
  ['stranded', r.tidyFooter(), 'T\n\nWhy.\n\nAcked-by: Bo\n\nBug: 7', 5],
  ['missing', r.requireFooter('Bug'), 'T\n\nThe Bug: is elsewhere.', undefined],
  ['missing', r.signedOff(), 'T', undefined],
])('the finding %s of case %# has its line', async (code, rule, text, line) => {
  const { findings } = await testHook('pre-receive', rule, `${text}\n`);
  expect(findings).toMatchObject([{ code }]);
  expect(findings[0].line).toBe(line);
});

test("in an editor's file, the lines are those of the file", async () => {
  const message = CommitMessage.parse(
    `# A hint\r\n\r\nfix: It\r\n\r\n\r\n# ${LONG}\r\n${LONG}\r\n`,
    { comments: '#' },
  );
  const { findings } = await testHook('commit-msg', r.conventional(), message);
  expect(findings).toMatchObject([
    { code: 'first-letter', line: 3 },
    { code: 'line-length', line: 7 },
  ]);
});
