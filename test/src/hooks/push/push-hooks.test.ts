import { describe, expect, test } from 'vitest';
import { spyOnGit, withRemote } from '../../../support/sandbox.js';

function setUp(hook, ...initArguments) {
  const { local, remote } = withRemote(...initArguments);
  const home = hook === 'pre-push' ? local : remote;
  home.hook(
    hook,
    `import { reject, runHook } from 'git-footer/hooks';
    await runHook('${hook}', ({ title }, { refs }) => {
      console.error('saw', title, 'for', refs.join('+'), 'end');
      if (title.startsWith('Bad')) reject(['Fault one of ' + title, 'Fault two']);
    });`,
  );
  const push = (...args) => {
    const result = local.run('git', ['push', ...args]);
    return { ...result, saw: result.stderr.match(/(?<=saw ).*(?= end)/g) ?? [] };
  };
  return { local, remote, home, push };
}

describe.each(['pre-push', 'pre-receive', 'update'])('%s', (hook) => {
  test.each([
    ['with SHA-1', []],
    ['with SHA-256', ['--object-format=sha256']],
  ])('checks each new commit once, %s', (_, format) => {
    const { local, remote, push } = setUp(hook, ...format);
    local.commit('One\n');
    local.commit('Two\n');
    expect(push('origin', 'main').saw).toEqual([
      'Two for refs/heads/main',
      'One for refs/heads/main',
    ]);
    local.commit('Three\n');
    expect(push('origin', 'HEAD:refs/heads/topic').saw).toEqual(['Three for refs/heads/topic']);
    expect(push('origin', 'main')).toExit(0, { saw: [] });
    expect(push('origin', ':topic')).toExit(0, { saw: [] });

    local.git('reset', '-q', '--hard', 'HEAD^');
    local.commit('Forced\n');
    expect(push('-f', 'origin', 'main').saw).toEqual(['Forced for refs/heads/main']);
    local.commit('Tagged\n');
    local.git('tag', '-am', 'Bad words in a tag', 'v1');
    local.git('tag', 'tree', 'HEAD^{tree}');
    expect(push(remote.dir, '--tags')).toExit(0, { saw: ['Tagged for refs/tags/v1'] });
  });

  test('reports all refusals together', () => {
    const { local, remote, push } = setUp(hook);
    const [bad] = ['Bad A\n', 'Good\n', 'Bad B\n'].map((message) => local.commit(message));
    const result = push('origin', 'main');
    expect(result).toExit(1);
    expect(remote.git('for-each-ref')).toBe('');
    expect(result.stderr).toContain(`${bad.slice(0, 12)} 'Bad A' (refs/heads/main)`);
    expect(result.stderr).toMatch(
      /Fault one of Bad A.*Fault two.*Fault one of Bad B.*Fault two.*Refused 2 commits/s,
    );
  });
});

test('a commit that several refs bring is checked once, with all of them', () => {
  const { local, push } = setUp('pre-receive');
  local.commit('Shared\n');
  local.git('tag', 'a');
  local.git('branch', 'topic');
  local.commit('Own\n');
  expect(push('origin', 'a', 'main', 'topic').saw).toEqual([
    'Own for refs/heads/main',
    'Shared for refs/heads/main+refs/heads/topic+refs/tags/a',
  ]);
});

test('a forced push over commits that the sender never fetched', () => {
  const { local, remote, push } = setUp('pre-push');
  remote.git(
    'update-ref',
    'refs/heads/main',
    remote.git('commit-tree', '-m', 'Theirs', remote.git('mktree')),
  );
  local.commit('Mine\n');
  expect(push('-f', 'origin', 'main')).toExit(0, { saw: ['Mine for refs/heads/main'] });
});

test('history comes from one git process, and its failure refuses the push', () => {
  const { local } = setUp('pre-push');
  const id = ['A', 'B', 'C', 'D'].map((message) => local.commit(message)).at(-1);
  const run = (newId, env?) =>
    local.run('.git/hooks/pre-push', ['origin'], {
      input: `HEAD ${newId} refs/heads/main ${'0'.repeat(40)}\n`,
      env,
    });
  const { env, calls } = spyOnGit(local);
  expect(run(id, env)).toExit(0);
  expect(calls().length).toBe(6);
  expect(run(id, spyOnGit(local, 'test "$1" = log && exit 3').env)).toExit(1, {
    stderr: /^pre-push: git log failed: it ended with 3\n.*--no-verify\n$/,
  });
  expect(run('f'.repeat(40))).toExit(1, {
    stderr: expect.stringContaining('which git does not have'),
  });
  expect(run('--all')).toExit(1, {
    stderr: expect.stringContaining('expected a ref and two object ids'),
  });
});

test.each(['pre-push', 'pre-receive', 'update'])(
  '%s checks a commit that is only in a merge request',
  (hook) => {
    const { local, remote, push } = setUp(hook);
    local.commit('Base\n');
    push('origin', 'main');
    local.commit('Bad\n');
    remote.git('fetch', '-q', local.dir, 'main:refs/merge-requests/1/head');
    local
      .config({ 'remote.origin.fetch': '+refs/merge-requests/*/head:refs/remotes/origin/mr/*' })
      .git('fetch', '-q');
    expect(push('origin', 'main')).toExit(1, { saw: ['Bad for refs/heads/main'] });
  },
);

test('a second runHook sees the same commits', () => {
  const { local, remote } = withRemote();
  remote.hook(
    'pre-receive',
    `import { reject, runHook } from 'git-footer/hooks';
    await runHook('pre-receive', () => {});
    await runHook('pre-receive', () => reject('No.'));`,
  );
  local.commit('One\n');
  expect(local.run('git', ['push', 'origin', 'main']).stderr).toContain('No.');
});

describe('pre-push knows what the receiver has', () => {
  function withOldHistory() {
    const setup = setUp('pre-push');
    setup.local.commit('Bad but old\n');
    setup.remote.git('fetch', '-q', setup.local.dir, 'main:main');
    setup.local.commit('New\n');
    return setup;
  }

  test('though it was never fetched, only pushed to', () => {
    const { local, push } = withOldHistory();
    local.git(
      'push',
      '-q',
      '--no-verify',
      'origin',
      `${local.git('commit-tree', '-mOther', 'HEAD^{tree}')}:refs/heads/other`,
    );
    expect(push('origin', 'main:topic')).toExit(0, { saw: ['New for refs/heads/topic'] });
  });

  test('at the push URL', () => {
    const { local, push } = withOldHistory();
    local.git('fetch', '-q');
    const empty = local.at('../empty.git');
    empty.git('init', '-q', '--bare');
    local.config({ 'remote.origin.pushurl': empty.dir });
    expect(push('origin', 'main:topic').saw).toHaveLength(2);
  });

  test('without fetching in a partial clone', () => {
    const { local, remote } = withOldHistory();
    remote.config({ 'uploadpack.allowFilter': 'true' });
    local.git('clone', '-q', '--filter=blob:none', `file://${remote.dir}`, '../partial');
    const partial = local.at('../partial');
    partial.hook(
      'pre-push',
      "import { runHook } from 'git-footer/hooks'; await runHook('pre-push', () => {});",
    );
    const unknown = remote.git('commit-tree', '-mTheirs', 'main^{tree}');
    remote.git('branch', 'theirs', unknown);
    partial.commit('Mine\n');
    const result = partial.run('git', ['push', remote.dir, 'HEAD:refs/heads/mine'], {
      env: { GIT_TRACE: '1' },
    });
    expect(result).toExit(0);
    expect(partial.git('cat-file', '--batch-all-objects', '--batch-check').includes(unknown)).toBe(
      false,
    );
    expect(result.stderr).not.toMatch(/git .*fetch /);
  });
});
