import { expect, test, vi } from 'vitest';
import { testHook } from '../../../src/hooks/index.js';
import * as rules from '../../../src/ready-rules/index.js';
import { repository, withPackages } from '../../support/sandbox.js';

// git reads a footer with this comment only once the footer has a sign-off.
const TEXT = 'T\n\nTested-by: Bo <bo@example.com>\n[bo: on arm]\n\nBug: 7\n';
const signs = rules.signedOff({ add: true });

test("tidyFooter gets a second turn, and a user's rule between them does not", async () => {
  const own = vi.fn((message) => message.addFooter('Own', 'x'));
  const tidies = rules.unless(rules.isBot, rules.asWarning(rules.tidyFooter()));
  const { message, findings } = await testHook('commit-msg', [tidies, own, signs], TEXT);
  expect(message.footer.keys()).toEqual(['tested-by', 'bug', 'own', 'signed-off-by']);
  expect(findings).toBeUndefined();
  expect(own).toHaveBeenCalledOnce();
});

test('a rule sees the edit that a later rule makes only in its second turn', async () => {
  const text = `${TEXT}Tested-by: Cy\n`;
  const list = [rules.requireFooter('Tested-by', /Cy/), rules.tidyFooter(), signs];
  const { findings } = await testHook('commit-msg', list, text);
  expect(findings).toMatchObject([{ code: 'value', text: expect.stringContaining("not 'Bo") }]);
});

test("no earlier rule undoes or refuses a user's edit", async () => {
  const own = (message) => message.withTitle('[7] fix: a').addFooter('Cc', 'Cy');
  const list = [rules.conventional(), rules.withoutFooter('Cc'), own, signs];
  const { accepted, message } = await testHook('commit-msg', list, 'fix: a\n\nCc: Bo\n');
  expect([accepted, message.footer.getAll('Cc')]).toEqual([true, ['Cy']]);
});

test('a rule that removes a field, and a rule that writes it anew, leave the new field', async () => {
  const list = [rules.withoutFooter('Change-Id'), rules.changeId()];
  const { message } = await testHook('commit-msg', list, 'T\n\nChange-Id: I12\n');
  expect(message.footer.get('Change-Id')).toMatch(/^I[0-9a-f]{40}$/);
});

test('the hook and check --fix each settle in one run', () => {
  const repo = withPackages(repository());
  repo.write(
    'rules.mjs',
    "import * as r from 'git-footer/rules'; export default [r.tidyFooter(), r.signedOff({ add: true })];",
  );
  repo.commit(TEXT);
  expect(repo.cli(['check', '--rules=rules.mjs', '--fix', 'HEAD'])).toExit(0, { stderr: '' });
  repo.cli(['install', '--rules=rules.mjs']);
  expect(repo.tryCommit(['-m', TEXT])).toExit(0, { stderr: '' });
  expect(repo.cli(['check', 'HEAD'])).toExit(0, {
    stdout: 'Checked 2 commits, and refused none.\n',
  });
});
