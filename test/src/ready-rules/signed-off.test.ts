import { describe, expect, test } from 'vitest';
import { testHook } from '../../../src/hooks/index.js';
import * as r from '../../../src/ready-rules/index.js';
import { BOT, codes, person } from '../../support/rules.js';
import { repository, SIGN_OFF, spyOnGit, withPackages, withRemote } from '../../support/sandbox.js';

describe('signedOff', () => {
  const BO = 'Signed-off-by: Bo <bo@example.com>';

  test.each([
    ["anyone's sign-off", { by: 'anyone' }, `T\n\n${BO}`, {}, ''],
    ["nobody's", { by: 'anyone' }, 'T\n\nSigned-off-by:', {}, 'missing'],
    [
      "a bot's, from another address",
      {},
      'T\n\nSigned-off-by: updater[bot] <help@example.com>',
      BOT,
      '',
    ],
    [
      "a person's, from another address",
      {},
      'T\n\nSigned-off-by: Ann <other@example.com>',
      {},
      'missing',
    ],
    ["somebody else's above the footer", {}, `T\n\n${BO}\n\nBug: 1`, {}, 'missing'],
  ])('%s', async (_, options, text, context, found) =>
    expect(await codes(r.signedOff(options as never), text, context)).toBe(found),
  );

  test.each(['\n\nBug: 1', '\n\nAnd one more thing.'])(
    'a sign-off above %j is named with its line',
    async (below) =>
      expect(
        (await testHook('commit-msg', r.signedOff(), `T\n\n${SIGN_OFF}${below}\n`)).findings,
      ).toMatchObject([{ code: 'misplaced', text: expect.stringContaining('line 3') }]),
  );

  test.each([
    ['fixup!', true],
    ['squash!', true],
    ['amend!', false],
  ])('whether a %s commit can be made without a sign-off is %s', async (mark, accepted) =>
    // The message of an amend! commit replaces that of the commit which it names.
    expect(await testHook('commit-msg', r.signedOff(), `${mark} T\n`)).toMatchObject({ accepted }),
  );

  test("for another author's commit, it does not advise git commit -s", async () => {
    const { reasons } = await testHook('commit-msg', r.signedOff(), 'T\n', {
      author: person('Bo', 'bo@example.com'),
    });
    expect(reasons).toEqual([`Add "${BO}", with the consent of that author. [signedOff]`]);
  });

  test('.mailmap counts in a clone and on a bare server, and is read only when it is needed', () => {
    const { local, remote } = withRemote();
    local.write('.mailmap', 'Ann <ann@example.com> <ann@work.example.com>\n');
    local.git('add', '.');
    local.commit('Start\n');
    local.git('push', '-q', 'origin', 'main');
    for (const side of [local, remote]) {
      withPackages(side).write(
        'r.mjs',
        "import { signedOff } from 'git-footer/rules'; export default signedOff();",
      );
      side.cli(['install', '--rules=r.mjs']);
    }
    const spy = spyOnGit(local);
    const lookups = (id: string) => {
      expect(local.cli(['check', `${id}^!`], spy)).toExit(0);
      return spy.calls().filter((call) => call.includes('mailmap')).length;
    };
    expect(lookups(local.commit(`T\n\n${SIGN_OFF}\n`))).toBe(0);
    expect(local.tryCommit(['-m', 'T\n\nSigned-off-by: Ann <ann@work.example.com>'])).toExit(0);
    expect(lookups('HEAD')).toBe(1);
    expect(local.run('git', ['push', '-q', 'origin', 'main'])).toExit(0, { stderr: '' });
  });

  test.each([
    ['.mailmap', {}, 0, 3],
    ['names', { 'mailmap.file': 'names' }, 0, 3],
    ['names', { 'mailmap.blob': 'HEAD:names' }, 0, 3],
    ['unused', {}, 3, 1],
  ])(
    'from a subfolder, with names in %s and %j, %i commits are refused after %i lookups',
    (file, settings, refused, lookups) => {
      const repo = withPackages(repository()).config(settings);
      const others = ['a', 'b', 'c'].map((name) => `<${name}@example.com>`);
      repo.git(
        'add',
        repo.write(file, others.map((other) => `<ann@example.com> ${other}\n`).join('')),
      );
      for (const other of others) repo.commit(`T\n\nSigned-off-by: Ann ${other}\n`);
      repo.write(
        'sub/r.mjs',
        "import { signedOff } from 'git-footer/rules'; export default signedOff();",
      );
      const spy = spyOnGit(repo);
      const { stdout } = repo.at('sub').cli(['check', '--rules=r.mjs', '--json', 'HEAD'], spy);
      expect(stdout.split('\n').filter(Boolean)).toHaveLength(refused);
      expect(spy.calls().filter((call) => call.includes('check-mailmap'))).toHaveLength(lookups);
    },
  );
});
