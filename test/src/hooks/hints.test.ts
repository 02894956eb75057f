// Each hint is taken from the output, and pasted into a shell.
import { describe, expect, test } from 'vitest';
import { cloneOf, withTopic } from '../../support/commits.js';
import { type Sandbox, withPackages, withRemote } from '../../support/sandbox.js';

function project(rules: string) {
  const { local, remote } = withRemote();
  withPackages(local).write(
    'r.mjs',
    `import * as r from 'git-footer/rules'; export default [${rules}];`,
  );
  return { local, remote };
}

const install = (repo: Sandbox) => repo.cli(['install', '--rules=r.mjs']);
const push = (repo: Sandbox, ...args: string[]) => repo.run('git', ['push', '-q', ...args]);
const titles = (repo: Sandbox) => repo.git('log', '--reverse', '--format=%s').split('\n');

function paste(repo: Sandbox, output: string, command: RegExp, env = {}) {
  expect(output).toMatch(command);
  return repo.run('sh', ['-c', command.exec(output)[1]], { env });
}

function commitFile(repo: Sandbox, title: string, file = title.replace(/\W/g, '')) {
  repo.write(file, title);
  repo.git('add', file);
  return repo.commit(`${title}\n`);
}

describe('a push of published history to a second remote', () => {
  function withMirror(rules: string) {
    const { local } = project(rules);
    local.commit('Old style\n');
    local.git('push', '-qu', 'origin', 'main');
    const mirror = local.at('../mirror.git');
    mirror.git('init', '-q', '--bare');
    local.git('remote', 'add', 'mirror', mirror.dir);
    install(local);
    return { local, mirror };
  }

  test.each(['r.conventional()', 'r.signedOff({ add: true })', 'r.changeId()'])(
    'names the remote that has the commit, and advises no rewording: %s',
    (rules) => {
      const { local, mirror } = withMirror(rules);
      const { stderr } = push(local, 'mirror', 'main');
      expect(stderr).toContain('the remote origin has the refused commit already');
      expect(stderr).not.toMatch(/Reword|--fix/);
      expect(paste(local, stderr, /To skip the checks: (.*)/)).toExit(0);
      expect(mirror.git('rev-parse', 'main')).toBe(local.git('rev-parse', 'origin/main'));
    },
  );

  test('repairs only the commits that no remote has', () => {
    const { local } = withMirror('r.signedOff({ add: true })');
    const published = local.git('rev-parse', 'HEAD');
    local.commit('New\n');
    const { stderr } = push(local, 'mirror', 'main');
    expect(stderr).toContain('the remote origin has 1 of the refused commits already');
    expect(paste(local, stderr, /To repair: (.*)/)).toExit(0);
    expect(local.git('rev-parse', 'HEAD~')).toBe(published);
    expect(local.stored()).toContain('Signed-off-by');
  });

  test('still advises rewording a commit that no remote has', () => {
    const { local } = withMirror('r.conventional()');
    local.commit('New\n');
    const { stderr } = push(local, 'origin', 'main');
    expect(stderr).toContain('Reword the commits');
    expect(stderr).not.toContain('published');
  });
});

test('after a refused reword in a rebase, the hint keeps the typed message', () => {
  const { local } = project('r.conventional()');
  for (const title of ['chore: start', 'fix: one', 'fix: two']) commitFile(local, title);
  install(local);
  const { stderr } = local.run('git', ['rebase', '-i', 'HEAD~2'], {
    env: {
      GIT_SEQUENCE_EDITOR: "perl -pi -e 's/^pick/reword/ if $. == 1'",
      ...local.typing('better one\n\nA long story.\n\n').env,
    },
  });
  expect(stderr).not.toContain('the same git commit');
  expect(paste(local, stderr, /To edit it, run: (.*)/, local.typing('fix: ').env)).toExit(0);
  expect(paste(local, stderr, /Then go on with: (.*)/)).toExit(0);
  expect(titles(local)).toEqual(['chore: start', 'fix: better one', 'fix: two']);
  expect(local.stored('HEAD~')).toContain('A long story.');
});

describe('the command that rewords a refused push', () => {
  const REBASE = /for each refused commit in: (git rebase .*)/;
  const reword = (repo: Sandbox, stderr: string) =>
    paste(repo, stderr, REBASE, {
      GIT_SEQUENCE_EDITOR: "perl -pi -e 's/^pick/reword/ if /Bad/'",
      ...repo.typing('fix: not ').env,
    });

  test('reaches the first commit, and a branch that is not checked out', () => {
    const { local } = project('r.conventional()');
    for (const title of ['Bad one', 'fix: two']) commitFile(local, title);
    local.git('switch', '-qc', 'other');
    install(local);
    expect(reword(local, push(local, 'origin', 'main').stderr)).toExit(0);
    expect(titles(local)).toEqual(['fix: not Bad one', 'fix: two']);
    expect(push(local, 'origin', 'main')).toExit(0);
  });

  test('keeps a merge, and the commits that the remote has', () => {
    const { local } = project('r.conventional()');
    const start = commitFile(local, 'fix: start');
    const published = commitFile(local, 'fix: theirs');
    local.git('push', '-q', 'origin', 'main');
    local.git('switch', '-qc', 'topic', start);
    commitFile(local, 'Bad one');
    local.git('merge', '-q', '--no-edit', 'main');
    commitFile(local, 'Bad two');
    install(local);
    expect(reword(local, push(local, 'origin', 'HEAD').stderr)).toExit(0);
    expect(local.git('rev-parse', 'HEAD~^2')).toBe(published);
    expect(push(local, 'origin', 'HEAD')).toExit(0);
  });

  test('is left out where two branches bring refused commits', () => {
    const { local } = project('r.conventional()');
    const start = commitFile(local, 'fix: start');
    commitFile(local, 'Bad one');
    local.git('switch', '-qc', 'topic', start);
    commitFile(local, 'Bad two');
    install(local);
    const { stderr } = push(local, 'origin', 'main', 'topic');
    expect(stderr).toContain('Reword the commits');
    expect(stderr).not.toContain('git rebase');
  });
});

describe('the hint of noFixups', () => {
  const REBASE = /Fold this commit in: (git rebase [^[\n]*)/;
  const ACCEPT = { GIT_SEQUENCE_EDITOR: 'true' };

  test.each([
    ['a commit in the middle', 'fixup! One'],
    ['the first commit', 'fixup! Start'],
    ['a fixup of a fixup', 'fixup! fixup! One'],
    ['the start of a title', 'fixup! Tw'],
  ])('folds a fixup of %s', (_, fixup) => {
    const { local } = project('r.noFixups()');
    for (const title of ['Start', 'One', 'Two', fixup]) commitFile(local, title);
    install(local);
    expect(paste(local, push(local, 'origin', 'main').stderr, REBASE, ACCEPT)).toExit(0);
    expect(titles(local)).toEqual(['Start', 'One', 'Two']);
    expect(push(local, 'origin', 'main')).toExit(0);
  });

  test("folds a fixup of a commit that the branch's upstream has", () => {
    const { local } = project('r.noFixups()');
    for (const title of ['Start', 'One']) commitFile(local, title);
    local.git('push', '-qu', 'origin', 'main:topic');
    commitFile(local, 'fixup! One');
    install(local);
    expect(paste(local, push(local, 'origin', 'main:topic').stderr, REBASE, ACCEPT)).toExit(0);
    expect(titles(local)).toEqual(['Start', 'One']);
  });

  test('advises no rebase of the default branch', () => {
    const { local } = project('r.noFixups()');
    commitFile(local, 'Start');
    local.git('push', '-q', 'origin', 'main');
    local.git('remote', 'set-head', 'origin', 'main');
    commitFile(local, 'fixup! Start');
    install(local);
    const refused = push(local, 'origin', 'main');
    expect(refused).toExit(1, { stderr: /which is published/ });
    expect(refused.stderr).not.toContain('git rebase');
  });

  test('uses words where the fixup names no commit', () => {
    const { local } = project('r.noFixups()');
    for (const title of ['Start', 'fixup! Gone']) commitFile(local, title);
    install(local);
    const refused = push(local, 'origin', 'main');
    expect(refused).toExit(1, { stderr: /--autosquash/ });
    expect(refused.stderr).not.toContain('git rebase');
  });
});

test.each([
  ['one branch', []],
  ['all branches', ['--no-single-branch']],
])('in a shallow clone of %s, the advised fetch brings the base', (_, options) => {
  const repo = cloneOf(withTopic(), '--depth=1', ...options);
  repo.write('r.mjs', 'export default () => {};');
  const check = () => repo.cli(['check', '--rules=r.mjs', 'origin/main..HEAD']);
  expect(paste(repo, check().stderr, /with (git fetch .*), or in CI/)).toExit(0);
  expect(check()).toExit(0, { stdout: /Checked 3 commits/ });
});
