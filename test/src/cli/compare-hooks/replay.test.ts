// What a hook finds when compare-hooks lets git call it, and what the user's repository is spared.
import { describe, expect, test } from 'vitest';
import { change, cloneOf, forge } from '../../../support/commits.js';
import { hasGitHooks } from '../../../support/perl.js';
import { COMMAND, repository, type Sandbox } from '../../../support/sandbox.js';

/** Returns what a shell script prints as a hook, for each commit and newest first. */
function printedBy(box: Sandbox, script: string, args = ['HEAD'], env = {}) {
  const old = box.write('../hooks/old.sh', `#!/bin/sh\n${script}\nexit 1\n`, 0o755);
  const fresh = box.write('../hooks/new.sh', '#!/bin/sh\n', 0o755);
  const run = box.cli(['compare-hooks', '--json', old, fresh, ...args], { env });
  expect(run).toExit(1, { stderr: '' });
  return JSON.parse(run.stdout).disagreements.map(({ old }) => old.output.trimEnd());
}

const fingerprint = (box: Sandbox) =>
  box.must('sh', ['-c', 'find . -type f -exec cksum {} + | sort']);

function withMerge(repo = repository()) {
  change(repo, 'One');
  repo.git('switch', '-qc', 'side');
  repo.git('add', repo.write('side', ''));
  repo.commit('Side\n');
  repo.git('switch', '-q', 'main');
  repo.git('merge', '-q', '--no-ff', '-mJoin', 'side');
  return repo;
}

const SEES = `echo $(git symbolic-ref --short HEAD) $(git log -1 --format=%s HEAD -- 2>/dev/null) \
  $(git log -1 --format=%s MERGE_HEAD -- 2>/dev/null) $(git diff --cached --name-only) $(git config team.key)`;

describe("a message hook finds the commit's parents and changes, and today's branch and settings", () => {
  const SEEN = ['One Side side doors', 'One side doors', 'f doors'];
  const started = (...options: string[]) =>
    withMerge(repository(...options)).config({ 'team.key': 'doors' });
  const on = (branch: string) => SEEN.map((rest) => `${branch} ${rest}`);

  test.each(['sha1', 'sha256'])('under %s', (format) =>
    expect(printedBy(started(`--object-format=${format}`), SEES)).toEqual(on('main')),
  );

  test('in a linked work tree with a split index', () => {
    const repo = started().config({ 'core.splitIndex': 'true' });
    repo.git('worktree', 'add', '-q', '-b', 'team/é', '../linked');
    expect(printedBy(repo.at('../linked'), SEES)).toEqual(on('team/é'));
  });

  test('in a bare repository', () => {
    const bare = cloneOf(started(), '--bare').config({ 'team.key': 'doors' });
    expect(printedBy(bare, SEES, ['HEAD'], { GIT_DIR: '.' })).toEqual(on('main'));
  });

  test('in a shallow clone', () => {
    const repo = repository();
    for (const text of ['One', 'Two', 'Three']) change(repo, text);
    const clone = cloneOf(repo, '--depth=2');
    expect(printedBy(clone, SEES, ['HEAD~..'])).toEqual(['main Two f']);
    expect(printedBy(clone, 'echo $1', ['--hook=update', 'HEAD~..'])).toEqual(['refs/heads/main']);
  });

  const partialClone = (...options: string[]) =>
    cloneOf(started().config({ 'uploadpack.allowFilter': 'true' }), '-cteam.key=doors', ...options);

  test.each(['--no-checkout', '--bare'])(
    'in a clone without files that cannot fetch, %s',
    (kind) => {
      const clone = partialClone('--filter=blob:none', kind);
      const env = kind === '--bare' ? { GIT_DIR: '.' } : {};
      clone.must('git', ['remote', 'set-url', 'origin', clone.path('gone')], { env });
      expect(printedBy(clone, SEES, ['HEAD'], env)).toEqual(on('main'));
      expect(printedBy(clone, 'git ls-files -t', ['-n1', 'HEAD'], env)).toEqual(['H f\nH side']);
    },
  );

  test('in a clone without trees, where a hook can fetch a file', () => {
    const clone = partialClone('--filter=tree:0', '--no-checkout');
    expect(printedBy(clone, SEES)).toEqual(on('main'));
    expect(printedBy(clone, 'git show :f', ['-n1', 'HEAD'])).toEqual(['One']);
  });
});

test('each setting comes once, also from a conditional include, and with any bytes', () => {
  const repo = repository().config({ 'a.Sub "\\x.list': ['1', ' 2\n"\\#; é'] });
  repo.commit('T\n');
  repo.write('../team', '[a "Sub \\"\\\\x"]\nlist = 0\nflag\n');
  const GIT_CONFIG_GLOBAL = repo.write(
    '../global',
    `[includeIf "gitdir:${repo.dir}/"]\npath = team\n`,
  );
  const env = { GIT_CONFIG_GLOBAL, GIT_CONFIG_PARAMETERS: "'a.b=c'" };
  const list = "git config --get-regexp '^a\\.'";
  expect(printedBy(repo, list, ['HEAD'], env)).toEqual([
    repo.must('sh', ['-c', list], { env }).trimEnd(),
  ]);
});

test("a script finds the files beside it and above it, the work tree, and the git folder's own files", () => {
  const repo = repository();
  repo.commit('T\n');
  repo.git('tag', 'v1');
  const files = ['../hooks/beside', '../above', 'untracked', '.git/policy', '.git/hooks/helper'];
  for (const file of files) repo.write(file, `${file}\n`);
  const script = `here=$(dirname "$0"); g=$(git rev-parse --git-dir)
    cat "$here/beside" "$here/../above" untracked "$g/policy" "$g/hooks/helper"; git tag`;
  expect(printedBy(repo, script)).toEqual([[...files, 'v1'].join('\n')]);
});

test('a commit by nobody, where git knows no committer, is replayed too', () => {
  const repo = repository().config({ 'user.useConfigOnly': 'true' });
  repo.commit('T\n');
  forge(repo, (object) => object.replace('author Ann', 'author '));
  const nobody = { GIT_COMMITTER_NAME: undefined, GIT_COMMITTER_EMAIL: undefined };
  const hook = repo.write('../hook', '#!/bin/sh\n', 0o755);
  expect(repo.cli(['compare-hooks', hook, hook, 'HEAD'], { env: nobody })).toExit(0, {
    stdout: /refused 0/,
  });
});

test.each(['commit-msg', 'prepare-commit-msg', 'pre-receive', 'update'])(
  'as %s, no other hook runs, nothing is signed, and the repository keeps every byte',
  (hook) => {
    const repo = withMerge();
    const other = `#!/bin/sh\ntouch '${repo.path('ran')}'\nexit 1\n`;
    const events = [
      'pre-commit',
      'commit-msg',
      'prepare-commit-msg',
      'post-commit',
      'post-index-change',
    ];
    events.push('reference-transaction', 'pre-push', 'pre-receive', 'update', 'post-receive');
    for (const event of events) repo.write(`.git/hooks/${event}`, other, 0o755);
    const program = repo.write('../other', other, 0o755);
    repo.write('.git/log', '');
    repo.write('notes', '');
    repo.config({ 'hook.other.command': `'${program}'`, 'hook.other.event': events });
    repo.config({ 'core.fsmonitor': `'${program}'`, 'gpg.program': program });
    repo.config({ 'commit.gpgSign': 'true', 'push.gpgSign': 'true' });
    const busy = repo.write(
      '../busy',
      '#!/bin/sh\ngit add notes; git tag t; git config a.b c; echo >>"$GIT_DIR/log"; exit 0\n',
      0o755,
    );
    const before = fingerprint(repo);
    const run = repo.cli(['compare-hooks', '--hook', hook, busy, busy, 'HEAD']);
    expect(run).toExit(0, { stdout: /old hook refused 0, and edited 0/ });
    expect(fingerprint(repo)).toBe(before);
  },
);

describe("a server's hook", () => {
  const NEW =
    'echo $ref $(git log -1 --format=%s $old -- 2>/dev/null) / $(git log --format=%s $new --not --all)';

  test.each([
    ['pre-receive', 'read old new ref'],
    ['update', 'ref=$1 old=$2 new=$3'],
  ])('%s gets each commit on top of its first parent, on the branch of the range', (hook, read) => {
    const repo = withMerge();
    repo.git('switch', '-q', 'side');
    expect(printedBy(repo, `${read}; ${NEW}`, [`--hook=${hook}`, 'main'])).toEqual(
      ['One / Join Side', 'One / Side', '/ One'].map((rest) => `refs/heads/main ${rest}`),
    );
  });

  test('may be an installed hook of git-footer', () => {
    const repo = repository();
    for (const title of ['Start', 'WIP']) change(repo, title);
    const server = cloneOf(repo, '--bare');
    const code =
      "export default ({ title }) => { if (title?.includes('WIP')) throw new Error('No.'); };";
    server.cli(['install', `--rules=${server.write('r.mjs', code)}`]);
    const old = repo.write(
      '../old',
      '#!/bin/sh\nread o n r; ! git log -1 --format=%s $n | grep WIP\n',
      0o755,
    );
    const run = server.cli([
      'compare-hooks',
      '--hook=pre-receive',
      old,
      'hooks/pre-receive',
      'main',
    ]);
    expect(run).toExit(0, { stdout: /new hook refused 1/ });
  });
});

test.skipIf(!hasGitHooks).each(['commit-msg', 'pre-receive'])(
  'beside Git::Hooks, %s finds its plugins and hooks.d',
  (hook) => {
    const repo = repository().config({ 'githooks.plugin': 'CheckLog' });
    for (const title of ['Start', 'A period.', 'Paint']) change(repo, title);
    const refusesPaint = hook === 'commit-msg' ? 'cat "$1"' : 'read o n r; git log -1 $n';
    repo.write(
      `.git/hooks.d/${hook}/paint`,
      `#!/bin/sh\n! { ${refusesPaint}; } | grep Paint\n`,
      0o755,
    );
    const old = repo.write(
      '../githooks.pl',
      '#!/usr/bin/env perl\nuse Git::Hooks;\nrun_hook($0, @ARGV);\n',
      0o755,
    );
    const fresh = repo.write(
      '../new',
      `#!/bin/sh\nexec node '${COMMAND}' hook ${hook} "$@"\n`,
      0o755,
    );
    const run = repo.cli(['compare-hooks', '--hook', hook, old, fresh, 'HEAD']);
    expect(run).toExit(0, { stdout: /old hook refused 2.*new hook refused 2/s });
  },
);

test("a hook finds the user's files in the hooks folder, in the git folder and above it", () => {
  const origin = repository();
  origin.commit('One\n');
  const repo = cloneOf(origin);
  repo.write('.git/hooks/lib.sh', 'beside\n');
  repo.write('.git/hooks/commit-msg', '#!/bin/sh\necho installed\n', 0o755);
  repo.write('.git/BANNED', 'inside\n');
  repo.write('tools/lib.sh', 'above\n');
  const script = `hooks=$(git rev-parse --git-path hooks); dir=$(git rev-parse --git-dir)
    cat "$hooks/lib.sh" "$dir/BANNED" "$dir/../tools/lib.sh"; "$hooks/commit-msg"
    git symbolic-ref refs/remotes/origin/HEAD`;
  expect(printedBy(repo, script, ['HEAD'], { TMPDIR: '..' })).toEqual([
    'beside\ninside\nabove\ninstalled\nrefs/remotes/origin/main',
  ]);
  expect(repo.read('tools/lib.sh')).toBe('above\n');
});
