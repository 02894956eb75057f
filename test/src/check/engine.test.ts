import { expect, test } from 'vitest';
import { checkCommits, reject, testHook } from '../../../src/hooks/index.js';
import {
  asWarning,
  conventional,
  requireFooter,
  signedOff,
} from '../../../src/ready-rules/index.js';
import { withTopic } from '../../support/commits.js';
import {
  repository,
  type Sandbox,
  SIGN_OFF,
  withPackages,
  withRemote,
} from '../../support/sandbox.js';

function withRules(list: string, repo = repository()) {
  withPackages(repo).write(
    'r.mjs',
    `import * as r from 'git-footer/rules';\nexport default [${list}];`,
  );
  repo.cli(['install', '--rules=r.mjs']);
  return repo;
}

const paste = (repo: Sandbox, printed: string) =>
  repo.must('sh', ['-c', /^To repair: (.*)/m.exec(printed)[1]]);

test('checkCommits gives findings, and keeps the commits with only warnings apart', async () => {
  const repo = repository();
  const [warned, refused] = ['fix: it\n', 'fix: It\n\nIssue: 1\n'].map((text) => repo.commit(text));
  const finding = {
    rule: 'conventional',
    code: 'first-letter',
    line: 1,
    level: 'error',
    text: 'Start the description with a lower-case letter.',
  };
  expect(
    await checkCommits('main', {
      cwd: repo.dir,
      rules: [conventional(), asWarning(requireFooter('Issue'))],
    }),
  ).toEqual({
    checked: 2,
    refusals: [
      {
        id: refused,
        title: 'fix: It',
        reasons: [`${finding.text} [conventional]`],
        findings: [finding],
      },
    ],
    warned: [
      {
        id: warned,
        title: 'fix: it',
        reasons: [],
        findings: [expect.objectContaining({ level: 'warning', rule: 'requireFooter' })],
      },
    ],
  });
});

test("a rule of one's own gives a code and a line, which the report and --json show", () => {
  const repo = withPackages(repository());
  const reasons = "[{ text: 'Finish this.', code: 'todo', line: 3 }, 'Say why.']";
  repo.write(
    'r.mjs',
    `import { reject } from 'git-footer/hooks'; export default () => reject(${reasons});`,
  );
  repo.commit('T\n\nTODO\n');
  expect(repo.cli(['check', '--rules=r.mjs', 'main']).stdout).toContain(
    '  ✗ Finish this. (line 3)\n  ✗ Say why.\n',
  );
  const row = JSON.parse(repo.cli(['check', '--rules=r.mjs', '--json', 'main']).stdout);
  expect(row.reasons).toEqual(['Finish this.', 'Say why.']);
  expect(row.findings).toEqual([
    { level: 'error', text: 'Finish this.', code: 'todo', line: 3 },
    { level: 'error', text: 'Say why.' },
  ]);
});

test.each([
  [{ message: 'No.' }, 'text'],
  [{ text: 'No.', line: 0 }, 'line'],
  [{ text: 'No.', code: 7 }, 'code'],
])('the reason %j is a TypeError that names its %s', (reason, member) => {
  expect(() => reject(reason as never)).toThrow(TypeError);
  expect(() => reject(reason as never)).toThrow(member);
});

test('only a finding that is marked as repairable gets the command that repairs', () => {
  const repo = withTopic(withPackages(repository()));
  const rule = "() => reject('check --fix would repair this.')";
  repo.write('own.mjs', `import { reject } from 'git-footer/hooks'; export default ${rule};`);
  expect(repo.cli(['check', '--rules=own.mjs', 'main..']).stdout).not.toContain('To repair');
  const { stdout } = withRules('r.signedOff({ add: true })', repo.at('sub')).cli([
    'check',
    '--json',
    'HEAD^!',
  ]);
  expect(JSON.parse(stdout).findings).toMatchObject([{ repairable: true }]);
});

test('a push of two refused branches gets no command, since one command rewords one branch', () => {
  const repo = withRules('r.signedOff({ add: true })', withRemote().local);
  repo.commit('Old\n');
  repo.git('push', '-q', '--no-verify', 'origin', 'main');
  for (const branch of ['one', 'two']) {
    repo.git('switch', '-qc', branch, 'main');
    repo.commit(`On ${branch}\n`);
  }
  const { stderr } = repo.run('git', ['push', 'origin', 'one', 'two']);
  expect(stderr).toContain('To repair commits, switch to their branch');
});

test('with a plugin on, check still runs the modules that install recorded', () => {
  const repo = withRules('r.signedOff()', withTopic()).config({ 'githooks.plugin': 'CheckLog' });
  expect(repo.cli(['check', 'main..'])).toExit(1, {
    stdout: expect.stringContaining('[signedOff]'),
  });
});

test('asWarning keeps an edit', async () => {
  const { message } = await testHook('commit-msg', asWarning(signedOff({ add: true })), 'T\n');
  expect(message.text).toContain(SIGN_OFF);
});

test('under asWarning, a crash is still an error', () =>
  expect(
    testHook(
      'commit-msg',
      asWarning(() => JSON.parse('')),
      'T\n',
    ),
  ).rejects.toThrow(SyntaxError));

test('a warning is shown in a hook, on a server and in check, and refuses nothing', () => {
  const { local, remote } = withRemote();
  for (const side of [local, remote]) withRules("r.asWarning(r.requireFooter('Issue'))", side);
  const warning = expect.stringMatching(/! warning: Add a line "Issue/);
  expect(local.tryCommit(['-m', 'T'])).toExit(0, { stderr: warning });
  expect(local.run('git', ['push', '--no-verify', 'origin', 'main'])).toExit(0, {
    stderr: warning,
  });
  expect(local.cli(['check', 'main'])).toExit(0, { stdout: warning });
  expect(local.cli(['check', '--json', 'main'])).toExit(0, { stdout: '', stderr: warning });
});

test('the report fits the terminal, and loses no word', () => {
  const repo = withRules('r.conventional()');
  repo.commit('T\n');
  const [wide, narrow] = [undefined, '40'].map(
    (COLUMNS) => repo.cli(['check', 'main'], { env: { COLUMNS } }).stdout,
  );
  expect(narrow.split('\n').filter((line) => line.length > 40)).toEqual([]);
  expect(narrow.replaceAll('\n    ', ' ')).toBe(wide);
});

test.each([
  [
    'throws',
    '(message) => { message.body.length; }',
    /^fatal: rule 1 of '.*r\.mjs' failed: TypeError.*\n {4}at .*r\.mjs.*\nIt was/,
  ],
  [
    'exits',
    '(message) => { if (!message.body) process.exit(0); }',
    /^fatal: rule 1 of '.*r\.mjs' ended the process/,
  ],
])(
  "a rule that %s is named with its commit, and with none of the engine's frames",
  (_, rule, said) => {
    const repo = withRules(rule);
    const [, bad] = ['One\n\nWhy.\n', 'Two\n', 'Three\n\nWhy.\n'].map((text) => repo.commit(text));
    const { stderr } = repo.cli(['check', 'main']);
    expect(stderr).toMatch(said);
    expect(stderr).toContain(`${bad.slice(0, 12)} 'Two'`);
  },
);

test('quitting the editor only aborts', () =>
  expect(withRules('r.signedOff()').tryCommit([], repository().typing(''))).toExit(1, {
    stderr: 'Aborting commit due to empty commit message.\n',
  }));

test.each([[['-m', '']], [[]]])('an empty message that git would store is judged: %j', (args) => {
  const repo = withRules('r.signedOff()');
  expect(repo.tryCommit(['--allow-empty-message', ...args], repo.typing('')).stderr).toContain(
    '[signedOff]',
  );
});

test('the repair of a refused push works as printed, and touches only the new commits', () => {
  const repo = withRules('r.signedOff({ add: true })', withRemote().local);
  const base = repo.commit('Old\n');
  repo.git('push', '-q', '--no-verify', 'origin', 'main');
  repo.git('switch', '-qc', "it's");
  repo.commit('New\n');
  repo.git('switch', '-q', 'main');
  paste(repo, repo.run('git', ['push', 'origin', "it's:topic"]).stderr);
  expect(repo.run('git', ['push', 'origin', "it's:topic"])).toExit(0);
  expect(repo.git('rev-parse', "it's~")).toBe(base);
});

test('the repair that check names works as printed', () => {
  const repo = withRules('r.signedOff({ add: true })', withTopic());
  paste(repo, repo.cli(['check', 'main..']).stdout);
  expect(repo.cli(['check', 'main..'])).toExit(0);
});

test('check runs no module by convention, and does not advise CheckLog', () => {
  const repo = withTopic();
  repo.write('commit-rules.ts', 'export default () => {};');
  expect(repo.cli(['check', 'main']).stderr).toBe(
    'fatal: there is nothing to check with: name a rules module with --rules, or set one up with git-footer init\n',
  );
});

test('an empty list is named as that', () =>
  expect(withRules('', withTopic()).cli(['check', 'main']).stderr).toMatch(
    /list of rules in '.*r\.mjs' is empty/,
  ));

test('check --fix runs the plugins too', () => {
  const repo = withRules('r.signedOff({ add: true })', withTopic()).config({
    'githooks.plugin': 'CheckLog',
  });
  repo.commit('Bad.\n');
  expect(repo.cli(['check', '--rules=r.mjs', '--fix', 'main..'])).toExit(1, {
    stdout: expect.stringContaining('title-period'),
  });
});

test('check --fix --no-merges leaves a merge as it is', () => {
  const repo = withRules("(message) => message.ensureFooter('Ruled', 'yes')", withTopic());
  repo.git(
    'update-ref',
    'HEAD',
    repo.git('commit-tree', '-mMerge', '-p', 'HEAD', '-p', 'HEAD~', 'HEAD^{tree}'),
  );
  repo.cli(['check', '--fix', '--no-merges', 'main..']);
  expect(repo.stored('HEAD~')).toContain('Ruled');
  expect(repo.stored()).toBe('Merge\n');
});

test('a merge at the edge of a shallow clone is refused if only one of its parents is left out', () => {
  const repo = repository();
  const [base] = ['Base\n', 'Side\n'].map((text) => repo.commit(text));
  repo.git('branch', 'old', base);
  repo.git(
    'update-ref',
    'HEAD',
    repo.git('commit-tree', '-mMerge', '-p', base, '-p', 'HEAD', 'HEAD^{tree}'),
  );
  repo.git('clone', '-q', '--depth=1', '--no-single-branch', `file://${repo.dir}`, '../shallow');
  expect(withRules('r.noFixups()', repo.at('../shallow')).cli(['check', 'origin/old..'])).toExit(
    128,
    {
      stderr: expect.stringContaining('shallow'),
    },
  );
});

test('a base that is a merge at the edge is refused if one of its hidden parents may hold the range', () => {
  const repo = repository();
  const [root, one] = ['Root\n', 'One\n', 'Two\n'].map((text) => repo.commit(text));
  const side = repo.git('commit-tree', '-mSide', '-p', one, 'HEAD^{tree}');
  repo.git(
    'branch',
    'base',
    repo.git('commit-tree', '-mMerge', '-p', root, '-p', side, 'HEAD^{tree}'),
  );
  repo.git('clone', '-q', '--single-branch', `file://${repo.dir}`, '../shallow');
  const shallow = withRules('r.noFixups()', repo.at('../shallow'));
  shallow.git('fetch', '-q', '--depth=1', 'origin', 'base:base');
  expect(shallow.cli(['check', 'HEAD', '^base', `^${root}`]).stderr).toContain(
    'the history of the base stops',
  );
});

test('labels check resolves its range as check does', () => {
  const repo = withTopic();
  expect(repo.cli(['labels', 'check', '..HEAD']).stderr).toContain('lacks its base');
  repo.git('clone', '-q', '--depth=1', `file://${repo.dir}`, '../shallow');
  expect(repo.at('../shallow').cli(['labels', 'check']).stderr).toContain('shallow');
});
