import { describe, expect, test } from 'vitest';
import { withPackages, withRemote } from '../../../support/sandbox.js';

const DEMANDS =
  "r.conventional(), r.signedOff(), r.requireFooter('Bug'), r.issueFromBranch({ required: true }), r.noFixups()";

/** Pushes one commit to `origin`, with these rules. */
function pushToFork(rules: string, { committer = 'forge@example.com', isUpstream = true } = {}) {
  const { local } = withRemote();
  withPackages(local).write(
    'r.mjs',
    `import * as r from 'git-footer/rules'; import { reject } from 'git-footer/hooks'; export default [${rules}];`,
  );
  local.git('commit', '-q', '--allow-empty', '-m', 'chore: start');
  local.git('push', '-q', 'origin', 'main', 'main:refs/heads/old');
  local.git('update-ref', 'refs/remotes/upstream/main', 'HEAD');
  local.tryCommit(['-m', 'fixup! By the forge\n\nSecret: 1'], {
    env: { GIT_COMMITTER_EMAIL: committer },
  });
  if (isUpstream) local.git('update-ref', 'refs/remotes/upstream/main', 'HEAD');
  local.cli(['install', '--rules=r.mjs', 'pre-push']);
  return local.run('git', ['push', '-q', 'origin', 'main']);
}

test("the rules that demand something pass upstream's commit", () =>
  expect(pushToFork(DEMANDS)).toExit(0));
test("they refuse one's own commit that another remote has", () =>
  expect(pushToFork(DEMANDS, { committer: 'ANN@example.com' })).toExit(1));
test("they refuse somebody else's commit that no remote has", () =>
  expect(pushToFork(DEMANDS, { isUpstream: false })).toExit(1));
test.each(["r.withoutFooter('Secret')", "() => reject('No.')"])(
  "%s still sees upstream's commit",
  (rule) => expect(pushToFork(rule)).toExit(1),
);

describe('the warning for the commits that passed', () => {
  const BO = { env: { GIT_COMMITTER_EMAIL: 'bo@example.com' } };

  /** A clone with Bo's commits on top of origin's branch. */
  function withBosCommits(rules: string, titles: string[]) {
    const { local } = withRemote();
    withPackages(local).write(
      'r.mjs',
      `import * as r from 'git-footer/rules'; export default [${rules}];`,
    );
    local.commit('chore: start\n');
    local.git('push', '-q', 'origin', 'main');
    for (const title of titles) local.tryCommit(['-m', title], BO);
    local.cli(['install', '--rules=r.mjs', 'pre-push']);
    return local;
  }

  function pushFromBosRemote(local) {
    local.git('remote', 'add', 'people/bo', '../bo');
    local.git('update-ref', 'refs/remotes/people/bo/main', 'HEAD');
    local.git('update-ref', 'refs/remotes/idle/main', 'origin/main');
    return local.run('git', ['push', '-q', 'origin', 'main']);
  }

  test('is one warning with the number, the remote and a command that shows why', () => {
    const local = withBosCommits('r.conventional()', ['Bad one', 'fix: good', 'Bad two']);
    const pushed = pushFromBosRemote(local);
    expect(pushed).toExit(0, {
      stderr: /^warning: 2 commits .* the remote people\/bo has them\.\nTo see why: .*\n$/,
    });
    const command = pushed.stderr.split('To see why: ')[1];
    expect(local.run('sh', ['-c', command])).toExit(1, {
      stdout: /Bad one.*Bad two.*Refused 2 commits/s,
    });
  });

  test.each([
    ['r.conventional()', 'fix: good'],
    ['r.asWarning(r.conventional())', 'Bad'],
    ["r.conventional({ checks: { form: 'warn' } })", 'Bad'],
  ])('is not given where %s would not refuse %j', (rules, title) =>
    expect(pushFromBosRemote(withBosCommits(rules, [title]))).toExit(0, { stderr: '' }),
  );

  test("is given in a push for review, which passes a colleague's commit and refuses one's own", () => {
    const local = withBosCommits('r.conventional()', ['Bad one']);
    const push = (...refs) =>
      local.run('git', ['push', '-q', 'origin', ...refs.map((ref) => `HEAD:${ref}`)]);
    expect(push('refs/heads/main')).toExit(1);
    expect(push('refs/for/main', 'refs/heads/topic')).toExit(1);
    expect(push('refs/for/main%topic=x')).toExit(0, {
      stderr: /^warning: 1 commit .*review\.\nTo see why/,
    });
    local.commit('Bad, and mine\n');
    expect(push('refs/for/main')).toExit(1, { stderr: /Refused 1 commit/ });
  });
});

test.each([
  ['refs/for/stable', 'stable'],
  ['refs/for/release/1.0%topic=a/b,r=bo@example.com', 'release/1.0'],
  ['refs/for/refs/heads/stable%wip', 'stable'],
  ['refs/for/refs/meta/config', 'undefined'],
  ['refs/heads/for/100%', 'for/100%'],
])('in a push to %s, the branch is %s', (ref, branch) => {
  const { local } = withRemote();
  local.write('r.mjs', "export default (_, { branch }) => console.error('<' + branch + '>');");
  local.commit('T\n');
  local.cli(['install', '--rules=r.mjs', 'pre-push']);
  expect(local.run('git', ['push', '-q', 'origin', `HEAD:${ref}`])).toExit(0, {
    stderr: `<${branch}>\n`,
  });
});
