import { expect, test } from 'vitest';
import { looksLikePatch } from '../../../src/text-kinds/diffs.js';
import { kindOf } from '../../../src/text-kinds/text-kind.js';
import { CUT } from '../../support/sandbox.js';

const DIFF = '--- a/f\n+++ b/f\n@@ -1 +1 @@\n-old\n+new\n';
const LOG = `commit ${'a'.repeat(40)}\nAuthor: Ann <ann@example.com>\n\n    Fix it\n`;

test.each([
  ['Fix it\n\n#12 is why.\n', false, 'message'],
  ['Fix it\n\n# A hint\n', false, 'editor'],
  ['From: Ann\nSubject: Fix it\n\nWhy.\n', false, 'mail'],
  [`Fix it\n\n${DIFF}`, true, 'patch'],
  [`Fix it\n\n${DIFF}`, false, 'message'],
  [`Fix it\n# ${CUT}\n${DIFF}`, true, 'editor'],
  [LOG, false, 'log'],
  [`${LOG}\nSigned-off-by: Bo\n`, false, 'message'],
])('%j, named as a patch: %s, is of the kind %s', (text, isNamedAsPatch, kind) =>
  expect(kindOf(text, { prefix: '#', isNamedAsPatch })).toBe(kind),
);

test.each([
  [`Fix it\n---\n${DIFF}`, true],
  [`Fix it\n\n${DIFF}`, false],
  [`Fix it\n---\n${DIFF}\nThat was wrong.\n`, false],
])('whether %j looks like a patch is %s', (text, looksSo) =>
  expect(looksLikePatch(text)).toBe(looksSo),
);
