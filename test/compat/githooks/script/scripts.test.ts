// Ported scripts, through real commits and pushes.
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as githooks from '../../../../compat/githooks/index.js';
import { GIT_HOOKS } from '../../../../src/hooks/hook-names.js';
import { repository, type Sandbox, withPackages, withRemote } from '../../../support/sandbox.js';

const script = (code: string) =>
  `import * as hooks from 'git-footer/githooks';
  import { reject } from 'git-footer/hooks';
  const tell = (...values) => void console.error('told', JSON.stringify(values), 'end');
  ${code}
  await hooks.run_hook(process.argv[1], ...process.argv.slice(2));`;
const told = ({ stderr }) =>
  Array.from(stderr.match(/(?<=told ).*(?= end)/g) ?? [], (json: string) => JSON.parse(json));
const push = (local: Sandbox, ...refs: string[]) => local.run('git', ['push', 'origin', ...refs]);

test("each of git's hooks has a directive", () => {
  for (const hook of GIT_HOOKS) {
    expect(githooks).toHaveProperty(hook.toUpperCase().replaceAll('-', '_'));
  }
});

test('every way to refuse, the plugins and the external hooks make one report', () => {
  const repo = repository().config({ 'githooks.plugin': 'CheckLog' });
  repo.write('.git/hooks.d/commit-msg/a', '#!/bin/sh\nexit 1\n', 0o755);
  repo.hook(
    'commit-msg',
    script(`for (const run of [
      (git) => { git.fault('One.'); git.fault('Two.\\n'); return 0; },
      async () => { throw new Error('Three.'); },
      () => reject('Four.'),
      () => false, () => 0, () => 'a'.match(/b/), () => 'a'.match(/a/), () => true, () => 1, async () => {},
      () => null.bug,
    ]) hooks.COMMIT_MSG(run);
    hooks.PRE_COMMIT(() => false);`),
  );
  const result = repo.tryCommit(['-m', 'Bad.']);
  expect(result).toExit(1);
  expect(result.stderr).toMatch(
    /^One\.\nTwo\.\nThree\.\nFour\.\n(The commit-msg function refused, but no reason was given\. [^\n]*\n){3}commit-msg: the script [^\n]* failed: TypeError.*\n +at .*period.*external hook/s,
  );
});

test('a refusal by null names null', async () => {
  const faultOf = async (result) =>
    (await githooks.test_hook('pre-commit', () => result)).faults[0];
  expect(await faultOf(null)).toContain('It returned null');
  expect(await faultOf(0)).not.toContain('null');
});

test('one script serves the hooks that it is linked as', () => {
  const repo = repository().hook(
    'pre-commit',
    script(
      "hooks.PRE_COMMIT(() => tell('pre')); hooks.POST_CHECKOUT((_, ...args) => tell(args[2]));",
    ),
  );
  repo.write('.git/hooks/post-checkout', repo.read('.git/hooks/pre-commit'), 0o755);
  symlinkSync('pre-commit.mjs', repo.path('.git/hooks/post-checkout.mjs'));
  expect(told(repo.tryCommit(['-m', 'T']))).toEqual([['pre']]);
  expect(told(repo.run('git', ['switch', '-c', 'topic']))).toEqual([['1']]);
});

test('a function that writes the file itself does not defeat an abort', () => {
  const append =
    "hooks.COMMIT_MSG((git, file) => git.write_commit_msg_file(file, git.read_commit_msg_file(file), '\\n\\nA: 1\\n'));";
  const repo = repository().hook('commit-msg', script(append));
  expect(repo.tryCommit([], repo.typing('')).stderr).toContain('empty commit message');
  repo.tryCommit([], repo.typing('Typed'));
  expect(repo.stored()).toBe('Typed\n\nA: 1\n');
});

describe('quitting the editor aborts', () => {
  const addField = (git: string) => `const msg = new GitMessage(${git}.read_commit_msg_file(file));
    msg.add_footer_values('Issue', '7');
    ${git}.write_commit_msg_file(file, msg.as_string());`;
  const withPerl = (code: string) => `import { GitMessage } from 'git-footer/perl'; ${code}`;
  const alone = `import * as hooks from 'git-footer/githooks'; const file = process.argv[2]; ${addField('hooks')}`;

  test.each([
    ['under run_hook', script(`hooks.COMMIT_MSG((git, file) => { ${addField('git')} });`)],
    [
      'with an exit',
      script(`hooks.COMMIT_MSG((git, file) => { ${addField('git')} process.exit(0); });`),
    ],
    [
      'with a write of its own',
      script(
        "hooks.COMMIT_MSG(async (_, file) => { const { readFileSync, writeFileSync } = await import('node:fs'); writeFileSync(file, readFileSync(file, 'utf8').replace(/^(T?).*/s, '$1\\n\\nIssue: 7\\n').trimStart()); });",
      ),
    ],
    ['without run_hook', alone],
  ])('%s', (_, code) => {
    const repo = repository().hook('commit-msg', withPerl(code));
    for (const options of [[], ['--signoff', '--verbose']]) {
      const { stderr } = repo.tryCommit(options, repo.typing(''));
      expect(stderr).toMatch(/empty commit message|not edit/);
      expect(stderr).toContain('its write was dropped');
    }
    repo.tryCommit([], repo.typing('T'));
    expect(repo.stored()).toBe('T\n\nIssue: 7\n');
  });

  test.each([
    ['commit-msg', 1],
    ['prepare-commit-msg', 0],
  ])('a script of another name, which %s starts with exec', (hook, status) => {
    const repo = repository().hook('add-issue', withPerl(alone));
    repo.write(`.git/hooks/${hook}`, '#!/bin/sh\nexec .git/hooks/add-issue "$@"\n', 0o755);
    expect(repo.tryCommit([], repo.typing(''))).toExit(status);
  });

  test('but a script may write a title, and prepare-commit-msg may fill the draft', () => {
    const titled = repository().hook(
      'commit-msg',
      script(
        "hooks.COMMIT_MSG((git, file) => git.write_commit_msg_file(file, 'chore: save work\\n'));",
      ),
    );
    titled.tryCommit([], titled.typing(''));
    expect(titled.stored()).toBe('chore: save work\n');
    const prepared = repository().hook('prepare-commit-msg', withPerl(alone));
    prepared.tryCommit([], prepared.typing('T\n\n'));
    expect(prepared.stored()).toBe('T\n\nIssue: 7\n');
  });

  const writes = (text: string) =>
    `import { write_commit_msg_file } from 'git-footer/githooks'; write_commit_msg_file(process.argv[2], '${text}\\n');`;

  test.each([
    ['APP-7: save the notes', 0],
    ['APP-7: save', 0],
    ['Docs: save the notes', 0],
    ['wip: notes', 0],
    ['Issue: none so far', 1],
    ['Ticket: APP-7', 1],
    ['Reviewer: Bo Lee', 1],
    ['Build-1: ok', 1],
    ['\\nTesting: not run', 1],
    ['Tested-on: my old laptop', 1],
  ])('a script that writes %j exits with %i', (line, status) => {
    const repo = repository().hook('commit-msg', writes(line));
    expect(repo.tryCommit(['-m', ''])).toExit(status, { stderr: status ? /dropped/ : '' });
  });

  test.each([
    [
      'by run_hook',
      'exec ',
      `const hooks = await import('git-footer/githooks'); hooks.PREPARE_COMMIT_MSG((git, file) => git.write_commit_msg_file(file, '\\n\\nA: 1\\n')); await hooks.run_hook('prepare-commit-msg', process.argv[2]);`,
    ],
    [
      'by runHook',
      'exec ',
      `import { runHook } from 'git-footer/hooks'; import { write_commit_msg_file as write } from 'git-footer/githooks'; await runHook('prepare-commit-msg', (_, { file }) => write(file, '\\n\\nA: 1\\n'));`,
    ],
    ['by the script that git started', '', writes('\\n\\nA: 1')],
  ])('prepare-commit-msg is known %s, in a file named commit-msg', (_, exec, code) => {
    const repo = withPackages(repository());
    repo.write('commit-msg.mjs', code);
    repo.write('.git/hooks/commit-msg', '#!/bin/sh\n', 0o755);
    repo.write(
      '.git/hooks/prepare-commit-msg',
      `#!/bin/sh\n${exec}node commit-msg.mjs "$@"\n`,
      0o755,
    );
    repo.tryCommit([], repo.typing('T'));
    expect(repo.stored()).toBe('T\n\nA: 1\n');
  });

  test.each([[[]], [['commit-msg']]])(
    "an editor's script is no hook, beside the hooks %j",
    (hooks) => {
      const repo = withPackages(repository());
      for (const hook of hooks) repo.write(`.git/hooks/${hook}`, '#!/bin/sh\n', 0o755);
      repo.write('editor.mjs', writes('Issue: 7'));
      expect(repo.tryCommit([], { env: { GIT_EDITOR: 'node editor.mjs' } })).toExit(0);
      expect(repo.stored()).toBe('Issue: 7\n');
    },
  );
});

describe('process.exit(0)', () => {
  const EXITS = 'hooks.COMMIT_MSG(() => process.exit(0));';
  test.each([
    ['the only function', EXITS, {}, 0],
    ['the last function', `hooks.COMMIT_MSG(() => 1); ${EXITS}`, {}, 0],
    [
      'a plugin of another hook',
      'hooks.PREPARE_COMMIT_MSG(() => process.exit(0));',
      { 'githooks.plugin': 'CheckLog' },
      0,
    ],
    ['an earlier function', `${EXITS} hooks.COMMIT_MSG(() => 1);`, {}, 1],
    ['an earlier fault', `hooks.COMMIT_MSG(() => 0); ${EXITS}`, {}, 1],
    [
      'a fault of its own',
      "hooks.COMMIT_MSG((git) => { git.fault('No.'); process.exit(0); });",
      {},
      1,
    ],
    [
      'a post hook',
      'hooks.COMMIT_MSG((git) => { git.post_hook(() => {}); process.exit(0); });',
      {},
      1,
    ],
    ['a plugin', EXITS, { 'githooks.plugin': 'CheckLog' }, 1],
    ['a Perl plugin', EXITS, { 'githooks.plugin': 'CheckJira' }, 1],
    ['an external hook', EXITS, { 'githooks.hooks': 'site' }, 1],
    ['an error of a setting', EXITS, { 'githooks.userenv': 'UNSET' }, 1],
    ['a hook without a message', 'hooks.PRE_COMMIT(() => process.exit(0));', {}, 1],
  ])('with %s', (_, code, config, status) => {
    const hook = /(\w+)\(/.exec(code)[1].toLowerCase().replaceAll('_', '-');
    const repo = repository().config(config).hook(hook, script(code));
    repo.write('site/commit-msg/passes', '#!/bin/sh\n', 0o755);
    const result = repo.tryCommit(['-m', 'T']);
    expect(result).toExit(status);
    expect(result.stderr.includes('ended the process')).toBe(status === 1);
  });
});

test('config, git, the branch, the user and the index', () => {
  const repo = repository().config({
    'my.Sub.list': ['0', 'undef', '1', '2k'],
    'my.flag': 'off',
    'githooks.noref': 'refs/heads/main',
  });
  repo.git('add', repo.write('old', 'old\n'), repo.write('gone', 'gone\n'));
  repo.hook(
    'pre-commit',
    script(`hooks.PRE_COMMIT((git) => {
      tell(git.get_config('my.sub', 'List'), git.get_config_list('MY.SUB', 'list'), git.get_config_integer('my.sub', 'list'), git.get_config_boolean('my', 'flag'));
      let fatal; try { git.run('rev-parse', '--verify', 'nope'); } catch (error) { fatal = error.code; }
      tell(git.run('ls-files'), git.run_list('ls-files'), git.run('config', 'no.such'), fatal);
      tell(git.get_current_branch(), git.is_reference_enabled(git.get_current_branch()), git.authenticated_user(), git.match_user('^a'), git.im_admin());
      tell(git.filter_files_in_index('A'), git.filter_files_in_index('DM'), git.get_affected_refs());
    });`),
  );
  const commit = () => told(repo.tryCommit(['-am', 'T'], { env: { GERRIT_USER_EMAIL: 'ann' } }));
  expect(commit()).toEqual([
    ['2k', ['1', '2k'], 2048, false],
    ['gone\nold', ['gone', 'old'], '', 'git-failed'],
    ['refs/heads/main', false, 'ann', true, false],
    [['gone', 'old'], [], []],
  ]);
  repo.git('switch', '-q', '--detach');
  repo.git('rm', '-q', 'gone');
  repo.write('old', 'new\n');
  expect(commit().slice(2)).toEqual([
    [null, true, 'ann', true, false],
    [[], ['gone', 'old'], []],
  ]);
});

test.each(['pre-receive', 'post-receive', 'pre-push'])('%s walks the pushed refs', (hook) => {
  const { local, remote } = withRemote();
  const change = (file, message) => {
    local.git('add', local.write(file, message));
    return local.commit(message);
  };
  const base = change('base', 'Base\n');
  push(local, 'main', 'main:gone');
  const one = change('one', 'One\nwrapped\n\nWhy.\n\nBug: 7\n');
  remote.git('fetch', '-q', local.dir, 'main:refs/changes/1');
  const two = change('two', 'Two\n');
  (hook === 'pre-push' ? local : remote).hook(
    hook,
    script(`hooks.${hook.toUpperCase().replace('-', '_')}((git) => {
      for (const ref of git.get_affected_refs().sort()) {
        const range = git.get_affected_ref_range(ref);
        tell(ref, range, git.get_affected_ref_commits(ref).map((commit) => commit.subject), git.filter_files_in_range('A', ...range));
      }
      const { commitMessage, ...commit } = git.get_commit('${one}');
      tell(commit, commitMessage.footer.get('bug'), git.filter_files_in_commit('A', commit), git.filter_files_in_commit('A', '${base}'));
    });`),
  );
  const none = '0'.repeat(40);
  const people = {
    author_name: 'Ann',
    author_email: 'ann@example.com',
    committer_name: 'Ann',
    committer_email: 'ann@example.com',
  };
  expect(told(push(local, 'main', 'main^:refs/heads/new', ':gone'))).toEqual([
    ['refs/heads/gone', [base, none], [], []],
    ['refs/heads/main', [base, two], ['Two', 'One wrapped'], ['one', 'two']],
    ['refs/heads/new', [none, one], ['One wrapped'], ['one']],
    [
      expect.objectContaining({
        commit: one,
        parent: [base],
        message: 'One\nwrapped\n\nWhy.\n\nBug: 7\n',
        subject: 'One wrapped',
        body: 'Why.\n\nBug: 7\n',
        ...people,
      }),
      '7',
      ['one'],
      ['base'],
    ],
  ]);
});

test('the functions and the plugins see the same push, but CheckLog stays out of pre-push', () => {
  const { local, remote } = withRemote();
  const listing = (name) => script(`hooks.${name}((git) => tell(git.get_input_data().length));`);
  local
    .config({ 'githooks.plugin': 'CheckLog' })
    .hook('pre-push', listing('PRE_PUSH'))
    .commit('Bad.\n');
  remote.config({ 'githooks.plugin': 'CheckLog' }).hook('pre-receive', listing('PRE_RECEIVE'));
  const result = push(local, 'main');
  expect(told(result)).toEqual([[1], [1]]);
  expect(result.stderr.match(/.*period\b.*/g)).toEqual([expect.stringMatching(/^remote: /)]);
});

test('a function is tested without being installed', async () => {
  const repo = repository();
  const id = repo.commit('T\n');
  repo.git('update-ref', '-d', 'HEAD');
  const outcome = await githooks.test_hook(
    'pre-receive',
    (git) =>
      git.fault(git.get_config('a', 'b'), {
        commit: git.get_affected_ref_commits('refs/heads/x')[0],
      }),
    { cwd: repo.dir, input: `${'0'.repeat(40)} ${id} refs/heads/x\n`, config: [['a.b', 'No.']] },
  );
  expect(outcome).toEqual({ accepted: false, faults: [`[commit ${id.slice(0, 12)}]\nNo.`] });
});
