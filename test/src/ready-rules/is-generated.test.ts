import { expect, test } from 'vitest';
import { CommitMessage } from '../../../src/message/index.js';
import * as r from '../../../src/ready-rules/index.js';
import { codes } from '../../support/rules.js';

test.each([
  ['fixup! It.', true, true],
  ['squash! It.', true, true],
  ['amend! It.', true, true],
  ['Revert "It".', false, true],
  ["Merge branch 'a'.", false, true],
  ['v1.2.3', false, true],
  ['Fixup! It.', false, false],
  ['It.\n\nMerge a into b', false, false],
])('%j is a fixup: %s, and is generated: %s', async (text, isFixup, isGenerated) => {
  const message = CommitMessage.parse(text);
  expect([r.isFixup(message), r.isGenerated(message)]).toEqual([isFixup, isGenerated]);
  expect((await codes(r.noFixups(), text)) !== '').toBe(isFixup);
  for (const rule of [r.conventional(), r.gitStyle()]) {
    expect((await codes(rule, text)) === '').toBe(isGenerated);
  }
});

test("the tests skip an editor's comments", () => {
  const message = CommitMessage.parse('# A hint\nfixup! It\n', { comments: '#' });
  expect([r.isFixup(message), r.isGenerated(message)]).toEqual([true, true]);
});
