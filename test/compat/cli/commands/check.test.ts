import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../../../compat/githooks/index.js';
import { reject } from '../../../../src/hooks/index.js';
import { example, ROOT, repository, type Sandbox, SIGN_OFF, withRemote } from '../../../support/sandbox.js';

/** Gives a folder the packages that a rules module needs. */
function withPackages(box: Sandbox, ...names: string[]) {
  symlinkSync(ROOT, box.at('node_modules').path('git-footer'));
  for (const name of names) symlinkSync(join(ROOT, 'node_modules', name), box.path(`node_modules/${name}`));
  return box;
}

test('the DCO example runs unchanged in commit-msg, pre-receive and check', () => {
  const { local, remote } = withRemote();
  for (const side of [local, remote]) {
    withPackages(side, 'tsx').write('dco.ts', example('dco.ts'));
    expect(side.cli(['install', '--rules', 'dco.ts', side === local ? 'commit-msg' : 'pre-receive']).status).toBe(0);
  }
  const wanted = 'Add "Signed-off-by: Bo <bo@example.com>"';
  const byBo = ['-sm', 'T', '--author=Bo <bo@example.com>'];
  expect(local.tryCommit(['-sm', 'Good']).status).toBe(0);
  expect(local.tryCommit(byBo)).toMatchObject({ status: 1, stderr: expect.stringContaining(wanted) });
  local.tryCommit([...byBo, '--no-verify']);
  expect(local.run('git', ['push', 'origin', 'main'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(wanted),
  });
  expect(local.cli(['check', '--rules=dco.ts', 'main'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(wanted),
  });
  expect(local.cli(['check', '--rules=dco.ts', 'main^'])).toMatchObject({
    status: 0,
    stdout: 'Checked 1 commit, and refused none.\n',
  });
});

test('rules and plugins report together, and an edit has no effect', () => {
  const repo = withPackages(repository()).config({ 'githooks.plugin': 'CheckLog' });
  repo.write(
    'rules.mjs',
    `import { reject } from 'git-footer/hooks';
    export default (message, { hook, branch }) => message.title === 'Bad.' ? reject(hook + ' on ' + branch) : message.withTitle('Fine');`,
  );
  const [bad, , sloppy] = ['Bad.\n', 'Good\n', 'Sloppy.\n'].map((message) => repo.commit(message));
  repo.git('update-ref', 'HEAD', repo.git('commit-tree', '-mMerge.', '-p', 'HEAD', '-p', bad, 'HEAD^{tree}'));
  const { status, stdout } = repo.cli(['check', '--rules', 'rules.mjs', '--json', '--no-merges', 'main']);
  const period = expect.stringContaining('period');
  expect([
    status,
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ]).toEqual([
    1,
    [
      { id: bad, title: 'Bad.', reasons: ['check on main', period] },
      { id: sloppy, title: 'Sloppy.', reasons: [period] },
    ],
  ]);
});

test.each([
  ['no rule and no plugin', [], undefined, 'nothing to check with'],
  ['a missing module', ['--rules=absent.mjs'], undefined, 'does not exist'],
  ['a module without a default export', ['--rules=rules.mjs'], 'export const rule = () => {};', 'default export'],
  ['a missing import', ['--rules=rules.mjs'], "import 'absent-package';", 'absent-package'],
  ['a rule that throws', ['--rules=rules.mjs'], "export default () => { throw new Error('boom'); };", 'boom'],
  ['a promise that never settles', ['--rules=rules.mjs'], 'export default () => new Promise(() => {});', ''],
])('check exits 128 for %s', (_, flags, source, said) => {
  const repo = repository().config({ 'githooks.plugin': 'GerritChangeId' });
  repo.commit('T\n');
  if (source) repo.write('rules.mjs', source);
  expect(repo.cli(['check', ...flags, 'main'])).toMatchObject({ status: 128, stderr: expect.stringContaining(said) });
});

test.skipIf('typescript' in process.features)('without a way to run TypeScript, it says what to install', () => {
  const repo = repository();
  repo.write('dco.ts', example('dco.ts'));
  expect(repo.cli(['install', '--rules=dco.ts'])).toMatchObject({
    status: 128,
    stderr: expect.stringContaining('install tsx'),
  });
});

test('a shallow clone that lacks the base says so', () => {
  const repo = repository();
  const [base] = ['A\n', 'B\n', 'C\n'].map((message) => repo.commit(message));
  repo.git('branch', 'old', base);
  repo.git('clone', '-q', '--depth=1', '--no-single-branch', `file://${repo.dir}`, '../shallow');
  const shallow = repo.at('../shallow').config({ 'githooks.plugin': 'CheckLog' });
  for (const range of ['HEAD~2..', 'origin/absent..', 'origin/old..'])
    expect(shallow.cli(['check', range])).toMatchObject({
      status: 128,
      stderr: expect.stringContaining('shallow clone'),
    });
});

test('installed rules may edit, outlast another install, and run only when named', () => {
  const repo = repository();
  repo.write('web/rules.mjs', "export default (message) => message.ensureFooter('Ruled', 'yes');");
  const edits = () => repo.tryCommit(['-sm', 'T']).status === 0 && repo.stored() === `T\n\n${SIGN_OFF}\nRuled: yes\n`;
  const install = (...args) => repo.at('web').cli(['install', ...args]).status === 0 && edits();
  expect([install(), install('--rules=rules.mjs'), install(), install('--no-rules')]).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

test('check is also a function', async () => {
  const repo = repository();
  const id = repo.commit('T\n');
  expect(await check('main', { cwd: repo.dir, rules: (_, { author }) => reject(author.name) })).toEqual({
    checked: 1,
    refusals: [{ id, title: 'T', reasons: ['Ann'] }],
  });
});
