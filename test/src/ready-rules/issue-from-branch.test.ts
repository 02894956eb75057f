import { expect, test } from 'vitest';
import { testHook } from '../../../src/hooks/index.js';
import * as r from '../../../src/ready-rules/index.js';

test.each([
  ['hotfix/iOS-17-crash', undefined],
  ['fix/CVE-2026-41284', undefined],
  ['MY_APP-12-cache', undefined],
  ['deps/Acme.SDK-8.0.1', undefined],
  ['release/LTS-2026-12', undefined],
  ['fix/UTF-8-names-APP-7', 'APP-7'],
  ['feature_APP-12_cache', 'APP-12'],
  ['APP-12-2fa', 'APP-12'],
  ['APP-123-404-page-is-blank', 'APP-123'],
  ['APP-2026-404-page-is-blank', 'APP-2026'],
  ['feature/APP-12-2', 'APP-12'],
  ['RUSTSEC-2026-0071', undefined],
  ['ES-481-login', 'ES-481'],
  ['target-ES-2022', undefined],
  ['feature/CP-12-cache', 'CP-12'],
  ['read-CP-1252', undefined],
])('the issue of the branch %s is %s', async (branch, issue) =>
  expect(
    (await testHook('commit-msg', r.issueFromBranch(), 'T\n', { branch })).message.footer.get(
      'Issue',
    ),
  ).toBe(issue),
);
