import { describe, expect, test } from 'vitest';
import { check } from '../../../../compat/githooks/index.js';
import { reject } from '../../../../src/hooks/index.js';
import { withTopic } from '../../../support/commits.js';
import {
  example,
  folder,
  repository,
  SIGN_OFF,
  withPackages,
  withRemote,
} from '../../../support/sandbox.js';

test('the DCO example runs unchanged in commit-msg, pre-receive and check', () => {
  const { local, remote } = withRemote();
  for (const side of [local, remote]) {
    withPackages(side).write('dco.ts', example('dco.ts'));
    expect(
      side.cli(['install', '--rules', 'dco.ts', side === local ? 'commit-msg' : 'pre-receive']),
    ).toExit(0);
  }
  const wanted = 'Add "Signed-off-by: Bo <bo@example.com>"';
  const byBo = ['-sm', 'T', '--author=Bo <bo@example.com>'];
  expect(local.tryCommit(['-sm', 'Good'])).toExit(0);
  expect(local.tryCommit(byBo)).toExit(1, { stderr: expect.stringContaining(wanted) });
  local.tryCommit([...byBo, '--no-verify']);
  expect(local.run('git', ['push', 'origin', 'main'])).toExit(1, {
    stderr: expect.stringContaining(wanted),
  });
  expect(local.cli(['check', '--rules=dco.ts', 'main'])).toExit(1, {
    stdout: expect.stringContaining(wanted),
  });
  expect(local.cli(['check', '--rules=dco.ts', 'main^'])).toExit(0, {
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
  repo.git(
    'update-ref',
    'HEAD',
    repo.git('commit-tree', '-mMerge.', '-p', 'HEAD', '-p', bad, 'HEAD^{tree}'),
  );
  const result = repo.cli(['check', '--rules', 'rules.mjs', '--json', '--no-merges', 'main']);
  const period = expect.stringContaining('period');
  const finding = { rule: 'githooks.checklog.title-period', level: 'error', text: period };
  expect(result).toExit(1);
  expect(
    result.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([
    {
      id: bad,
      title: 'Bad.',
      reasons: ['check on main', period],
      findings: [{ level: 'error', text: 'check on main' }, finding],
    },
    { id: sloppy, title: 'Sloppy.', reasons: [period], findings: [finding] },
  ]);
});

test.each([
  ['no rule and no plugin', [], undefined, 'nothing to check with'],
  ['a missing module', ['--rules=absent.mjs'], undefined, 'does not exist'],
  [
    'a module without a default export',
    ['--rules=rules.mjs'],
    'export const rule = () => {};',
    'default export',
  ],
  ['a missing import', ['--rules=rules.mjs'], "import 'absent-package';", 'absent-package'],
  [
    'a rule that throws',
    ['--rules=rules.mjs'],
    "export default () => { throw new Error('boom'); };",
    'boom',
  ],
  [
    'a promise that never settles',
    ['--rules=rules.mjs'],
    'export default () => new Promise(() => {});',
    "rules.mjs' gave a promise",
  ],
  [
    'an exit',
    ['--rules=rules.mjs'],
    'export default () => process.exit(0);',
    "rules.mjs' ended the process",
  ],
  [
    'an exit while loading',
    ['--rules=rules.mjs'],
    'process.exit(0);',
    "rules.mjs' ended the process",
  ],
  [
    'a thrown null',
    ['--rules=rules.mjs'],
    'export default () => { throw null; };',
    "rules.mjs' threw null",
  ],
  ['a syntax error', ['--rules=rules.mjs'], 'export default (;', "rules.mjs' failed: SyntaxError"],
  [
    'a list with a hole',
    ['--rules=rules.mjs'],
    'export default [() => {}, undefined];',
    'item 2 of its list',
  ],
])('check exits 128 for %s', (_, flags, source, said) => {
  const repo = repository().config({ 'githooks.plugin': 'GerritChangeId' });
  repo.commit('T\n');
  if (source) repo.write('rules.mjs', source);
  expect(repo.cli(['check', ...flags, 'main'])).toExit(128, {
    stderr: expect.stringContaining(said),
  });
});

test('a module may use the paths of tsconfig.json', () => {
  const repo = withPackages(repository());
  repo.commit('T\n');
  repo.write('tsconfig.json', '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }');
  repo.write('lib/reason.ts', "export enum Reason { No = 'Aliased.' }");
  repo.write(
    'rules.ts',
    "import { Reason } from '@/reason'; import { reject } from 'git-footer/hooks'; export default () => reject(Reason.No);",
  );
  expect(repo.cli(['check', '--rules=rules.ts', 'main'])).toExit(1, {
    stdout: expect.stringContaining('Aliased.'),
  });
});

test('lists and modules combine, and --message checks one text in which # is text', () => {
  const box = withPackages(folder());
  box.write(
    'a.mjs',
    "import { reject } from 'git-footer/hooks'; export default [(m) => reject(m.title), () => reject('Two.')];",
  );
  box.write('b.cjs', "module.exports = () => require('git-footer/hooks').reject('Three.');");
  const checkText = (input: string) =>
    box.cli(['check', '--rules=a.mjs', '--rules=b.cjs', '--message', '-'], { input });
  expect(checkText('#12 it\n')).toExit(1, {
    stdout: 'The message is refused:\n  ✗ #12 it\n  ✗ Two.\n  ✗ Three.\n',
  });
  expect(checkText('\n')).toExit(128, { stderr: expect.stringContaining('is empty') });
});

test('--fix repairs what the rules can, and reports what is left by its new id', () => {
  const repo = withPackages(withTopic());
  repo.write(
    'rules.mjs',
    "import * as r from 'git-footer/rules'; export default [r.signedOff({ add: true }), r.requireFooter('Acked-by')];",
  );
  const fix = (...flags) => repo.cli(['check', '--rules=rules.mjs', '--fix', 'main..', ...flags]);
  expect(fix('--dry-run').stdout).toContain(`+${SIGN_OFF}`);
  expect(repo.stored()).toBe('Three\n');
  const result = fix('--json');
  expect(result).toExit(1);
  expect(
    result.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).id),
  ).toEqual(repo.git('rev-parse', 'HEAD~', 'HEAD').split('\n'));
  expect(repo.stored()).toBe(`Three\n\n${SIGN_OFF}\n`);
});

test('a repository that git distrusts is reported as that', () => {
  const repo = withTopic().config({ 'githooks.plugin': 'CheckLog' });
  for (const args of [
    ['check', 'main..'],
    ['check', '--message=-'],
    ['install', '--if-repository'],
  ]) {
    expect(repo.cli(args, { env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } })).toExit(128, {
      stderr: expect.stringContaining('safe.directory'),
    });
  }
});

test('a shallow clone that lacks the base says so', () => {
  const repo = repository();
  const [base] = ['A\n', 'B\n', 'C\n'].map((message) => repo.commit(message));
  repo.git('branch', 'old', base);
  repo.git('clone', '-q', '--depth=1', '--no-single-branch', `file://${repo.dir}`, '../shallow');
  const shallow = repo.at('../shallow').config({ 'githooks.plugin': 'CheckLog' });
  for (const range of ['HEAD~2..', 'origin/absent..', 'origin/old..']) {
    expect(shallow.cli(['check', range])).toExit(128, {
      stderr: expect.stringContaining('shallow clone'),
    });
  }
});

test('installed rules may edit, outlast another install, and run only when named', () => {
  const repo = repository();
  repo.write('web/rules.mjs', "export default (message) => message.ensureFooter('Ruled', 'yes');");
  const editsAfterInstall = (...args) => {
    expect(repo.at('web').cli(['install', ...args])).toExit(0);
    expect(repo.tryCommit(['-sm', 'T'])).toExit(0);
    return repo.stored() === `T\n\n${SIGN_OFF}\nRuled: yes\n`;
  };
  expect(editsAfterInstall()).toBe(false);
  expect(editsAfterInstall('--rules=rules.mjs')).toBe(true);
  expect(editsAfterInstall()).toBe(true);
  expect(editsAfterInstall('--no-rules')).toBe(false);
});

test('check is also a function', async () => {
  const repo = repository();
  const id = repo.commit('T\n');
  expect(
    await check('main', { cwd: repo.dir, rules: (_, { author }) => reject(author.name) }),
  ).toEqual({
    checked: 1,
    refusals: [{ id, title: 'T', reasons: ['Ann'], findings: [{ level: 'error', text: 'Ann' }] }],
  });
});

describe('check --title', () => {
  function checkTitle(title: string, env = {}) {
    const repo = withPackages(repository()).config({
      'user.useConfigOnly': 'true',
      'githooks.plugin': 'CheckLog',
      'githooks.checklog.signed-off-by': 'true',
    });
    repo.write(
      'r.mjs',
      `import * as r from 'git-footer/rules';
      export default r.unless(r.isBot, r.conventional(), r.signedOff(), r.requireFooter('Bug'), r.issueFromBranch({ required: true }));`,
    );
    return repo.cli(['check', '--rules=r.mjs', `--title=${title}`], {
      env: { GIT_AUTHOR_NAME: undefined, GIT_AUTHOR_EMAIL: undefined, ...env },
    });
  }

  test.each([
    ['fix: a typo', 0],
    ['--fix', 1],
    ['', 128],
    ['fix: it\n\nBug: 1', 129],
  ])('%j exits with %i, without an identity', (title, status) =>
    expect(checkTitle(title)).toExit(status),
  );

  test('takes the author from the environment', () =>
    expect(checkTitle('Bump it', { GIT_AUTHOR_NAME: 'updater[bot]' })).toExit(0));
});

test('--strict lets a warning refuse, and its repair works as printed', () => {
  const repo = withPackages(repository());
  const list = 'r.gitStyle(), r.asWarning(r.signedOff({ add: true }))';
  repo.write('r.mjs', `import * as r from 'git-footer/rules'; export default [${list}];`);
  const ids = ['Warned', 'Refused.', 'Warned too'].map((title) => repo.commit(`${title}\n`));
  const check = (...args: string[]) => repo.cli(['check', '--rules=r.mjs', ...args]);
  const rows = (...args: string[]) =>
    check('--json', ...args)
      .stdout.split('\n')
      .filter(Boolean)
      .map((row) => JSON.parse(row));
  expect(rows('HEAD').map(({ id }) => id)).toEqual([ids[1]]);
  expect(rows('--strict', 'HEAD').map(({ id }) => id)).toEqual(ids);
  expect(rows('--strict', 'HEAD^!')).toMatchObject([
    { reasons: [], findings: [{ level: 'warning' }] },
  ]);

  repo.write('text', 'Warned\n');
  expect(check('--message=text')).toExit(0, { stdout: /passes, with warnings/ });
  expect(check('--strict', '--message=text')).toExit(1, { stdout: /is refused/ });
  expect(check('HEAD~..HEAD')).toExit(0);
  const refused = check('--strict', 'HEAD~..HEAD');
  expect(refused).toExit(1);
  const [, repair] = /To repair: (.*)/.exec(refused.stdout);
  expect(repo.run('sh', ['-c', repair])).toExit(0);
  expect(check('--strict', 'HEAD^!')).toExit(0);
});
