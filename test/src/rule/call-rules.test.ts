import { describe, expect, test, vi } from 'vitest';
import { testHook } from '../../../src/hooks/index.js';
import * as rules from '../../../src/ready-rules/index.js';
import { reject } from '../../../src/rule/rejection.js';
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

describe('a later repair', () => {
  const { asWarning, issueFromBranch, requireFooter, unless, withoutFooter } = rules;
  const demands = requireFooter('Issue');
  const adds = issueFromBranch();
  const retitles = (message) => message.withTitle('New');
  const ownDemand = ({ footer }) =>
    void (footer.has('Issue') || reject({ text: 'No.', code: 'own' }));

  test.each([
    ["ends a ready rule's refusal", [demands, adds], ''],
    ['ends its warning', [asWarning(demands), adds], ''],
    ['reaches into unless', [unless(() => false, signs, demands), unless(() => false, adds)], ''],
    ["reaches past a user's edit", [demands, retitles, adds], ''],
    [
      'leaves the other faults',
      [unless(() => false, requireFooter('Bug'), demands), adds],
      'missing',
    ],
    ['can turn one fault into another', [requireFooter('Issue', /^\d+$/), adds], 'value'],
    ['does not count if it is undone', [demands, adds, withoutFooter('Issue')], 'missing'],
    ["does not end a user's refusal", [ownDemand, adds], 'own'],
    [
      'does not count if a user makes it',
      [demands, (m) => m.addFooter('Issue', '7'), signs],
      'missing',
    ],
    [
      "finds no fault in a user's edit",
      [unless(() => false, demands, rules.gitStyle()), (m) => m.withTitle('New.'), adds],
      '',
    ],
  ])('%s', async (_, list, codes) => {
    const outcome = await testHook('commit-msg', list, 'T\n\nCc: Bo\n', { branch: 'APP-7' });
    expect((outcome.findings ?? []).map(({ code }) => code).join()).toBe(codes);
    expect(outcome.accepted).toBe(codes === '');
  });

  test('ends a refusal that an earlier repair has caused', async () => {
    const list = [demands, adds, withoutFooter('Issue', 'old')];
    const outcome = await testHook('commit-msg', list, 'T\n\nIssue: old\n', { branch: 'APP-7' });
    expect([outcome.accepted, outcome.message.footer.text]).toEqual([true, 'Issue: APP-7\n']);
  });
});

describe('unless asks its test once', () => {
  const optsOut = vi.fn(({ footer }) => footer.has('No-Issue'));
  const optional = rules.unless(optsOut, rules.issueFromBranch());

  test.each([
    ['alone', optional],
    ['in asWarning', rules.asWarning(optional)],
    ['in another unless', rules.unless(rules.isBot, optional)],
  ])('%s, and anew for the next commit', async (_, rule) => {
    optsOut.mockClear();
    const list = [rule, rules.withoutFooter('No-Issue')];
    const commit = async (text) =>
      (await testHook('commit-msg', list, text, { branch: 'APP-7' })).message.text;
    expect(await commit('T\n\nNo-Issue: yes\n')).toBe('T\n');
    expect(await commit('T\n')).toBe('T\n\nIssue: APP-7\n');
    expect(optsOut).toHaveBeenCalledTimes(2);
  });

  test("but for each message that a user's rule hands to it", async () => {
    const twice = async (message, context) => {
      await optional(message.addFooter('No-Issue', 'yes'), context);
      return optional(message, context);
    };
    const { message } = await testHook('commit-msg', twice, 'T\n', { branch: 'APP-7' });
    expect(message.footer.text).toBe('Issue: APP-7\n');
  });

  test.each([[[]], [['githooks.plugin', 'CheckLog']]])(
    'in a hook, with the setting %j',
    (setting) => {
      const repo = withPackages(repository('--initial-branch=APP-7'));
      if (setting.length > 0) repo.git('config', ...setting);
      const list =
        "[r.unless((m) => m.footer.has('No-Issue'), r.issueFromBranch()), r.withoutFooter('No-Issue')]";
      repo.write('r.mjs', `import * as r from 'git-footer/rules'; export default ${list};`);
      repo.cli(['install', '--rules=r.mjs']);
      expect(repo.tryCommit(['-m', 'T\n\nNo-Issue: yes'])).toExit(0);
      expect(repo.stored()).toBe('T\n');
    },
  );
});
