import { expect, test } from 'vitest';
import { repository, spyOnGit, withRemote } from '../../../support/sandbox.js';

const BO = ['--author=Bo <bo@example.com>', '--date=2020-02-03T04:05:06+05:30'];
const ANN_NOW = 'Ann <ann@example.com> 2023-11-14T22:13:20+00:00';
const BO_THEN = 'Bo <bo@example.com> 2020-02-03T04:05:06+05:30';

function telling(repo, hook) {
  return repo.hook(
    hook,
    `import { runHook } from 'git-footer/hooks';
    await runHook('${hook}', (_, { author, committer, isMerge, branch, rebasedBranch }) => {
      const show = ({ name, email, date }) => name + ' <' + email + '> ' + date;
      console.error('told', [show(author), show(committer), isMerge, branch, rebasedBranch].join('|'), 'end');
    });`,
  );
}

const told = (repo, command) =>
  repo.run('sh', ['-c', command]).stderr.match(/(?<=told ).*(?= end)/g);

/** `topic` has a commit by Bo, and main one by Ann. */
function diverged() {
  const repo = repository();
  repo.commit('Base\n');
  repo.git('switch', '-qc', 'topic');
  repo.git('add', repo.write('file', 'text\n'));
  repo.tryCommit(['-m', 'Theirs', ...BO]);
  repo.git('switch', '-q', 'main');
  repo.commit('Ours\n');
  return repo;
}

test.each([
  ['commit-msg', 'git commit --allow-empty -m T', ANN_NOW, 'false|main|'],
  ['commit-msg', `git commit --allow-empty -m T '${BO.join("' '")}'`, BO_THEN, 'false|main|'],
  ['commit-msg', 'git switch topic && git commit --amend -m T', BO_THEN, 'false|topic|'],
  [
    'commit-msg',
    'git symbolic-ref refs/heads/alias refs/heads/main && git symbolic-ref HEAD refs/heads/alias && git commit --allow-empty -m T',
    ANN_NOW,
    'false|main|',
  ],
  [
    'commit-msg',
    'git worktree add ../linked && git -C ../linked commit --allow-empty -m T',
    ANN_NOW,
    'false|linked|',
  ],
  ['commit-msg', 'git merge --no-edit topic', ANN_NOW, 'true|main|'],
  [
    'commit-msg',
    'git merge --no-edit --no-verify topic && git commit --amend -m T',
    ANN_NOW,
    'true|main|',
  ],
  [
    'commit-msg',
    'git merge --no-edit --no-verify topic && git commit --allow-empty -m T',
    ANN_NOW,
    'false|main|',
  ],
  [
    'commit-msg',
    "GIT_EDITOR=true GIT_SEQUENCE_EDITOR='sed -i s/^pick/reword/' git rebase -i main topic",
    BO_THEN,
    'false||topic',
  ],
  ['prepare-commit-msg', 'git cherry-pick topic', BO_THEN, 'false|main|'],
  ['prepare-commit-msg', 'git rebase main topic', BO_THEN, 'false||topic'],
  ['applypatch-msg', 'git format-patch -1 --stdout topic | git am', BO_THEN, 'false|main|'],
])('%s in %s', (hook, command, author, rest) => {
  expect(told(telling(diverged(), hook), command)).toEqual([`${author}|${ANN_NOW}|${rest}`]);
});

test('a push hook is told of each commit', () => {
  const { local, remote } = withRemote();
  telling(remote, 'pre-receive');
  local.tryCommit(['-m', 'T', ...BO]);
  expect(told(local, 'git push origin main')).toEqual([`${BO_THEN}|${ANN_NOW}|false|main|`]);
});

test('a hook that reads none of this starts git only for the config', () => {
  const repo = repository().hook(
    'commit-msg',
    "import { runHook } from 'git-footer/hooks'; await runHook('commit-msg', (m) => m.addFooter('A', '1'));",
  );
  const { env, calls } = spyOnGit(repo);
  repo.must('.git/hooks/commit-msg', [repo.write('message', 'T\n')], { env });
  expect(calls()).toHaveLength(1);
});
